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
 * What a stretch has looked at in its first state. From any state that agrees in that, the machine
 * makes the same transitions. So if a state of the stretch itself agrees, it repeats for ever.
 */
final class Pattern {
  private record Pair(Unknown first, FrozenClosure later) {}

  private final Unknown.Looks looks = new Unknown.Looks();
  private final Unknown focus;
  private final UnknownStack stack;
  private final UnknownStack aside;
  private final Goal goal;
  private final Fuel fuel;
  private final Shortcuts shortcuts;

  /** What stands in the later state where each unknown stood in the first. */
  private final Map<Unknown, FrozenClosure> images = new IdentityHashMap<>();

  /** The later state's closures that lie below all that the stretch looks at. */
  private final List<FrozenClosure> buried = new ArrayList<>();

  Pattern(FrozenState first, Fuel fuel, Shortcuts shortcuts) {
    focus = new Unknown(first.focus(), looks);
    stack = new UnknownStack(first.stack(), looks);
    aside = new UnknownStack(first.aside(), looks);
    goal = first.goal();
    this.fuel = fuel;
    this.shortcuts = shortcuts;
  }

  /** The first state, of which nothing is known yet. */
  FrozenState start() {
    return new FrozenState(focus, stack, aside, goal);
  }

  /** After a match: how the sizes go on from round to round. */
  Recurrence recurrence() {
    return new Recurrence(images, buried);
  }

  /** After a match: whether the later state is the first one over again. */
  boolean isRepeated() {
    return buried.isEmpty()
        && images.entrySet().stream()
            .filter(it -> !it.getKey().isSeen())
            .allMatch(it -> fuel.areEqual(List.of(it.getKey()), List.of(it.getValue())));
  }

  /** To tell that may look at more of the first state, in which the later must then agree too. */
  boolean matches(FrozenState later) {
    if (!goal.isSame(later.goal())
        || !FrozenClosure.isSameCode(Unknown.peek(focus), Unknown.peek(later.focus()))) {
      return false;
    }
    for (int before = -1; before != looks.count; ) {
      before = looks.count;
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

  /** Lists the cells that were looked at with those of a later stack, which is no shorter. */
  private boolean pairUp(UnknownStack first, FrozenStack later, List<Pair> pairs) {
    FrozenStack then = later;
    for (UnknownStack now = first; now.isSeen(); now = now.rest(), then = then.rest()) {
      if ((then instanceof UnknownStack unknown && !unknown.isSeen()) || !fuel.spend(1)) {
        return false;
      } else if (now.isEmpty() || then.isEmpty()) {
        return now.isEmpty() && then.isEmpty();
      } else if (!now.goal().isSame(then.goal()) || now.top().waits() != then.top().waits()) {
        return false;
      }
      pairs.add(new Pair(now.top(), then.top()));
    }
    return true;
  }

  private void buryRest(UnknownStack first, FrozenStack later) {
    FrozenStack then = later;
    for (UnknownStack now = first; now.isSeen() && !now.isEmpty(); now = now.rest()) {
      then = then.rest();
    }
    while (!(then instanceof UnknownStack unknown && !unknown.isSeen()) && !then.isEmpty()) {
      buried.add(then.top());
      then = then.rest();
    }
  }

  /** Adds the pairs of the entries, as deep as the stretch has looked. */
  private boolean agreeInCode(List<Pair> pairs) {
    for (int next = 0; next < pairs.size(); next++) {
      Pair pair = pairs.get(next);
      images.put(pair.first, pair.later);
      if (pair.first.isSeen() && pair.first != pair.later) {
        Block code = Unknown.peek(pair.first);
        if (!FrozenClosure.isSameCode(code, Unknown.peek(pair.later)) || !fuel.spend(1)) {
          return false;
        }
        for (int i = 0; i < code.freeIndices().length; i++) {
          pairs.add(new Pair(pair.first.part(i), Unknown.peek(pair.later, i)));
        }
      }
    }
    // Only now, since a failed match should not narrow the pattern.
    for (Pair pair : pairs.stream().filter(it -> it.first.isSeen()).toList()) {
      if (pair.later instanceof Unknown unknown) {
        unknown.look();
      }
    }
    return true;
  }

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
