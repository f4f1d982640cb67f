package lam.term;

import org.jspecify.annotations.Nullable;

/** Bad input of any kind, as opposed to a bug in this program. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What kind of thing went wrong. It decides the exit status and the polyglot exception. */
  public enum Kind {
    /** The text cannot be read as a program. */
    SYNTAX,
    /** The text ends early, and more of it could repair that. */
    INCOMPLETE,
    /** The input reads, but is not what was asked for. */
    INVALID,
    /** A file cannot be read or written, or options are wrong. */
    USAGE,
    /** A stated limit was reached. */
    LIMIT
  }

  private final Kind kind;
  private final transient Diagnostic diagnostic;

  public Fault(Kind kind, String message, @Nullable Span span, @Nullable String hint) {
    super(message, null, false, false);
    this.kind = kind;
    this.diagnostic = new Diagnostic(message, span, hint);
  }

  public Fault(Kind kind, String message, @Nullable String hint) {
    this(kind, message, null, hint);
  }

  public Kind kind() {
    return kind;
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
