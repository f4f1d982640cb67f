package lam.cost;

import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a run.
 *
 * @param counts the transitions of each kind, in the paper's order
 * @param space the largest size of a state; null if sizes were not measured
 * @param time the low-level time: the sum of the sizes of all states
 * @param split the largest number of each kind of pointer, if asked for
 */
public record Costs(
    Map<Transition, BigInteger> counts,
    @Nullable BigInteger space,
    @Nullable BigInteger time,
    @Nullable Split split) {

  public BigInteger transitions() {
    return counts.values().stream().reduce(BigInteger.ZERO, BigInteger::add);
  }

  public BigInteger beta() {
    BigInteger beta = BigInteger.ZERO;
    for (Map.Entry<Transition, BigInteger> count : counts.entrySet()) {
      beta = count.getKey().isBeta() ? beta.add(count.getValue()) : beta;
    }
    return beta;
  }
}
