package lam.data;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import lam.syntax.Term;
import lam.syntax.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A state (t, e, π). The stack may be a window on the machine's own, valid until it moves on.
 *
 * @param stack top first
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
    return Terms.apply(terms.getFirst(), terms.subList(1, terms.size()));
  }
}
