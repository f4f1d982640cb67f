package lam.derive;

import java.util.List;
import lam.cost.Split;
import lam.machine.Closure;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.Literal;
import lam.machine.nodes.TransitionNode;
import lam.term.Exact;
import lam.term.Size;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.Proof;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** A term that is to be typed in one system, and the machine whose run that system follows. */
final class Subject {
  final TypeSystem system;
  final Colouring colouring;
  private final Term term;
  private final Term.@Nullable App inputSite;

  Subject(Term term, Term.@Nullable App inputSite, TypeSystem system) {
    this.term = term;
    this.inputSite = inputSite;
    this.system = system;
    colouring = new Colouring(term, inputSite, system);
  }

  /** Whether these nodes make the transitions, and measure the sizes, that the system needs. */
  boolean isRunBy(CodeTable table) {
    return table.machine() == system.machine() && table.measure() == system.measure();
  }

  /** Makes nodes for the system's machine. {@code names} are those of the term's free indices. */
  CodeTable nodes(List<String> names) {
    return new CodeTable(
        new CodeTable.Text(term, names, inputSite, _ -> false),
        system.machine(),
        system.measure(),
        null);
  }

  /** The initial state of a closed term. */
  Literal start() {
    return new Literal(nodes(List.of()), null);
  }

  Deriver deriver() {
    return new Deriver(system, colouring.isInput);
  }

  Proof proof(Derivation root, List<String> names) {
    return new Proof(system, root, names, colouring.isInput);
  }

  Term termAt(TransitionNode node) {
    return colouring.of(node.site().term(), node.site().block());
  }

  Size size(Closure closure) {
    if (!system.isSplit() && closure.narrowSize() < Closure.NARROW) {
      return Size.of(closure.narrowSize());
    }
    Split split = closure.splitSize();
    return new Size(Exact.of(split.program()), Exact.of(split.input()));
  }

  /** The sizes of the closures in a closure's environment. */
  List<Size> sizesIn(Closure closure) {
    return closure.entries().stream().map(this::size).toList();
  }
}
