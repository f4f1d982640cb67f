package lam.run.divergence;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.State;
import lam.machine.nodes.InputList;
import lam.machine.nodes.Literal;
import lam.machine.nodes.TransitionNode;
import lam.term.Level;
import lam.term.Term;
import lam.term.Terms;

/** An earlier state of the machine, which the current one is compared with closure by closure. */
public final class Snapshot {
  /** A fingerprint covers this many closures of the stack, so that it takes constant time. */
  private static final int SAMPLED = 4;

  private final Literal machine;
  private final ComparisonBudget budget;
  private final Term term;
  private final boolean input;
  private final int depth;
  private final BigInteger size;
  private final List<Closure> closures;

  /** The pairs of distinct closures that the latest comparison has descended into. */
  private long pairsCompared;

  /**
   * Remembers the machine's current state.
   *
   * @param closures receives the state's environment and stack. The engine knows this list, so that
   *     it can drop their memos
   * @param copies how many closures to replace by copies without memos
   */
  public Snapshot(Literal machine, List<Closure> closures, int copies, ComparisonBudget budget) {
    this.budget = budget;
    budget.resume(machine.meter().work());
    this.machine = machine;
    this.closures = closures;
    term = machine.node().site().term();
    input = machine.node().site().block().isInput();
    depth = machine.state().depth();
    size = machine.meter().size();
    closures.clear();
    closures.addAll(machine.environment());
    closures.addAll(machine.state().stack());
    if (copies > 0) {
      dropMemos(copies);
    }
  }

  private void dropMemos(int copies) {
    var copied = new IdentityHashMap<Closure, Closure>();
    for (int i = 0; i < closures.size() && copied.size() < copies; i++) {
      closures.set(i, withoutMemos(closures.get(i), copied, copies));
    }
  }

  /**
   * Copies a closure. The original would later get a memo, and through it keep all of a stream
   * alive. The recursion is no deeper than {@code most}.
   */
  private static Closure withoutMemos(Closure closure, Map<Closure, Closure> copied, int most) {
    int count = closure.code().freeIndices().length;
    if (count > 0
        && copied.size() < most
        && !InputList.isCell(closure.code())
        && copied.putIfAbsent(closure, closure) == null) {
      var entries = new Closure[count];
      for (int i = 0; i < count; i++) {
        entries[i] = withoutMemos(closure.entry(i), copied, most);
      }
      copied.put(closure, Closure.of(closure.code(), entries));
    }
    return copied.getOrDefault(closure, closure);
  }

  /** Gives a cheap hash of the current state, which is the same for equal states. */
  public static int fingerprint(Literal machine) {
    State state = machine.state();
    int hash = 31 * state.depth() + Long.hashCode(machine.node().site().term().cappedSize());
    int[] slots = machine.isSmall() ? machine.node().environment() : new int[0];
    for (int slot : slots) {
      hash = 31 * hash + Long.hashCode(state.lookup(slot).term().cappedSize());
    }
    for (int i = 0; i < Math.min(state.depth(), SAMPLED); i++) {
      hash = 31 * hash + Long.hashCode(state.cells()[state.depth() - 1 - i].term().cappedSize());
    }
    return 31 * hash + machine.meter().size().hashCode();
  }

  /** Tells whether the machine is in this state again, with the very same pieces of code. */
  public boolean isCurrent() {
    if (budget.isPaused()) {
      return false;
    }
    pairsCompared = 0;
    boolean isSame =
        isCurrent(
            (then, now) -> then == now, site().term() == term && site().block().isInput() == input);
    budget.spend(isSame ? 0 : pairsCompared, machine.meter().work());
    return isSame;
  }

  /** Tells the same in the paper's sense, in which equal terms at different places are equal. */
  public boolean isCurrentTerm() {
    return isCurrent(
        (then, now) -> then.waits() == now.waits() && isEqual(then.term(), now.term()),
        isEqual(site().term(), term));
  }

  private static boolean isEqual(Term one, Term other) {
    return one instanceof Term.Free ? Level.isSameVariable(one, other) : Terms.equal(one, other);
  }

  private TransitionNode.Site site() {
    return machine.node().site();
  }

  private boolean isCurrent(BiPredicate<Code, Code> isSame, boolean isSameTerm) {
    record Pair(Closure then, Closure now) {}
    if (!isSameTerm || machine.state().depth() != depth || !machine.meter().size().equals(size)) {
      return false;
    }
    List<Closure> environment = machine.environment();
    List<Closure> stack = machine.state().stack();
    var seen = new HashSet<Pair>();
    var todo = new ArrayDeque<Pair>();
    for (int i = 0; i < closures.size(); i++) {
      int below = i - environment.size();
      todo.add(new Pair(closures.get(i), below < 0 ? environment.get(i) : stack.get(below)));
      while (!todo.isEmpty()) {
        Pair pair = todo.remove();
        if (!isSame.test(pair.then.code(), pair.now.code())) {
          return false;
        } else if (pair.then != pair.now && seen.add(pair)) {
          pairsCompared++;
          for (int entry = 0; entry < pair.then.code().freeIndices().length; entry++) {
            todo.add(new Pair(pair.then.entry(entry), pair.now.entry(entry)));
          }
        }
      }
    }
    return true;
  }
}
