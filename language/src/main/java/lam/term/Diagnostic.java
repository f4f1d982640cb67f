package lam.term;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message about the user's input or a run.
 *
 * @param message what is wrong, in one sentence
 * @param span the place in a source, if there is one
 * @param hint advice that holds in every front end, and so names no flag or command
 * @param offers the remedies that apply, which each front end words for itself
 */
public record Diagnostic(
    String message, @Nullable Span span, @Nullable String hint, List<Remedy.Offer> offers) {

  public Diagnostic(String message, @Nullable Span span, @Nullable String hint) {
    this(message, span, hint, List.of());
  }

  /** The same with one more remedy. */
  public Diagnostic offering(Remedy remedy) {
    return offering(remedy, "");
  }

  public Diagnostic offering(Remedy remedy, String detail) {
    var more = new ArrayList<>(offers);
    more.add(new Remedy.Offer(remedy, detail));
    return new Diagnostic(message, span, hint, List.copyOf(more));
  }

  /** The same place and advice under another message. */
  public Diagnostic saying(String other) {
    return new Diagnostic(other, span, hint, offers);
  }

  /** A note or a warning about a text that was read without an error. */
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
