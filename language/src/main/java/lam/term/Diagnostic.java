package lam.term;

import org.jspecify.annotations.Nullable;

/** What is wrong, in one sentence; where, if it has a place; and what might cure it. */
public record Diagnostic(String message, @Nullable Span span, @Nullable String hint) {

  /** What a reader has to say about a text that it did read. */
  public record Remark(Kind kind, Diagnostic diagnostic) {
    /** How sure the reader is. */
    public enum Kind {
      /** The text is clearly in another notation, and was read so. */
      NOTE,
      /** The text may mean something else than it was read as. */
      WARNING
    }
  }
}
