package lam.run.drive;

import java.math.BigInteger;
import java.util.function.Consumer;
import lam.machine.Machine;
import org.jspecify.annotations.Nullable;

/**
 * Runs an action on the machine in its first state, and then after every {@code every} transitions.
 */
public record Observer(BigInteger every, Consumer<Machine> action) {
  /**
   * Runs the action if it is due, and gives the transition to stop at next: its own, or the limit.
   */
  BigInteger look(Machine machine, @Nullable BigInteger limit) {
    BigInteger now = machine.transitions();
    BigInteger since = now.mod(every);
    if (since.signum() == 0) {
      action.accept(machine);
    }
    BigInteger next = now.subtract(since).add(every);
    return limit == null ? next : next.min(limit);
  }
}
