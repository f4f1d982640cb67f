package lam.machine.plan;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.Arrays;
import java.util.Objects;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * One closure that a lap allocates: its code, the cells of its entries, and the cell that receives
 * it.
 */
public final class Allocation {
  /** The value of {@link #origin} if the plan knows the closure's very code. */
  public static final int KNOWN = 0;

  private static final int[] NO_OTHERS = {};

  public final int cell;
  public final @Nullable Allocation next;

  /**
   * The closure's code. Unless the origin is {@link #KNOWN}, this is only code of the same shape.
   */
  public final Block code;

  /**
   * Where to find the right copy of the code, if its shape has several: it is the subterm at {@link
   * #offset} in the code of the closure in this cell.
   */
  public final int origin;

  public final int offset;

  private final int weight;
  private final int inputWeight;
  private final boolean isSplit;
  private final boolean closed;
  private final int first;
  private final int second;
  private final int third;
  private final int fourth;

  @CompilationFinal(dimensions = 1)
  private final int[] others;

  Allocation(Symbol symbol, Shapes shapes, boolean isSplit, @Nullable Allocation next) {
    this.isSplit = isSplit;
    this.next = next;
    cell = symbol.cell;
    code = Objects.requireNonNull(symbol.code);
    weight = code.weight();
    inputWeight = code.inputWeight();
    CodeShape source = shapes.of(Objects.requireNonNull(symbol.origin.code));
    source.mustStayUnique |= !source.hasCopies;
    origin = source.hasCopies ? symbol.origin.cell : KNOWN;
    offset = symbol.offset;
    closed = code.constant() != null;
    first = cellOf(symbol, 0);
    second = cellOf(symbol, 1);
    third = cellOf(symbol, 2);
    fourth = cellOf(symbol, 3);
    int more = symbol.entries.length - Closure.INLINE;
    others = more > 0 ? new int[more] : NO_OTHERS;
    for (int i = 0; i < more; i++) {
      others[i] = cellOf(symbol, Closure.INLINE + i);
    }
  }

  private static int cellOf(Symbol symbol, int entry) {
    return entry < symbol.entries.length ? symbol.entries[entry].cell : Cells.NONE;
  }

  /** The cells of the new closure's entries. */
  public int[] entries() {
    int[] cells =
        Arrays.copyOf(new int[] {first, second, third, fourth}, code.freeIndices().length);
    for (int i = 0; i < others.length; i++) {
      cells[Closure.INLINE + i] = others[i];
    }
    return cells;
  }

  /**
   * Allocates the closure with its size summed in a {@code long}. If that size is not narrow it may
   * be wrong, and the caller must discard the closure. Gives null if the right copy of the code has
   * not been looked up yet, which {@link #make} does.
   */
  @ExplodeLoop
  @Nullable Closure makeNarrow(Closure[] cells, int base) {
    Code own = origin == KNOWN ? code : cells[base + origin].code().inner(offset);
    if (own == null || closed) {
      return own == null ? null : own.constant();
    }
    Closure a = cells[base + first];
    Closure b = cells[base + second];
    long size = weight + a.narrowSize() + b.narrowSize();
    if (third == Cells.NONE && !isSplit) {
      return new Closure(own, size, a, b, Closure.NONE, Closure.NONE);
    }
    Closure c = cells[base + third];
    Closure d = cells[base + fourth];
    size += c.narrowSize() + d.narrowSize();
    if (others.length == 0 && !isSplit) {
      return new Closure(own, size, a, b, c, d);
    }
    long input = isSplit ? inputWeight + a.input() + b.input() + c.input() + d.input() : 0;
    Closure[] rest = others.length == 0 ? Closure.NO_OTHERS : new Closure[others.length];
    long seen = size;
    for (int i = 0; i < others.length; i++) {
      rest[i] = cells[base + others[i]];
      size += rest[i].narrowSize();
      input += isSplit ? rest[i].input() : 0;
      seen |= size;
    }
    return Closure.narrow(own, size | (seen & -Closure.NARROW), input, a, b, c, d, rest);
  }

  /** Allocates the closure, whatever its size. */
  Closure make(Closure[] cells, int base) {
    Code own = code;
    if (origin != KNOWN) {
      var outer = (Block) cells[base + origin].code();
      own = outer.inner(offset);
      own = own != null ? own : outer.findInner(offset);
    }
    if (closed) {
      return Objects.requireNonNull(own.constant());
    }
    Closure[] rest = others.length == 0 ? Closure.NO_OTHERS : new Closure[others.length];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = cells[base + others[i]];
    }
    return Closure.of(
        own,
        cells[base + first],
        cells[base + second],
        cells[base + third],
        cells[base + fourth],
        rest);
  }
}
