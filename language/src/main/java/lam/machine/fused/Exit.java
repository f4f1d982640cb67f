package lam.machine.fused;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Effect;
import lam.machine.Form;
import lam.machine.Meter;
import lam.machine.nodes.TransitionNode;
import org.jspecify.annotations.Nullable;

/**
 * All that a lap changes, as data: its figures, the closures that outlive it, and its pushes.
 * Nothing changes before the exit is taken, so a lap that may not be taken costs no exactness.
 *
 * <p>The parts are linked lists, which the JVM walks faster than short arrays, and which Graal
 * unrolls.
 */
final class Exit {
  /** What the size of the closure in a cell adds to the size, the time and the bound. */
  private static final class Summand {
    final int cell;
    final long size;
    final long time;
    final long bound;
    final @Nullable Summand next;

    Summand(int cell, Effect effect, int i, @Nullable Summand next) {
      this.cell = cell;
      this.next = next;
      size = effect.size().factor(i);
      time = effect.time().factor(i);
      bound = effect.bound().factor(i);
    }
  }

  /** A peak's factor for the closure in a cell. After its last, a peak has its constant. */
  private record Peak(int cell, long factor, boolean constant, @Nullable Peak next) {}

  private record Move(int from, int to, @Nullable Move next) {}

  final List<TransitionNode> nodes;
  final int steps;
  final int depthChange;

  /** How many cells above the stack it uses, and about how much compiled code it makes. */
  final int cells;

  final int cost;

  private final Effect effect;
  private final int[] sized;
  private final long counts;
  private final long size;
  private final long time;
  private final long bound;
  private final @Nullable Summand summands;
  private final @Nullable Peak peaks;
  private final @Nullable Making makings;

  /** Popped closures that a push would overwrite before they are used go to other cells first. */
  private final @Nullable Move saves;

  private final @Nullable Move pushes;
  private final int head;
  private final boolean headUnknown;

  Exit(Symbolic lap, Shapes shapes) {
    nodes = lap.nodes;
    steps = nodes.size();
    depthChange = lap.pushed.size() - lap.pops;
    int[] used = usedSizes(lap);
    effect = effect(lap, used);
    counts = effect.counts();
    size = effect.size().pointers();
    time = effect.time().pointers();
    bound = effect.bound().pointers();
    sized = new int[used.length];
    Summand summand = null;
    for (int i = 0; i < used.length; i++) {
      sized[i] = lap.sized.get(used[i]).cell;
      summand = new Summand(sized[i], effect, i, summand);
    }
    summands = summand;
    peaks = effect.peaks().length > 1 ? peaks(effect.peaks(), sized) : null;

    var roots = new ArrayList<>(lap.pushed);
    roots.add(lap.head);
    List<Symbol> kept = lap.madeFor(roots);
    int free = lap.cells;
    int entries = 0;
    for (Symbol symbol : kept) {
      symbol.cell = free++;
      entries += symbol.entries.length;
    }
    Making making = null;
    for (Symbol symbol : kept.reversed()) {
      making = new Making(symbol, shapes, making);
    }
    makings = making;

    // The pushes go from the bottom up.
    Move save = null;
    Move push = null;
    for (int i = lap.pushed.size() - 1; i >= 0; i--) {
      int from = lap.pushed.get(i).cell;
      int to = i - lap.pops;
      if (from < to && from < 0 && lap.pushed.get(from + lap.pops).cell != from) {
        save = new Move(from, free, save);
        from = free++;
      }
      push = from == to ? push : new Move(from, to, push);
    }
    saves = save;
    pushes = push;
    head = lap.head.cell;
    headUnknown = lap.head.code == null;
    cells = free + Closure.INLINE;
    cost = 4 + used.length + 3 * kept.size() + entries / 2 + lap.pushed.size();
  }

  /** Those of the lap's sized closures that have not cancelled out. */
  private static int[] usedSizes(Symbolic lap) {
    int[] used = new int[lap.sized.size()];
    int count = 0;
    for (int i = 0; i < used.length; i++) {
      boolean needed = lap.size.factor(i) != 0 || lap.time.factor(i) != 0;
      for (Form peak : lap.peaks) {
        needed |= peak.factor(i) != 0;
      }
      used[count] = i;
      count += needed ? 1 : 0;
    }
    return Arrays.copyOf(used, count);
  }

