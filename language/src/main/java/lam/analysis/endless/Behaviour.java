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
 * What a closure does on any stack: it takes some arguments, and comes to one of them with new
 * arguments of its own. This is its head normal form.
 *
 * @param head the number of the argument that it comes to, or {@link #NAME}
 * @param arguments top first, as closures over the parameters of depth 0
 */
record Behaviour(int arity, int head, List<FrozenClosure> arguments) {
  /** It comes to a free name. Its arguments are left out, so only those below them are known. */
  static final int NAME = -1;

  static final int MAX_ARITY = 8;

  /** A behaviour is found from those of other closures, so many deep at most. */
  static final int MAX_DEPTH = 16;

  /** The origin of the name that stands for an argument, in a run within so many others. */
  private record Parameter(int depth, int number) implements FrozenClosure.Meaning {}

  private static final List<Term> PARAMETERS =
      IntStream.range(0, (MAX_DEPTH + 1) * MAX_ARITY)
          .<Term>mapToObj(
              i -> new Term.Free("a", null, new Parameter(i / MAX_ARITY, i % MAX_ARITY)))
          .toList();

  static Term parameter(int depth, int number) {
    return PARAMETERS.get(depth * MAX_ARITY + number);
  }

  /** The number of a parameter of this depth, or -1 for any other code. */
  static int numberOf(Code code, int depth) {
    return code.term() instanceof Term.Free name
            && name.origin() instanceof Parameter parameter
            && parameter.depth == depth
        ? parameter.number
        : -1;
  }

  /** That of a run which has come to a parameter of its depth. */
  static Behaviour of(FrozenState end, int arity, int depth, Walker walker) {
    return new Behaviour(
        arity,
        numberOf(end.focus().code(), depth),
        replace(
            end.stack().closures(), depth, number -> walker.closed(parameter(0, number)), walker));
  }

  /** Where a state comes whose focus behaves so. Its stack must have the arguments. */
  FrozenState apply(FrozenState state, Walker walker) {
    var given = new ArrayList<FrozenClosure>();
    FrozenStack stack = state.stack();
    for (; given.size() < arity; stack = stack.rest()) {
      given.add(stack.top());
    }
    for (FrozenClosure argument : replace(arguments, 0, given::get, walker).reversed()) {
      stack = walker.store().onto(argument, stack);
    }
    return state.with(head == NAME ? walker.name() : given.get(head), stack);
  }

  /** The closures must be small. */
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
