package lam.analysis.endless;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lam.analysis.frozen.FrozenClosure;
import lam.analysis.frozen.FrozenStack;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.Walker;
import lam.machine.Code;
import lam.term.Dag;
import lam.term.Term;

/**
 * What a closure does on any stack, which is its head normal form λa₁…aₙ.aᵢ t₁ … tₖ. It pops n
 * arguments, pushes t₁ … tₖ, and enters its i-th argument.
 *
 * @param arity the number n of arguments that it pops
 * @param head the index of the argument that it enters
 * @param arguments t₁ … tₖ, as closures in which the parameters of depth 0 stand for a₁ … aₙ
 */
record Behaviour(int arity, int head, List<FrozenClosure> arguments) {
  /** A behaviour pops at most this many arguments, which is more than usual data takes. */
  static final int MAX_ARITY = 8;

  /** Finding one behaviour may need that of an inner closure. This caps that recursion. */
  static final int MAX_DEPTH = 16;

  /**
   * The origin of the free name that stands for an argument. Each depth of the recursion has its
   * own names, so that an inner closure's parameters cannot be confused with an outer one's.
   */
  private record Parameter(int depth, int number) implements FrozenClosure.Meaning {}

  private static final List<Term> PARAMETERS =
      IntStream.range(0, (MAX_DEPTH + 1) * MAX_ARITY)
          .<Term>mapToObj(
              i -> new Term.Free("a", null, new Parameter(i / MAX_ARITY, i % MAX_ARITY)))
          .toList();

  static Term parameter(int depth, int number) {
    return PARAMETERS.get(depth * MAX_ARITY + number);
  }

  /** Gives the index of the parameter of this depth that the code is, or -1 for any other code. */
  static int numberOf(Code code, int depth) {
    return code.term() instanceof Term.Free name
            && name.origin() instanceof Parameter parameter
            && parameter.depth == depth
        ? parameter.number
        : -1;
  }

  /** Reads the behaviour off a run that has stopped at a parameter of its depth. */
  static Behaviour of(FrozenState end, int arity, int depth, Walker walker) {
    return new Behaviour(
        arity,
        numberOf(end.focus().code(), depth),
        replace(
            end.stack().closures(), depth, number -> walker.closed(parameter(0, number)), walker));
  }

  /**
   * Gives the state after a focus with this behaviour has run. The stack must hold its arguments.
   */
  FrozenState apply(FrozenState state, Walker walker) {
    var given = new ArrayList<FrozenClosure>();
    FrozenStack stack = state.stack();
    for (; given.size() < arity; stack = stack.rest()) {
      given.add(stack.top());
    }
    for (FrozenClosure argument : replace(arguments, 0, given::get, walker).reversed()) {
      stack = walker.store().onto(argument, stack);
    }
    return state.with(given.get(head), stack);
  }

  /**
   * Substitutes values for the parameters of a depth. It copies the closures, so they must be
   * small.
   */
  private static List<FrozenClosure> replace(
      List<FrozenClosure> closures, int depth, IntFunction<FrozenClosure> values, Walker walker) {
    var known = new IdentityHashMap<FrozenClosure, FrozenClosure>();
    return closures.stream()
        .map(
            root ->
                Dag.<FrozenClosure, FrozenClosure>fold(
                    root,
                    known,
                    FrozenClosure::entries,
                    (closure, entries) ->
                        numberOf(closure.code(), depth) >= 0
                            ? values.apply(numberOf(closure.code(), depth))
                            : walker.store().closure(closure.code(), entries)))
        .toList();
  }
}