  private static Effect effect(Symbolic lap, int[] used) {
    var peaks = new Form[lap.peaks.size()];
    Form bound = Form.ZERO.plus(Burst.NO_PEAK, Burst.NO_PEAK / 2);
    for (int i = 0; i < peaks.length; i++) {
      peaks[i] = lap.peaks.get(i).over(used);
      bound = i == 0 ? peaks[i] : bound.max(peaks[i]);
    }
    return new Effect(
        lap.nodes.size(), lap.counts, lap.size.over(used), lap.time.over(used), peaks, bound);
  }

  private static @Nullable Peak peaks(Form[] forms, int[] cells) {
    Peak list = null;
    for (Form form : forms) {
      list = new Peak(0, form.pointers(), true, list);
      for (int i = 0; i < cells.length; i++) {
        list = form.factor(i) == 0 ? list : new Peak(cells[i], form.factor(i), false, list);
      }
    }
    return list;
  }

  /**
   * Takes the exit if all its sizes are narrow and within the limit, in a run that is not split. In
   * compiled code the lap's cells are not the stack's: they become registers.
   *
   * @return the head, or null if nothing has changed
   */
  @ExplodeLoop
  @Nullable Closure takeNarrow(Closure[] cells, int base, Closure[] stack, int depth, Burst burst) {
    long seen = 0;
    long grown = size;
    long spent = time;
    long highest = bound;
    for (Summand it = summands; it != null; it = it.next) {
      long s = cells[base + it.cell].narrowSize();
      seen |= s;
      grown += it.size * s;
      spent += it.time * s;
      highest += it.bound * s;
    }
    for (Making it = makings; it != null; it = it.next) {
      Closure made = it.makeNarrow(cells, base);
      if (made == null) {
        return null;
      }
      seen |= made.narrowSize();
      cells[base + it.cell] = made;
    }
    long before = burst.size;
    if (rarely((seen & -Closure.NARROW) != 0)) {
      return null;
    } else if (CompilerDirectives.injectBranchProbability(.1, before + highest > burst.peak)) {
      long reached = before + (peaks == null ? highest : highestPeak(cells, base));
      if (rarely(reached > burst.headroom)) {
        return null;
      }
      burst.peak = Math.max(burst.peak, reached);
    }
    burst.time += steps * before + spent;
    burst.size = before + grown;
    burst.steps += steps;
    burst.counts += counts;
    return push(cells, base, stack, depth);
  }

  @ExplodeLoop
  private long highestPeak(Closure[] cells, int base) {
    long highest = Long.MIN_VALUE;
    long sum = 0;
    for (Peak it = peaks; it != null; it = it.next) {
      if (it.constant) {
        highest = Math.max(highest, sum + it.factor);
        sum = 0;
      } else {
        sum += it.factor * cells[base + it.cell].narrowSize();
      }
    }
    return highest;
  }

  /** The same for all sizes and colours. It gives null only at the space limit. */
  @Nullable Closure take(Closure[] stack, int depth, Meter meter) {
    var closures = new Closure[sized.length];
    for (int i = 0; i < closures.length; i++) {
      closures[i] = stack[depth + sized[i]];
    }
    if (!meter.follow(effect, closures)) {
      return null;
    }
    for (Making it = makings; it != null; it = it.next) {
      stack[depth + it.cell] = it.make(stack, depth);
    }
    Closure entered = push(stack, depth, stack, depth);
    if (headUnknown) {
      meter.changePointers(0, -entered.code().inputWeight());
    }
    return entered;
  }

  @ExplodeLoop
  private Closure push(Closure[] cells, int base, Closure[] stack, int depth) {
    Closure entered = cells[base + head];
    for (Move it = saves; it != null; it = it.next) {
      cells[base + it.to] = cells[base + it.from];
    }
    for (Move it = pushes; it != null; it = it.next) {
      stack[depth + it.to] = cells[base + it.from];
    }
    return entered;
  }

  static boolean rarely(boolean condition) {
    return CompilerDirectives.injectBranchProbability(
        CompilerDirectives.SLOWPATH_PROBABILITY, condition);
  }
}
