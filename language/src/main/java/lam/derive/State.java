package lam.derive;

import java.util.function.Predicate;
import lam.term.FreeIndices;
import lam.term.Size;
import lam.term.Term;
import lam.types.Chain;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/**
 * A state, which is one judgment. The environment has an entry for every binder around the term;
 * only those of its free variables count.
 *
 * @param entered the closure whose term this is, if the state is the start of a use of it
 */
record State(
    Term term, Chain<Shadow.Entry> environment, Chain<Shadow> stack, @Nullable Shadow entered) {
  static State initial(Term term) {
    return new State(term, new Chain<>(), new Chain<>(), null);
  }

  static State entering(Shadow closure, Chain<Shadow> stack) {
    return new State(closure.term(), closure.environment, stack, closure);
  }

  boolean isFinal() {
    return term instanceof Term.Lam && stack.length() == 0;
  }

  Shadow lookup(Term.Var variable) {
    return environment.get(variable.index()).closure();
  }

  String nameOf(int index) {
    return environment.get(index).name();
  }

  /** The next state: of the KAM for multi types, and of the Space KAM for the others. */
  State next(TypeSystem system, Predicate<Term> isInput) {
    return switch (term) {
      case Term.App app ->
          new State(
              app.function(),
              environment,
              stack.push(argument(app.argument(), system, isInput)),
              null);
      case Term.Lam lam ->
          new State(
              lam.body(),
              environment.push(new Shadow.Entry(lam.name(), stack.get(0))),
              stack.pop(),
              null);
      case Term.Var variable -> entering(lookup(variable), stack);
      case Term.Free free -> throw new IllegalStateException("not closed: " + free.name());
    };
  }

  private Shadow argument(Term argument, TypeSystem system, Predicate<Term> isInput) {
    if (system == TypeSystem.MULTI) {
      return new Shadow(argument, environment, Size.ZERO);
    } else if (argument instanceof Term.Var variable) {
      return lookup(variable);
    }
    Size size = Size.pointer(isInput.test(argument));
    for (int index : FreeIndices.of(argument)) {
      size = size.plus(environment.get(index).closure().size);
    }
    return new Shadow(argument, environment, size);
  }
}
