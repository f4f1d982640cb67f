package lam.analysis.endless;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.Goal;
import lam.analysis.frozen.Walker;
import lam.machine.nodes.Block;
import lam.request.Endless;
import org.jspecify.annotations.Nullable;

/** Looks for a {@link Stretch} in the run from one state. It may find none where there is one. */
public final class Prover {
  /** The first stretches are looked for among so many states. */
  private static final int FIRST_WINDOW = 12;

  /** So many states of a window are tried as the start of a stretch. */
  private static final int STARTS = 4;

  private final Walker walker;
  private final Route route;
  private final Fuel total;
  private final Shortcuts shortcuts;
  private final boolean passesChains;
  private final List<FrozenState> trail = new ArrayList<>();

  /** The transitions that lead to each state of the trail. */
  private final List<Long> distances = new ArrayList<>();

  private Prover(Walker walker, Route route, boolean passesChains, FrozenState start, long work) {
    this.passesChains = passesChains;
    this.walker = walker;
    this.route = route;
    total = new Fuel(walker, work);
    shortcuts = new Shortcuts(walker, total, route != Route.IN_TURN);
    trail.add(start);
    distances.add(0L);
  }

  /** A loop that the machine comes to, found with about so much work. */
  public static @Nullable Stretch find(Walker walker, FrozenState start, long work) {
    Stretch loop = new Prover(walker, Route.IN_TURN, false, start, work / 2).find();
    return loop != null ? loop : new Prover(walker, Route.IN_TURN, true, start, work / 2).find();
  }

  /** A loop in some part of the normal form. The machine comes to it unless another is earlier. */
  public static @Nullable Stretch findInAnyPart(Walker walker, FrozenState start, long work) {
    Stretch loop = new Prover(walker, Route.LAST_HARD, true, start, work / 2).find();
    return loop != null ? loop : new Prover(walker, Route.FIRST_HARD, true, start, work / 2).find();
  }

  private @Nullable Stretch find() {
    for (int window = FIRST_WINDOW; extend(window); window += window / 2) {
      for (int start : starts()) {
        Stretch loop = stretch(start);
        if (loop != null) {
          return loop;
        }
      }
    }
    return null;
  }

  private boolean extend(int length) {
    while (trail.size() < length) {
      long before = walker.store().transitions();
      FrozenState next = pass(trail.getLast(), true);
      next = next != null ? next : route.step(trail.getLast(), walker, total);
      if (next == null || !total.spend(1)) {
        return false;
      }
      trail.add(next);
      distances.add(distances.getLast() + walker.store().transitions() - before);
    }
    return total.spend(0);
  }

  private @Nullable FrozenState pass(FrozenState state, boolean isActual) {
    boolean goesUnder = state.goal().phase() == Goal.Phase.NORMAL;
    return passesChains
        ? shortcuts.pass(state, isActual, () -> goesUnder ? walker.name() : null)
        : null;
  }

  /** Code that comes again seldom belongs to the outermost loop, and so lies in no chain. */
  private List<Integer> starts() {
    var places = new LinkedHashMap<Block, List<Integer>>();
    for (int i = trail.size() / 3; i < trail.size(); i++) {
      places.computeIfAbsent(trail.get(i).focus().code(), _ -> new ArrayList<>()).add(i);
    }
    return places.values().stream()
        .filter(it -> it.size() > 1)
        .sorted(Comparator.comparingInt(List::size))
        .limit(STARTS)
        .map(List::getFirst)
        .toList();
  }

  /** Runs on from a state of the trail, until it comes to one that agrees with it. */
  private @Nullable Stretch stretch(int start) {
    var pattern = new Pattern(trail.get(start), total, shortcuts);
    long pauses = walker.pauses();
    long transitions = distances.get(start) - walker.store().transitions();
    boolean even = route == Route.IN_TURN;
    var entered = new ArrayList<Block>();
    FrozenState state = pattern.start();
    while (entered.size() < trail.size() - start) {
      entered.add(Unknown.peek(state.focus()));
      FrozenState passed = pass(state, false);
      even &= passed == null;
      state = passed != null ? passed : route.step(state, walker, total);
      if (state == null || !total.spend(1)) {
        return null;
      }
      boolean answers = walker.pauses() > pauses;
      long length = transitions + walker.store().transitions();
      if (pattern.matches(state)) {
        Recurrence sizes = pattern.recurrence();
        // In constant space the very state comes again, and only that tells the run's space.
        if (sizes.growth() != Endless.Growth.CONSTANT || (!passesChains && pattern.isRepeated())) {
          return new Stretch(sizes.growth(), even, answers, entered, sizes.piling(), length);
        }
      }
    }
    return null;
  }
}
