package lam.machine.fused;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.List;
import lam.machine.Closure;
import lam.machine.Memo;
import lam.machine.Meter;

/**
 * Bounds the memory that memos take. A live thunk's memo keeps its result alive, whose memos keep
 * theirs, and so on without end, although call by name would hold none of them. So memos are only a
 * cache: when the heap has grown by the budget, all of them are dropped.
 */
final class MemoBudget {
  /** If replays make a run this many times shorter, its budget doubles at each drop. */
  private static final int VITAL = 1000;

  /**
   * The budget of memos that have not even halved the work. It exceeds the usual young garbage,
   * which would otherwise set off drops by itself.
   */
  private static final long IDLE_BYTES = 32L << 20;

  /**
   * That budget grows by this for each closure that a drop visits, so that drops stay amortized.
   */
  private static final int BYTES_PER_VISIT = 256;

  /** Memos may take a third of the heap, which leaves room for the state and for the collector. */
  private static final int HEAP_SHARE = 3;

  /**
   * A profile's tape may take an eighth of the budget. It needs more while it doubles or is read.
   */
  private static final int TAPE_SHARE = 8;

  private final Runtime runtime = Runtime.getRuntime();
  private final long dropEvery;
  private final long most = runtime.maxMemory() / HEAP_SHARE;
  private final long usual;
  private long budget;

  /** The least heap in use since the last drop, which is the best estimate without the garbage. */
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
    return ledger.bytes() > Math.max(budget, usual) / TAPE_SHARE;
  }

  boolean isSpent(Meter meter) {
    long used = runtime.totalMemory() - runtime.freeMemory();
    leastUsed = Math.min(leastUsed, used);
    return used - leastUsed > budget || meter.work() - workThen >= dropEvery;
  }

  /**
   * Drops the memos of all closures that are reachable from {@code held}, and sets the next budget.
   * Fresh blank memos serve as the marks of this traversal.
   */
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
      // The memos might pay if they had more room. So the usual budget is tried again whenever the
      // number of idle drops is a power of two.
      budget = Math.min(IDLE_BYTES + BYTES_PER_VISIT * visits, budget);
    } else {
      budget = Math.max(budget, usual);
    }
    leastUsed = Long.MAX_VALUE;
    workThen = meter.work();
    transitionsThen = meter.transitions();
  }
}
