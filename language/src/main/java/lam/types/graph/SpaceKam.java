package lam.types.graph;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import lam.term.Dag;
import lam.term.Term;
import lam.types.graph.Label.Kind;

/** The paper's machine on trees, written apart from the nodes so that it can be audited alone. */
public final class SpaceKam implements PatternMachine {
  /** How far the work goes. */
  public enum Goal {
    /** To the first λ that has no argument. */
    WEAK_HEAD,
    /** Under each such λ, and through all arguments of each free name, from left to right. */
    NORMAL_FORM,
    /**
     * Under each such λ, and into any one argument of each free name. A term on which that can go
     * on for ever has no normal form.
     */
    ANY_ARGUMENT
  }

  private final Alphabet alphabet;
  private final Goal goal;

  /** An erased tree has one label for each kind without a term, and one for each kind and term. */
  private final Map<Kind, Label> plain = new EnumMap<>(Kind.class);

  private final Map<Term, Label> closures = new IdentityHashMap<>();
  private final Map<Term, Label> inputs = new IdentityHashMap<>();
  private final Map<Tree, Tree> erased = new HashMap<>();

  public SpaceKam(Alphabet alphabet, Goal goal) {
    this.alphabet = alphabet;
    this.goal = goal;
  }

  /** A tree of a kind that has no term. */
  public Tree tree(Kind kind, Tree... children) {
    return alphabet.tree(plain.computeIfAbsent(kind, alphabet::label), children);
  }

  @Override
  public Tree erase(Tree root) {
    return Dag.<Tree, Tree>fold(
        root,
        erased,
        Tree::children,
        (tree, children) ->
            tree.isVariable() ? tree : alphabet.tree(erase(tree.label()), children));
  }

  private Label erase(Label label) {
    return switch (label.kind()) {
      case CLOSURE -> closures.computeIfAbsent(requireNonNull(label.term()), alphabet::closure);
      case INPUT ->
          inputs.computeIfAbsent(requireNonNull(label.term()), term -> alphabet.input(term, 0));
      default -> plain.computeIfAbsent(label.kind(), alphabet::label);
    };
  }

  @Override
  public Move move(Tree state) {
    if (state.is(Kind.ARGUMENTS) && goal != Goal.WEAK_HEAD) {
      return takeUp(state.child(0), state.child(1));
    }
    Refuted.unless(state.is(Kind.RUN), "a tree that is run is no state");
    if (state.child(0).is(Kind.NAME)) {
      return Move.to(tree(Kind.ARGUMENTS, state.child(1), state.child(2)));
    }
    Refuted.unless(state.child(0).is(Kind.CLOSURE), "a tree that is entered is no closure");
    return run(state.child(0), state.child(1), state.child(2));
  }

  private static boolean isEmpty(Tree list) {
    Refuted.unless(list.is(Kind.EMPTY) || list.is(Kind.CELL), "a stack is no list");
    return list.is(Kind.EMPTY);
  }

  /** Goes on with the first argument of a free name, or else with the last stack set aside. */
  private Move takeUp(Tree arguments, Tree aside) {
    if (isEmpty(arguments)) {
      return isEmpty(aside)
          ? Move.to()
          : Move.to(tree(Kind.ARGUMENTS, aside.child(0), aside.child(1)));
    }
    Tree first = arguments.child(0);
    Tree rest = arguments.child(1);
    if (goal == Goal.ANY_ARGUMENT) {
      return Move.to(
          tree(Kind.RUN, first, tree(Kind.EMPTY), aside), tree(Kind.ARGUMENTS, rest, aside));
    }
    Tree later = isEmpty(rest) ? aside : tree(Kind.CELL, rest, aside);
    return Move.to(tree(Kind.RUN, first, tree(Kind.EMPTY), later));
  }

  /** Follows the spine of a closure's term down to its head variable, or to a final state. */
  private Move run(Tree closure, Tree firstStack, Tree aside) {
    Term term = requireNonNull(closure.label().term());
    int[] free = alphabet.freeIndices(term);
    var outer = new HashMap<Integer, Tree>();
    for (int i = 0; i < free.length; i++) {
      outer.put(free[i], closure.child(i));
    }
    var bound = new ArrayList<Tree>();
    IntFunction<Tree> environment =
        index ->
            index < bound.size()
                ? bound.get(bound.size() - 1 - index)
                : requireNonNull(outer.get(index - bound.size()));
    List<Tree> holes = closure.children().subList(free.length, closure.children().size());
    if (Alphabet.isHole(term)) {
      Tree input = holes.getFirst();
      Refuted.unless(input.is(Kind.INPUT), "a hole is filled with something that is no input");
      term = requireNonNull(input.label().term());
      holes = input.children();
      for (int index : alphabet.freeIndices(term)) {
        Refuted.unless(outer.containsKey(index), "an input has a variable that its hole lacks");
      }
    }
    var states = new ArrayList<List<Tree>>();
    for (Tree stack = firstStack; ; ) {
      Refuted.unless(!Alphabet.isHole(term), "a hole stands at the head of a term");
      if (term instanceof Term.Lam && goal != Goal.WEAK_HEAD && isEmpty(stack)) {
        stack = tree(Kind.CELL, tree(Kind.NAME), stack);
      }
      List<Tree> parts = entries(term, environment);
      parts.addAll(List.of(stack, aside));
      states.add(parts);
      if (term instanceof Term.Var variable) { // sub
        Tree next = tree(Kind.RUN, environment.apply(variable.index()), stack, aside);
        return new Move(states, states.size(), List.of(next));
      } else if (term instanceof Term.App app) { // sea_v or sea_nv
        int inFunction = alphabet.holes(app.function());
        Tree argument = close(app.argument(), environment, holes.subList(inFunction, holes.size()));
        stack = tree(Kind.CELL, argument, stack);
        holes = holes.subList(0, inFunction);
        term = app.function();
      } else if (isEmpty(stack)) { // a final state
        return new Move(states, states.size() - 1, List.of());
      } else { // β_w or β_¬w
        bound.add(stack.child(0));
        stack = stack.child(1);
        term = ((Term.Lam) term).body();
      }
    }
  }

  /** The environment, restricted to the term's free variables: this is eager garbage collection. */
  private List<Tree> entries(Term term, IntFunction<Tree> environment) {
    var entries = new ArrayList<Tree>();
    for (int index : alphabet.freeIndices(term)) {
      entries.add(environment.apply(index));
    }
    alphabet.spend(1L + entries.size());
    return entries;
  }

  /** The closure of an argument. A variable passes on the closure it has: this is unchaining. */
  private Tree close(Term argument, IntFunction<Tree> environment, List<Tree> holes) {
    if (argument instanceof Term.Var variable) {
      return environment.apply(variable.index());
    }
    List<Tree> children = entries(argument, environment);
    children.addAll(holes);
    return alphabet.tree(closures.computeIfAbsent(argument, alphabet::closure), children);
  }
}
