package lam.analysis.endless;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import lam.analysis.frozen.FrozenClosure;
import lam.analysis.frozen.FrozenStack;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.Goal;
import lam.machine.nodes.Block;

/**
 * The most general state from which the machine runs through a given stretch.
 *
 * <p>The stretch is run on a copy of its first state whose parts are {@link Unknown}s. Those that
 * it inspects are the pattern's constructors, and the others are its variables. The machine makes
 * the same transitions from every instance of the pattern. So if the stretch leads to an instance
 * of the pattern, whatever the variables stand for, then by induction it repeats for ever.
 */
final class Pattern {
  /** A position in the pattern, with what the later state has at that position. */
  private record Pair(Unknown first, FrozenClosure later) {}

  private final Unknown.Inspections inspections = new Unknown.Inspections();
  private final Unknown focus;
  private final UnknownStack stack;
  private final UnknownStack aside;
  private final Goal goal;
  private final Fuel fuel;
  private final Shortcuts shortcuts;

  /** The substitution of the last match: what the later state has in the place of each unknown. */
  private final Map<Unknown, FrozenClosure> images = new IdentityHashMap<>();

  /** The closures that the round has pushed below all that the next round inspects. */
  private final List<FrozenClosure> buried = new ArrayList<>();

  Pattern(FrozenState first, Fuel fuel, Shortcuts shortcuts) {
    focus = new Unknown(first.focus(), inspections);
    stack = new UnknownStack(first.stack(), inspections);
    aside = new UnknownStack(first.aside(), inspections);
    goal = first.goal();
    this.fuel = fuel;
    this.shortcuts = shortcuts;
  }

  /** Gives the state to run the stretch from. At first all of it is variables. */
  FrozenState start() {
    return new FrozenState(focus, stack, aside, goal);
  }

  /** After a successful match, gives the recurrence that the sizes obey from round to round. */
  Recurrence recurrence() {
    return new Recurrence(images, buried);
  }

  /** After a successful match, tells whether the later state equals the first. */
  boolean isRepeated() {
    return buried.isEmpty()
        && images.entrySet().stream()
            .filter(it -> !it.getKey().isInspected())
            .allMatch(it -> fuel.areEqual(List.of(it.getKey()), List.of(it.getValue())));
  }

  /**
   * Tells whether a later state of the stretch is an instance of the pattern.
   *
   * <p>The later state contains unknowns of the first. To match one of those against a constructor
   * inspects it, which makes the pattern more specific. So matching is repeated up to a fixed
   * point.
   */
  boolean matches(FrozenState later) {
    if (!goal.isSame(later.goal())
        || !FrozenClosure.isSameCode(Unknown.peek(focus), Unknown.peek(later.focus()))) {
      return false;
    }
    for (int before = -1; before != inspections.count; ) {
      before = inspections.count;
      images.clear();
      buried.clear();
      var pairs = new ArrayList<>(List.of(new Pair(focus, later.focus())));
      if (!pairUp(stack, later.stack(), pairs)
          || !pairUp(aside, later.aside(), pairs)
          || !agreeInCode(pairs)
          || !agreeInBehaviour(pairs)) {
        return false;
      }
      buryRest(stack, later.stack());
      buryRest(aside, later.aside());
    }
    return fuel.spend(buried.size());
  }

  /** Pairs each inspected cell of the pattern's stack with the later stack's cell at that depth. */
  private boolean pairUp(UnknownStack first, FrozenStack later, List<Pair> pairs) {
    FrozenStack cell = later;
    for (UnknownStack pattern = first;
        pattern.isInspected();
        pattern = pattern.rest(), cell = cell.rest()) {
      // If the round has popped down to the variable, the stack shrinks and cannot last for ever.
      if (isVariable(cell) || !fuel.spend(1)) {
        return false;
      } else if (pattern.isEmpty() || cell.isEmpty()) {
        return pattern.isEmpty() && cell.isEmpty();
      } else if (!pattern.goal().isSame(cell.goal())
          || pattern.top().waits() != cell.top().waits()) {
        return false;
      }
      pairs.add(new Pair(pattern.top(), cell.top()));
    }
    return true;
  }

  private static boolean isVariable(FrozenStack stack) {
    return stack instanceof UnknownStack unknown && !unknown.isInspected();
  }

  /** Collects the cells of the later stack that lie between the paired ones and the variable. */
  private void buryRest(UnknownStack first, FrozenStack later) {
    FrozenStack cell = later;
    for (UnknownStack pattern = first;
        pattern.isInspected() && !pattern.isEmpty();
        pattern = pattern.rest()) {
      cell = cell.rest();
    }
    while (!isVariable(cell) && !cell.isEmpty()) {
      buried.add(cell.top());
      cell = cell.rest();
    }
  }

  /**
   * Checks that each constructor of the pattern meets the same code, and pairs up their entries.
   */
  private boolean agreeInCode(List<Pair> pairs) {
    for (int next = 0; next < pairs.size(); next++) {
      Pair pair = pairs.get(next);
      images.put(pair.first, pair.later);
      if (pair.first.isInspected() && pair.first != pair.later) {
        Block code = Unknown.peek(pair.first);
        if (!FrozenClosure.isSameCode(code, Unknown.peek(pair.later)) || !fuel.spend(1)) {
          return false;
        }
        for (int i = 0; i < code.freeIndices().length; i++) {
          pairs.add(new Pair(pair.first.part(i), Unknown.peek(pair.later, i)));
        }
      }
    }
    // Where the later state has an unknown, the match has relied on its code. That is recorded only
    // now, so that a match which fails here does not make the pattern more specific.
    for (Pair pair : pairs.stream().filter(it -> it.first.isInspected()).toList()) {
      if (pair.later instanceof Unknown unknown) {
        unknown.inspect();
      }
    }
    return true;
  }

  /**
   * Proves the induction step of each shortcut: the later closure behaves as was assumed of the
   * first.
   */
  private boolean agreeInBehaviour(List<Pair> pairs) {
    for (Pair pair : pairs) {
      Behaviour assumed = pair.first.assumed();
      if (assumed != null && pair.first != pair.later && !shortcuts.behaves(pair.later, assumed)) {
        return false;
      }
    }
    return true;
  }
}
