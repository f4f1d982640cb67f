package lam.term;

import java.util.stream.LongStream;

/** A split size. When nothing is marked as input, every pointer is a program pointer. */
public record Size(Exact program, Exact input) {
  /** A cache of small values. A derivation holds millions of sizes, and most are below 1024. */
  private static final Size[] COMMON =
      LongStream.range(0, 1024)
          .mapToObj(n -> new Size(Exact.of(n), Exact.ZERO))
          .toArray(Size[]::new);

  public static final Size ZERO = of(0);
  private static final Size PROGRAM_POINTER = of(1);
  private static final Size INPUT_POINTER = new Size(Exact.ZERO, Exact.ONE);

  public static Size of(long programPointers) {
    return of(Exact.of(programPointers));
  }

  public static Size of(Exact programPointers) {
    long small = programPointers.atMost(COMMON.length);
    return small >= 0 && small < COMMON.length
        ? COMMON[(int) small]
        : new Size(programPointers, Exact.ZERO);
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
    return input.isZero() && other.input.isZero()
        ? of(program.plus(other.program))
        : new Size(program.plus(other.program), input.plus(other.input));
  }

  public Size minus(Size other) {
    return new Size(program.minus(other.program), input.minus(other.input));
  }
}
