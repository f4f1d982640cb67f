package lam.analysis.heap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.analysis.frozen.Goal;
import lam.cost.CellView;
import lam.machine.heap.Cell;
import lam.machine.heap.Heap;
import lam.machine.heap.LazyMachine;
import lam.machine.nodes.Block;
import lam.machine.nodes.TransitionNode;
import lam.request.Endless;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a stretch of a run by need repeats for ever. This is a frame argument, as in
 * separation logic.
 *
 * <p>The <em>footprint</em> of a stretch is the part of its first state that it has used: the
 * environment, the entries that it has popped, and the cells that it has <em>opened</em>, by
 * entering, updating or freeing them. Cells that these point to are <em>opaque</em>: the stretch
 * has only moved or copied pointers to them. All the rest is the <em>frame</em>, which the stretch
 * leaves as it is. The frame matters in one way alone. A cell is <em>pinned</em> if the frame, or
 * an opaque cell, points to it. A pinned cell cannot be freed, and gets a marker if it is a thunk.
 *
 * <p>The stretch repeats if an injective map takes the footprint into the last state, such that:
 *
 * <ol>
 *   <li>the control, the environment and the tops of the stacks correspond, and no stack is lower;
 *   <li>each opened cell goes to a cell with the same content, which the stretch has itself opened
 *       or made;
 *   <li>an opened cell is pinned exactly if its image is, and a pinned opaque cell has a pinned
 *       image.
 * </ol>
 *
 * <p>By these conditions the run makes the same moves again from the last state, and its size
 * changes by the same amount. By the first two, the image lies in what the stretch has determined,
 * whatever the frame was, so the same map fits after the second round too. Whether an image is
 * pinned then depends only on the stretch and, monotonically, on whether it was pinned before. So
 * the third condition also holds again, and by induction all three hold after every round.
 */
public final class Footprint implements Heap.Reader {
  /**
   * A stretch that repeats for ever.
   *
   * @param transitions the length of a round
   * @param growth the pointers that each round adds to the state
   * @param answers whether each round finds a part of a normal form or of data
   * @param code a place that each round passes, in the user's own text if there is one
   * @param piling the code of most of the cells that a round leaves behind
   */
  public record Repeat(
      long transitions, long growth, boolean answers, @Nullable Span code, @Nullable Span piling) {
    public Endless endless() {
      return new Endless(
          growth > 0 ? Endless.Growth.LINEAR : Endless.Growth.CONSTANT, true, code, piling);
    }
  }

  /** What an opened cell held in the first state. */
  private record Before(Block code, CellView.Content content, List<Cell> entries) {}

  /** The first stretch that is tried has at most this many moves, and each later one twice more. */
  private static final long FIRST_STRETCH = 16;

  private final HeapWalker walker;
  private final LazyMachine machine;
  private final Heap heap;

  // The first state.
  private final TransitionNode node;
  private final Goal goal;
  private final boolean isResuming;
  private final long size;
  private final long steps;
  private final long marks;
  private final long restarts;
  private final List<Cell> environment;
  private final List<Cell> arguments;
  private final List<Cell> marked;
  private final int[] markedAt;
  private final List<Cell> aside;
  private final List<Goal> asideGoals;

  /** How many arguments and markers, from the bottom, the stretch has not popped. */
  private int untouchedArguments;

  private int untouchedMarkers;

  private final Map<Cell, Before> opened = new IdentityHashMap<>();
  private final Set<Cell> made = Collections.newSetFromMap(new IdentityHashMap<>());
  private @Nullable Span code;

  /** The pointers that comparisons have looked at. */
  private long compared;

