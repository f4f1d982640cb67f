package lam.cost;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a run.
 *
 * @param counts the transitions of each kind, in the paper's order
 * @param space the largest size of a state; null if sizes were not measured
 * @param time the low-level time: the sum of the sizes of all states; null by need
 * @param split the largest number of each kind of pointer, if asked for
 */
public record Costs(
    Map<Transition, BigInteger> counts,
    @Nullable BigInteger space,
    @Nullable BigInteger time,
    @Nullable Split split) {

  /**
   * The costs of this run followed by another. A figure is known only if both runs have measured
   * it.
   */
  public Costs then(Costs next) {
    var both = new LinkedHashMap<>(counts);
    next.counts.forEach((kind, count) -> both.merge(kind, count, BigInteger::add));
    return new Costs(
        both,
        space == null || next.space == null ? null : space.max(next.space),
        time == null || next.time == null ? null : time.add(next.time),
        split == null || next.split == null
            ? null
            : new Split(
                split.program().max(next.split.program()), split.input().max(next.split.input())));
  }

  public BigInteger transitions() {
    BigInteger sum = BigInteger.ZERO;
    for (BigInteger count : counts.values()) {
      sum = sum.add(count);
    }
    return sum;
  }

  public BigInteger beta() {
    BigInteger beta = BigInteger.ZERO;
    for (Map.Entry<Transition, BigInteger> count : counts.entrySet()) {
      beta = count.getKey().isBeta() ? beta.add(count.getValue()) : beta;
    }
    return beta;
  }
}
