package lam.derive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.nodes.Literal;
import lam.term.Dag;
import lam.term.Names;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.Rule;
import lam.types.Type;
import lam.types.Type.Arrow;
import lam.types.Type.Multi;
import lam.types.TypeContext;
import org.jspecify.annotations.Nullable;

/**
 * Types a state in the middle of a run, by T-st, T-env and T-cl.
 *
 * <p>The state's own judgment has a multiset for each closure in the state. Each element of it came
 * from one T-var, and so from one later use of that closure. Those uses are the closure's premises.
 */
final class StateDeriver {
  /**
   * One occurrence of a closure in the state. Unused occurrences have a null type, so that they
   * share one derivation.
   */
  private record Copy(Closure closure, @Nullable Multi type) {
    static Copy of(Closure closure, Multi type) {
      return new Copy(closure, type.isEmpty() ? null : type);
    }
  }

  private final Subject subject;
  private final Deriver deriver;

  /** For the multiset that a T-var made, the derivation of the state that it led to. */
  private final Map<Multi, Derivation> useOf = new HashMap<>();

  private final Map<Copy, Derivation> terms = new HashMap<>();
  private final Map<Copy, Derivation> closures = new HashMap<>();

  private StateDeriver(Subject subject) {
    this.subject = subject;
    deriver = subject.deriver();
  }

  /** {@code steps} are the derivations of the state and of all later ones. */
  static Derivation derive(Subject subject, Literal machine, List<Derivation> steps) {
    var self = new StateDeriver(subject);
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i).rule() == Rule.VAR) {
        self.useOf.put(steps.get(i).context().type(0), steps.get(i + 1));
      }
    }
    Derivation term = steps.getFirst();
    var stack = new ArrayList<Derivation>();
    Type type = term.type();
    for (Closure closure : machine.state().stack()) {
      stack.add(self.closure(Copy.of(closure, ((Arrow) type).argument())));
      type = ((Arrow) type).result();
    }
    Closure own = machine.current();
    List<Derivation> entries = entries(term, own).stream().map(self::closure).toList();
    return self.deriver.rules.state(term, self.environment(own, entries), stack);
  }

  /**
   * The occurrences in a closure's environment. The term's context has a multiset for each, in the
   * same order.
   */
  private static List<Copy> entries(Derivation term, Closure closure) {
    TypeContext gamma = term.context();
    return IntStream.range(0, gamma.length())
        .mapToObj(i -> Copy.of(closure.entry(i), gamma.type(i)))
        .toList();
  }

  private Derivation environment(Closure closure, List<Derivation> entries) {
    Code code = closure.code();
    return deriver.rules.env(code.freeIndices(), Names.distinct(code.names()), entries);
  }

  private Derivation closure(Copy root) {
    return Dag.<Copy, Derivation>fold(
        root,
        closures,
        it -> entries(term(it), it.closure),
        (it, entries) -> deriver.rules.closure(environment(it.closure, entries), term(it)));
  }

  private Derivation term(Copy occurrence) {
    Closure closure = occurrence.closure;
    Term term = subject.colouring.of(closure.term(), closure.code());
    return terms.computeIfAbsent(
        occurrence, it -> deriver.argument(term, uses(it.type), () -> subject.sizesIn(closure)));
  }

  private List<Derivation> uses(@Nullable Multi type) {
    var uses = new ArrayList<Derivation>();
    var todo = new ArrayDeque<Type>(type == null ? List.of() : List.of(type));
    while (!todo.isEmpty()) {
      Type part = todo.pop();
      Derivation use = useOf.get((Multi) part);
      if (use != null) {
        uses.add(use);
      } else {
        part.parts().reversed().forEach(todo::push);
      }
    }
    return uses;
  }
}
