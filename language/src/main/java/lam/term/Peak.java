package lam.term;

import java.util.stream.LongStream;

/** The maxima of some sizes. Each is taken by itself, so the total is not the sum of the others. */
public record Peak(Exact total, Exact program, Exact input) {
  /** As with sizes, the small ones are made once. */
  private static final Peak[] COMMON =
      LongStream.range(0, 1024)
          .mapToObj(n -> new Peak(Exact.of(n), Exact.of(n), Exact.ZERO))
          .toArray(Peak[]::new);

  public static Peak of(Size size) {
    long small = size.program().atMost(COMMON.length);
    return small >= 0 && small < COMMON.length && size.input().isZero()
        ? COMMON[(int) small]
        : new Peak(size.total(), size.program(), size.input());
  }

  public Peak max(Peak other) {
    if (covers(other) || other.covers(this)) {
      return covers(other) ? this : other;
    }
    return new Peak(total.max(other.total), program.max(other.program), input.max(other.input));
  }

  private boolean covers(Peak other) {
    return !other.total.exceeds(total)
        && !other.program.exceeds(program)
        && !other.input.exceeds(input);
  }

  public Size split() {
    return new Size(program, input);
  }
}
