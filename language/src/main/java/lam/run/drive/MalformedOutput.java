package lam.run.drive;

import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/** Leaves a run whose output is no list of bits or bytes. The place is found afterwards. */
public final class MalformedOutput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Diagnostic diagnostic;
  private final boolean isWrongLength;
  private final byte @Nullable [] input;

  MalformedOutput(Diagnostic diagnostic, boolean isWrongLength, byte @Nullable [] input) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
    this.isWrongLength = isWrongLength;
    this.input = input;
  }

  /** Tells whether the output is a list of lists of bits, but a byte has not eight of them. */
  public boolean isWrongLength() {
    return isWrongLength;
  }

  /** Gives the input that the run has read, or null if that was too long to keep. */
  public byte @Nullable [] input() {
    return input;
  }

  /** Gives the error for the user, at the code that made the output if that is known. */
  public Fault at(@Nullable Span place) {
    return new Fault(
        Fault.Kind.INVALID,
        new Diagnostic(diagnostic.message(), place, diagnostic.hint(), diagnostic.offers()));
  }
}
