package lam.machine;

import java.math.BigInteger;
import java.util.Map;
import lam.data.Costs;
import lam.data.Split;
import lam.data.Transition;
import org.jspecify.annotations.Nullable;

/** A meter that is exact over a whole run, at any size. */
public sealed interface Account extends Meter permits WideMeter, ExactMeter {
  /** Whether the state is larger than the run's space limit. */
  boolean isOverLimit();

  /** Called after each burst of at most {@link Tally#MAX_BURST} transitions. */
  void endBurst();

  /** Forgets the sizes of the states so far, for space. */
  void restartPeak();

  /** From now on only results matter: no size is measured or limited. */
  void stopMeasuring();

  /** The size of the current state. */
  BigInteger size();

  /** The size of the current state by kind of pointer, if the run is split. */
  @Nullable Split splitSize();

  BigInteger sizeOf(Closure closure);

  Costs costs(Map<Transition, BigInteger> counts);
}
