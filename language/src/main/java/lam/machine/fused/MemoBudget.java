package lam.machine.fused;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.List;
import lam.machine.Closure;
import lam.machine.Memo;
import lam.machine.Meter;

/**
 * Keeps memos a cache. Through them, a closure that is still held keeps alive all that its run came
 * to, and so on without end. When the heap has grown by the budget, every memo is dropped.
 */
final class MemoBudget {

  /** A run whose replays make it this many times shorter may have more memory after each drop. */
  private static final int VITAL = 1000;

  private final Runtime runtime = Runtime.getRuntime();
  private final long dropEvery;
  private final long most = runtime.maxMemory() / 3;
  private long budget;

  /** The least that the heap has held since the last drop. It holds garbage too. */
  private long leastUsed = Long.MAX_VALUE;

  private long workThen;
  private BigInteger transitionsThen = BigInteger.ZERO;

  MemoBudget(Tuning tuning) {
    dropEvery = tuning.dropEvery;
    budget = Math.min(tuning.memoBytes, most);
  }

  /** Whether a profile's tape has had its share of the budget. */
  boolean isSpentBy(Ledger ledger) {
    return ledger.bytes() > budget / 8;
  }

  boolean isSpent(Meter meter) {
    long used = runtime.totalMemory() - runtime.freeMemory();
    leastUsed = Math.min(leastUsed, used);
    return used - leastUsed > budget || meter.work() - workThen >= dropEvery;
  }

  /** Drops the memos of all the closures that these lead to. */
  void drop(List<? extends Collection<Closure>> held, Meter meter) {
    var dropped = new Memo.Blank(false);
    var pending = new Memo.Blank(true);
    var todo = new ArrayDeque<Closure>();
    for (Collection<Closure> closures : held) {
      for (Closure root : closures) {
        for (todo.push(root); !todo.isEmpty(); ) {
          Closure closure = todo.pop();
          Memo memo = closure.memo();
          if (memo != dropped && memo != pending) {
            boolean hasRun =
                memo != null && !(memo instanceof Memo.Blank blank && blank.wasPending);
            closure.remember(hasRun ? dropped : pending);
            for (int i = closure.code().freeIndices().length - 1; i >= 0; i--) {
              todo.push(closure.entry(i));
            }
          }
        }
      }
    }
    BigInteger made = meter.transitions().subtract(transitionsThen);
    if (made.compareTo(BigInteger.valueOf(VITAL * (meter.work() - workThen))) > 0) {
      budget = Math.min(2 * budget, most);
    }
    leastUsed = Long.MAX_VALUE;
    workThen = meter.work();
    transitionsThen = meter.transitions();
  }
}
