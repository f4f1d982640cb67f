package lam.size;

/** A split size. When nothing is marked as input, every pointer is a program pointer. */
public record Size(Exact program, Exact input) {
  public static final Size ZERO = new Size(Exact.ZERO, Exact.ZERO);
  private static final Size PROGRAM_POINTER = new Size(Exact.ONE, Exact.ZERO);
  private static final Size INPUT_POINTER = new Size(Exact.ZERO, Exact.ONE);

  public static Size of(long programPointers) {
    return new Size(Exact.of(programPointers), Exact.ZERO);
  }

  public static Size pointer(boolean input) {
    return input ? INPUT_POINTER : PROGRAM_POINTER;
  }

  public Exact total() {
    return program.plus(input);
  }

  public Size plus(Size other) {
    if (this == ZERO || other == ZERO) {
      return this == ZERO ? other : this;
    }
    return new Size(program.plus(other.program), input.plus(other.input));
  }

  public Size minus(Size other) {
    return new Size(program.minus(other.program), input.minus(other.input));
  }
}
