package lam.cost;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A state (t, e, π). The stack may be a window on the machine's own, valid until it moves on.
 *
 * @param stack top first; by value the dump follows, each of its stacks after the closure that
 *     waits
 * @param size the paper's |s|; for weak head reduction, the term's constructors
 * @param next the coming transition; null in a final state
 */
public record StateView(
    Term term,
    List<ClosureView.Binding> environment,
    List<? extends ClosureView> stack,
    BigInteger size,
    @Nullable Split split,
    @Nullable Transition next)
    implements ClosureView {

  /** The paper's decoding of states. */
  public Term decode() {
    var closures = new ArrayList<ClosureView>(List.of(this));
    closures.addAll(stack);
    List<Term> terms = ClosureView.decode(closures);
    Term whole = terms.getFirst();
    for (int i = 1; i < terms.size(); i++) {
      Term other = terms.get(i);
      whole =
          closures.get(i).waits()
              ? new Term.App(other, whole, other.span())
              : new Term.App(whole, other, terms.getFirst().span());
    }
    return whole;
  }
}