  private Footprint(HeapWalker walker) {
    this.walker = walker;
    machine = walker.machine;
    heap = machine.heap();
    node = machine.node();
    goal = walker.goal;
    isResuming = walker.isResuming;
    size = heap.size();
    steps = machine.work();
    marks = walker.marks;
    restarts = walker.restarts;
    environment = machine.environment();
    arguments = IntStream.range(0, heap.depth()).mapToObj(heap::argument).toList();
    marked = IntStream.range(0, heap.markers()).mapToObj(heap::marked).toList();
    markedAt = IntStream.range(0, heap.markers()).map(heap::markedAt).toArray();
    aside = List.copyOf(machine.aside());
    asideGoals = List.copyOf(walker.aside);
    untouchedArguments = arguments.size();
    untouchedMarkers = marked.size();
    walker.untouchedAside = aside.size();
    heap.tell(this);
  }

  /**
   * Follows a run on fixed inputs, and gives a stretch that it repeats for ever. As in Brent's
   * method, the stretch's start moves on at doubling intervals.
   *
   * @param fuel about the most moves, and pointers compared, before it gives up with null
   */
  public static @Nullable Repeat find(HeapWalker walker, long fuel) {
    long spent = 0;
    for (long length = FIRST_STRETCH; spent < fuel; length *= 2) {
      var stretch = new Footprint(walker);
      long moves = 0;
      for (; moves < length && spent + moves + stretch.compared < fuel; moves++) {
        if (!stretch.extend()) {
          return null;
        } else if (stretch.repeats()) {
          return stretch.repeat();
        }
      }
      spent += moves + stretch.compared;
    }
    return null;
  }

  @Override
  public void opens(Cell cell) {
    if (!made.contains(cell)) {
      opened.computeIfAbsent(cell, _ -> new Before(cell.code(), cell.content(), cell.entries()));
    }
  }

  @Override
  public void makes(Cell cell) {
    made.add(cell);
  }

  /** Makes one more move, and tells whether the run had one. */
  private boolean extend() {
    Span here = machine.node().site().span();
    if (here != null && (code == null || (code.file().isBuiltIn() && !here.file().isBuiltIn()))) {
      code = here;
    }
    Places.Place hole = walker.hole();
    if (hole != null) {
      walker.choose(walker.places().fixed(hole));
    }
    boolean goesOn = walker.move() == HeapWalker.Move.MADE;
    untouchedArguments = Math.min(untouchedArguments, heap.depth());
    untouchedMarkers = Math.min(untouchedMarkers, heap.markers());
    return goesOn;
  }

  private boolean repeats() {
    if (!hasSameControl() || !hasRoomForStacks()) {
      return false;
    }
    var map = new Embedding();
    return map.takesRoots() && map.takesOpenedCells() && map.keepsPins();
  }

  private boolean hasSameControl() {
    return machine.node() == node
        && machine.work() > steps
        && heap.size() >= size
        && walker.isResuming == isResuming
        && walker.goal.equals(goal);
  }

  /** A stack may have grown, unless some move has depended on where its bottom is. */
  private boolean hasRoomForStacks() {
    boolean restarted = walker.restarts > restarts;
    return fits(heap.depth(), arguments.size(), restarted || walker.marks > marks)
        && fits(heap.markers(), marked.size(), restarted)
        && fits(walker.aside.size(), aside.size(), walker.untouchedAside < 0);
  }

  private static boolean fits(int height, int before, boolean sawBottom) {
    return sawBottom ? height == before : height >= before;
  }

  private int untouchedAside() {
    return Math.max(0, walker.untouchedAside);
  }

  /** The map from the footprint's cells into the current state. The roots leave it no choice. */
  private final class Embedding {
    private final Map<Cell, Cell> images = new IdentityHashMap<>();
    private final Set<Cell> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    private final ArrayDeque<Cell> todo = new ArrayDeque<>();

    /** For each cell, the pointers to it within the footprint. */
    private final Map<Cell, Integer> within = new IdentityHashMap<>();

    private boolean maps(Cell cell, Cell image) {
      compared++;
      Cell known = images.putIfAbsent(cell, image);
      if (known == null) {
        todo.add(cell);
      }
      return known == null ? taken.add(image) : known == image;
    }

