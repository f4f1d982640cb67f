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

  /**
   * Memos that have not even halved the work get this much, which is more than the young garbage,
   * and so much for each closure that a drop has to visit.
   */
  private static final long IDLE_BYTES = 32L << 20;

  private static final int BYTES_PER_VISIT = 256;

  private final Runtime runtime = Runtime.getRuntime();
  private final long dropEvery;
  private final long most = runtime.maxMemory() / 3;
  private final long usual;
  private long budget;

  /** The least that the heap has held since the last drop. It holds garbage too. */
  private long leastUsed = Long.MAX_VALUE;

  private long idleDrops;
  private long workThen;
  private BigInteger transitionsThen = BigInteger.ZERO;

  MemoBudget(Tuning tuning) {
    dropEvery = tuning.dropEvery;
    usual = Math.min(tuning.memoBytes, most);
    budget = usual;
  }

  /** Whether a profile's tape has had its share of the budget. */
  boolean isSpentBy(Ledger ledger) {
    return ledger.bytes() > Math.max(budget, usual) / 8;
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
    long visits = 0;
    for (Collection<Closure> closures : held) {
      for (Closure root : closures) {
        for (todo.push(root); !todo.isEmpty(); visits++) {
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
    long work = meter.work() - workThen;
    if (made.compareTo(BigInteger.valueOf(VITAL * work)) > 0) {
      budget = Math.clamp(2 * budget, usual, most);
    } else if (made.compareTo(BigInteger.valueOf(2 * work)) < 0 && Long.bitCount(++idleDrops) > 1) {
      // They may pay only with more room, so they get that again at doubling intervals.
      budget = Math.min(IDLE_BYTES + BYTES_PER_VISIT * visits, budget);
    } else {
      budget = Math.max(budget, usual);
    }
    leastUsed = Long.MAX_VALUE;
    workThen = meter.work();
    transitionsThen = meter.transitions();
  }
}
