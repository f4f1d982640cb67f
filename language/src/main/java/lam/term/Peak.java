package lam.term;

import java.util.stream.LongStream;

/**
 * The componentwise maximum of some sizes. The three maxima may come from different states, so the
 * total need not be the sum of the other two.
 */
public record Peak(Exact total, Exact program, Exact input) {
  /** A cache of small values, for the same reason as in {@link Size}. */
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
