package lam.term;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Bad input of any kind, as opposed to a bug in this program. */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Reading stops after this many errors, since a file with more is probably no λ-calculus at all.
   */
  public static final int MAX_ERRORS = 100;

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
  private final transient List<Diagnostic> diagnostics;

  public Fault(Kind kind, String message, @Nullable Span span, @Nullable String hint) {
    this(kind, List.of(new Diagnostic(message, span, hint)));
  }

  /** Several errors in one text. The kind is that of the first. */
  public Fault(Kind kind, List<Diagnostic> diagnostics) {
    super(diagnostics.getFirst().message(), null, false, false);
    this.kind = kind;
    this.diagnostics = List.copyOf(diagnostics);
  }

  public Fault(Kind kind, String message, @Nullable String hint) {
    this(kind, message, null, hint);
  }

  public Fault(Kind kind, Diagnostic diagnostic) {
    this(kind, List.of(diagnostic));
  }

  /** The same fault, with one more remedy for its first diagnostic. */
  public Fault offering(Remedy remedy) {
    var all = new ArrayList<>(diagnostics);
    all.set(0, diagnostic().offering(remedy));
    return new Fault(kind, all);
  }

  public Kind kind() {
    return kind;
  }

  /** The first error. */
  public Diagnostic diagnostic() {
    return diagnostics.getFirst();
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** Why a file could not be read or written, in the words of a shell. */
  public static String reason(IOException e) {
    String reason =
        switch (e) {
          case NoSuchFileException _ -> "no such file or folder";
          case AccessDeniedException _ -> "permission denied";
          case FileSystemException f -> f.getReason();
          default -> e.getMessage();
        };
    return reason == null ? "input or output failed" : reason.toLowerCase(Locale.ROOT);
  }
}
