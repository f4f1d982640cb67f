package lam.machine.heap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import lam.machine.nodes.Block;
import lam.machine.nodes.PauseNode;
import org.jspecify.annotations.Nullable;

/**
 * An immutable copy of a state by need. Its cells are numbered in the order in which a
 * breadth-first traversal from the roots meets them. So two states have equal images exactly if
 * they have the same code and the same sharing, wherever their cells lie.
 *
 * <p>A {@linkplain Cell#isConstant constant} gets a new number at each pointer to it, since no run
 * can tell whether constants are shared.
 */
public final class Image {
  private final Block focus;
  private final boolean hasPassedMark;
  private final int depth;
  private final int asideCount;
  private final Block[] codes;
  private final byte[] contents;

  /**
   * The environment, the arguments from the bottom, the cells set aside, and all cells' entries.
   */
  private final int[] pointers;

  /** For each marker from the bottom: its cell, and the number of arguments below it. */
  private final int[] markers;

  private final int hash;

  public Image(LazyMachine machine) {
    Heap heap = machine.heap;
    focus = machine.hasJustEntered() ? machine.node.site().block() : machine.node.rest();
    hasPassedMark = focus.isMark() && !(machine.node instanceof PauseNode);
    depth = heap.depth;
    asideCount = machine.aside().size();
    pointers = new int[Math.toIntExact(heap.size - heap.markers())];

    var targets = new ArrayList<>(machine.environment());
    targets.addAll(Arrays.asList(heap.stack).subList(0, depth));
    targets.addAll(machine.aside());
    var cells = new ArrayList<Cell>();
    Map<Cell, Integer> numbers = new IdentityHashMap<>();
    for (int i = 0; i < targets.size(); i++) {
      Cell cell = targets.get(i);
      boolean isShared = cell.content == Cell.EMPTY || (cell.references > 1 && !cell.isConstant());
      Integer known = isShared ? numbers.putIfAbsent(cell, cells.size()) : null;
      pointers[i] = known == null ? cells.size() : known;
      if (known == null) {
        cells.add(cell);
        for (int entry = 0; entry < cell.count(); entry++) {
          targets.add(cell.entry(entry));
        }
      }
    }
    assert targets.size() == pointers.length : "the size is not the number of pointers";

    codes = new Block[cells.size()];
    contents = new byte[cells.size()];
    int mixed = focus.hashCode();
    for (int i = 0; i < codes.length; i++) {
      contents[i] = cells.get(i).content;
      // What an empty cell once held has no effect on the run.
      codes[i] = contents[i] == Cell.EMPTY ? focus.table().start() : cells.get(i).code;
      mixed = 31 * mixed + codes[i].hashCode();
    }
    markers = new int[2 * heap.markers()];
    for (int i = 0; i < heap.markers(); i++) {
      markers[2 * i] = Objects.requireNonNull(numbers.get(heap.marked(i)));
      markers[2 * i + 1] = heap.markedAt(i);
    }
    hash = 31 * (31 * mixed + Arrays.hashCode(pointers)) + Arrays.hashCode(markers);
  }

  /** Puts a machine into this state, with cells of its own. Its counts stay as they are. */
  public void restore(LazyMachine machine) {
    var cells = new Cell[codes.length];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = new Cell(codes[i], contents[i], 1);
      cells[i].references = 0;
    }
    for (int pointer : pointers) {
      cells[pointer].references++;
    }
    Heap heap = machine.heap;
    heap.reset(pointers.length);
    machine.load(focus);
    if (hasPassedMark) {
      machine.passMark();
    }
    int next = 0;
    while (next < focus.freeIndices().length) {
      heap.bind(next, cells[pointers[next++]]);
    }
    for (int marker = 0; heap.depth < depth || marker < markers.length; ) {
      if (marker < markers.length && markers[marker + 1] == heap.depth) {
        heap.mark(cells[markers[marker]]);
        marker += 2;
      } else {
        heap.push(cells[pointers[next++]]);
      }
    }
    machine.aside().clear();
    while (machine.aside().size() < asideCount) {
      machine.aside().addLast(cells[pointers[next++]]);
    }
    for (int i = 0; i < cells.length; i++) {
      int count = entryCount(i);
      cells[i].capture(cells, Arrays.copyOfRange(pointers, next, next + count));
      next += count;
    }
  }

  private int entryCount(int cell) {
    return contents[cell] == Cell.EMPTY ? 0 : codes[cell].freeIndices().length;
  }

  /** The number of pointers in the state. */
  public int size() {
    return pointers.length + markers.length / 2;
  }

  /** Whether the states are equal if their code is compared in this way. */
  public boolean matches(Image other, BiPredicate<Block, Block> isSame) {
    return hasPassedMark == other.hasPassedMark
        && depth == other.depth
        && asideCount == other.asideCount
        && Arrays.equals(pointers, other.pointers)
        && Arrays.equals(markers, other.markers)
        && Arrays.equals(contents, other.contents)
        && isSame.test(focus, other.focus)
        && IntStream.range(0, codes.length).allMatch(i -> isSame.test(codes[i], other.codes[i]));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Image image && hash == image.hash && matches(image, (a, b) -> a == b);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
