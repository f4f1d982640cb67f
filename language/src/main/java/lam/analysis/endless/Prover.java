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

/**
 * Looks for a {@link Stretch} that repeats for ever in the run from one state. It is sound but
 * incomplete: it may find none where there is one.
 *
 * <p>It runs a prefix of the run, guesses a few states in it at which a round may start, and tries
 * to close a {@link Pattern} from each. If all fail, it takes a longer prefix, until its fuel is
 * used up.
 */
public final class Prover {
  /**
   * The first prefix has this many states, which is enough for a few rounds of the smallest terms.
   */
  private static final int FIRST_WINDOW = 12;

  /**
   * This many states of a prefix are tried as the start of a round. Each try runs the prefix again.
   */
  private static final int STARTS = 4;

  /** Each window is longer than the last by one part in this many. */
  private static final int WINDOW_GROWTH = 2;

  /** One part in this many of a window is taken for the program's start, which does not repeat. */
  private static final int WARM_UP = 3;

  private final Walker walker;
  private final Fuel fuel;
  private final Shortcuts shortcuts;
  private final boolean skipsChains;

  /** The states of the run so far, one for each block. */
  private final List<FrozenState> prefix = new ArrayList<>();

  /** For each state of the prefix, the number of transitions that lead to it. */
  private final List<Long> distances = new ArrayList<>();

  private Prover(Walker walker, boolean skipsChains, FrozenState start, long work) {
    this.skipsChains = skipsChains;
    this.walker = walker;
    fuel = new Fuel(walker, work);
    shortcuts = new Shortcuts(walker, fuel);
    prefix.add(start);
    distances.add(0L);
  }

  /**
   * Finds a stretch that the machine itself reaches, with about this much work. Half of the work
   * goes to a try without {@link Shortcuts}, whose result says more.
   */
  public static @Nullable Stretch find(Walker walker, FrozenState start, long work) {
    Stretch found = new Prover(walker, false, start, work / 2).find();
    return found != null ? found : new Prover(walker, true, start, work / 2).find();
  }

  private @Nullable Stretch find() {
    for (int window = FIRST_WINDOW; extend(window); window += window / WINDOW_GROWTH) {
      for (int start : starts()) {
        Stretch found = tryFrom(start);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  /** Runs on until the prefix has this length. Tells whether the run and the fuel have lasted. */
  private boolean extend(int length) {
    while (prefix.size() < length) {
      long before = walker.store().transitions();
      FrozenState next = skip(prefix.getLast(), true);
      next = next != null ? next : fuel.step(prefix.getLast());
      if (next == null || !fuel.spend(1)) {
        return false;
      }
      prefix.add(next);
      distances.add(distances.getLast() + walker.store().transitions() - before);
    }
    return fuel.spend(0);
  }

  /** Skips the focus if it is a chain whose behaviour is known, and otherwise gives null. */
  private @Nullable FrozenState skip(FrozenState state, boolean isActual) {
    boolean goesUnder = state.goal().phase() == Goal.Phase.NORMAL;
    return skipsChains
        ? shortcuts.skip(state, isActual, () -> goesUnder ? walker.name() : null)
        : null;
  }

  /**
   * Guesses where rounds start: at code that is entered again, but as seldom as possible. Such code
   * belongs to the outermost repetition, and not to an inner one whose length varies.
   */
  private List<Integer> starts() {
    var places = new LinkedHashMap<Block, List<Integer>>();
    for (int i = prefix.size() / WARM_UP; i < prefix.size(); i++) {
      places.computeIfAbsent(prefix.get(i).focus().code(), _ -> new ArrayList<>()).add(i);
    }
    return places.values().stream()
        .filter(it -> it.size() > 1)
        .sorted(Comparator.comparingInt(List::size))
        .limit(STARTS)
        .map(List::getFirst)
        .toList();
  }

  /** Runs from a state of the prefix on unknowns, until a later state matches the pattern. */
  private @Nullable Stretch tryFrom(int start) {
    var pattern = new Pattern(prefix.get(start), fuel, shortcuts);
    long pauses = walker.pauses();
    long transitions = distances.get(start) - walker.store().transitions();
    boolean even = true;
    var entered = new ArrayList<Block>();
    FrozenState state = pattern.start();
    while (entered.size() < prefix.size() - start) {
      entered.add(Unknown.peek(state.focus()));
      FrozenState skipped = skip(state, false);
      even &= skipped == null;
      state = skipped != null ? skipped : fuel.step(state);
      if (state == null || !fuel.spend(1)) {
        return null;
      }
      boolean answers = walker.pauses() > pauses;
      long length = transitions + walker.store().transitions();
      if (pattern.matches(state)) {
        Recurrence sizes = pattern.recurrence();
        // A run in constant space is reported with its exact space. That is known only once the
        // very same state has come again, and no chain was skipped on the way.
        if (sizes.growth() != Endless.Growth.CONSTANT || (!skipsChains && pattern.isRepeated())) {
          return new Stretch(sizes.growth(), even, answers, entered, sizes.piling(), length);
        }
      }
    }
    return null;
  }
}
