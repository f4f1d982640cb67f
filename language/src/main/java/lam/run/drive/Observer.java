package lam.run.drive;

import java.math.BigInteger;
import java.util.function.Consumer;
import lam.machine.Machine;
import org.jspecify.annotations.Nullable;

/** Looks at the machine in its first state, and then after each so many transitions. */
public record Observer(BigInteger every, Consumer<Machine> action) {
  /** Looks if it is time to. Gives the transition after which to look next, or else the limit. */
  public BigInteger look(Machine machine, @Nullable BigInteger limit) {
    BigInteger now = machine.transitions();
    BigInteger since = now.mod(every);
    if (since.signum() == 0) {
      action.accept(machine);
    }
    BigInteger next = now.subtract(since).add(every);
    return limit == null ? next : next.min(limit);
  }
}