    private boolean mapsPointers(List<Cell> cells, IntFunction<Cell> now) {
      for (int i = 0; i < cells.size(); i++) {
        within.merge(cells.get(i), 1, Integer::sum);
        if (!maps(cells.get(i), now.apply(i))) {
          return false;
        }
      }
      return true;
    }

    boolean takesRoots() {
      int bottom = untouchedArguments + heap.depth() - arguments.size();
      int usedAside = aside.size() - untouchedAside();
      List<Cell> asideNow = machine.aside().stream().limit(usedAside).toList();
      return mapsPointers(environment, machine.environment()::get)
          && mapsPointers(
              arguments.subList(untouchedArguments, arguments.size()),
              i -> heap.argument(bottom + i))
          && takesMarkers(bottom)
          && mapsPointers(aside.subList(0, usedAside), asideNow::get)
          && asideGoals
              .reversed()
              .subList(0, usedAside)
              .equals(walker.aside.reversed().subList(0, usedAside));
    }

    /** The markers must stand between the same arguments, and no other marker among those. */
    private boolean takesMarkers(int bottom) {
      int more = heap.markers() - marked.size();
      for (int i = untouchedMarkers; i < marked.size(); i++) {
        if (heap.markedAt(i + more) - bottom != markedAt[i] - untouchedArguments
            || !maps(marked.get(i), heap.marked(i + more))) {
          return false;
        }
      }
      int below = untouchedMarkers + more - 1;
      return below < 0 || heap.markedAt(below) <= bottom;
    }

    boolean takesOpenedCells() {
      while (!todo.isEmpty()) {
        Cell cell = todo.remove();
        Before before = opened.get(cell);
        Cell image = Objects.requireNonNull(images.get(cell));
        if (before != null
            && !((made.contains(image) || opened.containsKey(image))
                && image.content() == before.content
                && (image.code() == before.code || before.content == CellView.Content.EMPTY)
                && mapsPointers(before.entries, image::entry))) {
          return false;
        }
      }
      assert images.keySet().containsAll(opened.keySet()) : "a cell was opened out of reach";
      return true;
    }

    /**
     * The frame's pointers never change. So a cell was pinned in the first state if it now has more
     * references than the part of the state that the stretch has determined gives it.
     */
    boolean keepsPins() {
      var pointers = new ArrayList<>(machine.environment());
      IntStream.range(untouchedArguments, heap.depth())
          .forEach(i -> pointers.add(heap.argument(i)));
      machine.aside().stream().limit(walker.aside.size() - untouchedAside()).forEach(pointers::add);
      Stream.concat(opened.keySet().stream(), made.stream())
          .forEach(it -> pointers.addAll(it.entries()));
      compared += opened.size() + made.size();
      var determined = new IdentityHashMap<Cell, Integer>();
      pointers.forEach(cell -> determined.merge(cell, 1, Integer::sum));
      for (Map.Entry<Cell, Cell> pair : images.entrySet()) {
        Cell cell = pair.getKey();
        boolean wasPinned = cell.references() > determined.getOrDefault(cell, 0);
        boolean isPinned = pair.getValue().references() > within.getOrDefault(cell, 0);
        if (wasPinned != isPinned && (wasPinned || opened.containsKey(cell))) {
          return false;
        }
      }
      return true;
    }
  }

  private Repeat repeat() {
    var pointers = new HashMap<Span, Integer>();
    for (Cell cell : made) {
      Span span = cell.code().isInput() ? null : cell.code().span();
      if (span != null && cell.references() > 0) {
        pointers.merge(span, cell.references(), Integer::sum);
      }
    }
    long growth = heap.size() - size;
    Span piling =
        pointers.entrySet().stream()
            .max(
                Map.Entry.<Span, Integer>comparingByValue()
                    .thenComparing(it -> it.getKey().toString()))
            .map(Map.Entry::getKey)
            .orElse(null);
    return new Repeat(
        machine.work() - steps,
        growth,
        walker.restarts > restarts,
        code,
        growth > 0 ? piling : null);
  }
}
