package lam.analysis.bound;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.analysis.frozen.FrozenClosure;
import lam.analysis.frozen.FrozenStack;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.Walker;
import lam.machine.nodes.TransitionNode;
import lam.term.FreeIndices;
import lam.term.Term;
import lam.types.BoundProof;
import lam.types.BoundProof.Inference;
import lam.types.BoundProof.Step;
import org.jspecify.annotations.Nullable;

/**
 * Turns a closed exploration into a derivation in bound types, which {@code lam check} verifies
 * without a search.
 *
 * <p>The type of a closure is a set, whose elements are the types of the stacks with which the
 * closure is entered. Each state then becomes a judgment, whose premise is the judgment of the next
 * state. A cycle of states becomes a cycle of judgments, which the rules allow.
 */
final class BoundDeriver {
  private static final int[] NONE = {};

  /** A state within a block, with the node of its transition. */
  private record Passed(TransitionNode node, List<FrozenClosure> environment, FrozenStack stack) {}

  private final Walker walker;
  private final @Nullable InputHoles inputs;
  private final List<BoundProof.Entry> types = new ArrayList<>(List.of(new BoundProof.Star()));
  private final List<Step> steps = new ArrayList<>();
  private final Map<FrozenStack, Integer> arrows =
      new IdentityHashMap<>(Map.of(FrozenStack.EMPTY, 0));
  private final Map<FrozenClosure, Integer> sets = new IdentityHashMap<>();

  /**
   * The closures whose sets have a number but no elements yet. A set may occur in its own elements.
   */
  private final ArrayDeque<FrozenClosure> unfilled = new ArrayDeque<>();

  /** For each closure and each stack that it is entered with, the number of that state's step. */
  private final Map<FrozenClosure, Map<FrozenStack, Integer>> entered = new IdentityHashMap<>();

  /**
   * For each argument, the number of its B-many step. These steps come after those of the states.
   */
  private final Map<FrozenClosure, Integer> arguments = new LinkedHashMap<>();

  /** The number of steps that belong to states. */
  private int states;

  private BoundDeriver(BoundProblem.Start start) {
    walker = start.walker();
    inputs = start.inputs();
  }

  static BoundProof derive(Exploration closed) {
    BoundProblem problem = closed.problem();
    var deriver = new BoundDeriver(closed.start());
    // A premise may come later, so the steps are numbered before they are made.
    closed.visits().forEach(visit -> deriver.number(visit.state()));
    closed.visits().forEach(visit -> deriver.judge(visit.state()));
    deriver.arguments.keySet().forEach(deriver::many);
    deriver.fillSets();
    return new BoundProof(
        problem.family(), problem.program().term(), closed.peak(), deriver.types, deriver.steps, 0);
  }

  /** Reserves a step for a stored state, and for each state within its block. */
  private void number(FrozenState state) {
    entered.computeIfAbsent(state.focus(), _ -> new LinkedHashMap<>(2)).put(state.stack(), states);
    long before = walker.store().transitions();
    walker.next(state);
    states = Math.toIntExact(states + Math.max(1, walker.store().transitions() - before));
  }

  private Map<FrozenStack, Integer> uses(FrozenClosure closure) {
    return entered.getOrDefault(closure, Map.of());
  }

  private int stepOf(FrozenState state) {
    return Objects.requireNonNull(uses(state.focus()).get(state.stack()));
  }

  /**
   * Adds the steps of a stored state: a case split, a final abstraction, or a block's transitions.
   */
  private void judge(FrozenState state) {
    Term term = state.focus().code().term();
    List<FrozenClosure> entries = state.focus().entries();
    InputHoles.Opening opening = inputs == null ? null : inputs.opening(term);
    if (opening != null) {
      int[] cases = walker.next(state).stream().mapToInt(this::stepOf).toArray();
      add(Inference.CASE, term, entries, type(state.stack()), cases, opening.path());
      return;
    }
    var path = new ArrayList<Passed>();
    FrozenState end =
        walker.run(
            state, (node, environment, stack) -> path.add(new Passed(node, environment, stack)));
    if (end == null) {
      add(Inference.LAM_STAR, term, entries, type(state.stack()), NONE, NONE);
      return;
    }
    for (int i = 0; i < path.size(); i++) {
      boolean last = i == path.size() - 1;
      int next = last ? stepOf(end) : steps.size() + 1;
      transition(path.get(i), next, last ? end.stack() : path.get(i + 1).stack);
    }
  }

  private void transition(Passed state, int next, FrozenStack after) {
    Inference rule =
        switch (state.node.kind()) {
          case SUB -> Inference.VAR;
          case BETA_NW -> Inference.LAM1;
          case BETA_W -> Inference.LAM2;
          case SEA_NV -> Inference.APP1;
          case SEA_V -> Inference.APP2;
          case SEA, RET, BETA, UPD ->
              throw new IllegalStateException("no transition of the Space KAM");
        };
    int[] premises =
        switch (rule) {
          case VAR -> NONE;
          case APP1 ->
              new int[] {
                next, arguments.computeIfAbsent(after.top(), _ -> states + arguments.size())
              };
          default -> new int[] {next};
        };
    add(rule, state.node.site().term(), state.environment, type(state.stack), premises, NONE);
  }

  /** Adds the step that types an argument once for each stack with which it is entered. */
  private void many(FrozenClosure argument) {
    int[] premises = uses(argument).values().stream().mapToInt(step -> step).toArray();
    add(Inference.MANY, argument.code().term(), argument.entries(), set(argument), premises, NONE);
  }

  private void add(
      Inference rule,
      Term term,
      List<FrozenClosure> environment,
      int type,
      int[] premises,
      int[] path) {
    int[] context = environment.stream().mapToInt(this::set).toArray();
    steps.add(new Step(rule, FreeIndices.of(term), context, term, type, premises, path));
  }

  private int set(FrozenClosure closure) {
    return sets.computeIfAbsent(
        closure,
        _ -> {
          unfilled.add(closure);
          types.add(new BoundProof.Set(new int[uses(closure).size()], closure.size()));
          return types.size() - 1;
        });
  }

  private void fillSets() {
    for (FrozenClosure closure; (closure = unfilled.poll()) != null; ) {
      int[] elements = ((BoundProof.Set) types.get(set(closure))).elements();
      int i = 0;
      for (FrozenStack stack : uses(closure).keySet()) {
        elements[i++] = type(stack);
      }
    }
  }

  /**
   * Gives the type of a stack c₁·…·cₙ, which is M₁ → … → Mₙ → ★ for the sets Mᵢ of its closures.
   */
  private int type(FrozenStack whole) {
    var untyped = new ArrayDeque<FrozenStack>();
    FrozenStack stack = whole;
    for (; !arrows.containsKey(stack); stack = stack.rest()) {
      untyped.push(stack);
    }
    int type = Objects.requireNonNull(arrows.get(stack));
    for (FrozenStack longer : untyped) {
      var arrow = new BoundProof.Arrow(set(longer.top()), type, longer.size());
      type = types.size();
      types.add(arrow);
      arrows.put(longer, type);
    }
    return type;
  }
}
