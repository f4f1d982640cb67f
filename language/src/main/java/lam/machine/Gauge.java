package lam.machine;

import java.math.BigInteger;
import java.util.Map;
import lam.data.Costs;
import lam.data.Split;
import lam.data.Transition;
import lam.size.Exact;
import lam.size.Peak;
import lam.size.Size;
import org.jspecify.annotations.Nullable;

/** The paper's definitions, literally: space is the maximum of the sizes, and time their sum. */
public final class Gauge {
  private final boolean split;
  private final @Nullable Exact limit;
  private Peak peak = Peak.of(Size.ZERO);
  private Exact time = Exact.ZERO;

  public Gauge(boolean split, @Nullable BigInteger maxSpace) {
    this.split = split;
    limit = maxSpace == null ? null : Exact.of(maxSpace);
  }

  public void reach(Peak reached) {
    peak = peak.max(reached);
  }

  public void restartPeak() {
    peak = Peak.of(Size.ZERO);
  }

  public void spend(Exact amount) {
    time = time.plus(amount);
  }

  public Exact time() {
    return time;
  }

  public boolean allows(Exact size) {
    return limit == null || !size.exceeds(limit);
  }

  /** The largest size that the run allows, or {@code bound} if that is less. */
  public long limitAtMost(long bound) {
    return limit == null ? bound : limit.atMost(bound);
  }

  public boolean isSplit() {
    return split;
  }

  public @Nullable Split splitOf(Size size) {
    return split ? Split.of(size) : null;
  }

  public Costs costs(Map<Transition, BigInteger> counts) {
    return new Costs(
        counts, peak.total().toBigInteger(), time.toBigInteger(), splitOf(peak.split()));
  }
}
