package lam.cost;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of a state (t, e, π). The stack may be a live view of the machine's own, which
 * is valid only until the next transition.
 *
 * @param stack top first; by value the dump follows, each of its stacks after the closure that
 *     waits
 * @param size the paper's |s|; for weak head reduction, the term's constructors
 * @param next the coming transition; null in a final state /
 */
public record StateView(
    Term term,
    List<ClosureView.Binding> environment,
    List<? extends ClosureView> stack,
    BigInteger size,
    @Nullable Split split,
    @Nullable Transition next)
    implements ClosureView {

  /** By value, a pair in the dump: a function, and its stack, top first. */
  public record Waiting(ClosureView function, List<? extends ClosureView> stack) {}

  /** By value, the stack without the dump. */
  public List<? extends ClosureView> stackAboveDump() {
    return stackFrom(0);
  }

  /** By value, the newest pairs of the dump, newest first. */
  public List<Waiting> dump(int most) {
    var dump = new ArrayList<Waiting>();
    for (int i = stackAboveDump().size();
        i < stack.size() && dump.size() < most;
        i += 1 + dump.getLast().stack.size()) {
      dump.add(new Waiting(stack.get(i), stackFrom(i + 1)));
    }
    return dump;
  }

  private List<? extends ClosureView> stackFrom(int start) {
    int end = start;
    while (end < stack.size() && !stack.get(end).waits()) {
      end++;
    }
    return stack.subList(start, end);
  }

  /** The paper's decoding of states. */
  public Term decode() {
    var known = new IdentityHashMap<ClosureView, Term>();
    Term head = ClosureView.decode(this, known);
    Term whole = head;
    for (ClosureView closure : stack) {
      if (closure instanceof CellView.Marker marker) {
        // An empty cell stands for all that lies above its marker.
        known.put(marker.cell(), whole);
        continue;
      }
      Term other = ClosureView.decode(closure, known);
      whole =
          closure.waits()
              ? new Term.App(other, whole, other.span())
              : new Term.App(whole, other, head.span());
    }
    return whole;
  }
}
