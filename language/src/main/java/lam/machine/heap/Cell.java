package lam.machine.heap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import lam.cost.CellView;
import lam.machine.nodes.Block;
import lam.term.Names;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** A cell of the heap. It holds a closure, and counts the pointers that lead to it. */
public final class Cell implements CellView {
  /** How many entries are stored as fields. Nearly all closures have no more. */
  public static final int INLINE = 4;

  // These are the ordinals of Content. A byte takes less room than a reference, and no card mark.
  static final byte VALUE = 0;
  static final byte THUNK = 1;
  static final byte EMPTY = 2;

  private static final List<Content> CONTENTS = List.of(Content.values());

  // Generated code lies in this package, and uses the fields directly.
  Block code;
  int references;
  byte content;
  @Nullable Cell first;
  @Nullable Cell second;
  @Nullable Cell third;
  @Nullable Cell fourth;
  Cell @Nullable [] others;

  /** A cell without entries. */
  Cell(Block code, byte content, int references) {
    this.code = code;
    this.content = content;
    this.references = references;
  }

  public Block code() {
    return code;
  }

  @Override
  public Content content() {
    return CONTENTS.get(content);
  }

  @Override
  public int references() {
    return references;
  }

  /** The number of entries. A cell that is empty, or has been collected, has none. */
  public int count() {
    return first == null ? 0 : code.freeIndices().length;
  }

  /** Entry {@code i} of the environment, innermost binder first. */
  public Cell entry(int i) {
    return Objects.requireNonNull(
        switch (i) {
          case 0 -> first;
          case 1 -> second;
          case 2 -> third;
          case 3 -> fourth;
          default -> Objects.requireNonNull(others)[i - INLINE];
        });
  }

  public List<Cell> entries() {
    var entries = new Cell[count()];
    Arrays.setAll(entries, this::entry);
    return List.of(entries);
  }

  /** Whether entering the cell pushes a marker. */
  public boolean isSharedThunk() {
    return content == THUNK && references > 1;
  }

  /** Whether the cell can never change and holds nothing, so that its identity does not matter. */
  public boolean isConstant() {
    return content == VALUE && first == null && code.term() instanceof Term.Lam;
  }

  /** Copies the entries into the first slots. */
  void unpack(@Nullable Cell[] slots) {
    if (first != null) {
      slots[0] = first;
      if (second != null) {
        slots[1] = second;
        if (third != null) {
          slots[2] = third;
          slots[3] = fourth;
          for (int i = 0; others != null && i < others.length; i++) {
            slots[INLINE + i] = others[i];
          }
        }
      }
    }
  }

  /** Sets the entries to the cells in these slots. The cell must have none. */
  void capture(Cell[] slots, int[] captured) {
    int count = captured.length;
    if (count > 0) {
      first = slots[captured[0]];
      if (count > 1) {
        second = slots[captured[1]];
        if (count > 2) {
          third = slots[captured[2]];
          if (count > 3) {
            fourth = slots[captured[3]];
            if (count > INLINE) {
              captureOthers(slots, captured);
            }
          }
        }
      }
    }
  }

  private void captureOthers(Cell[] slots, int[] captured) {
    var rest = new Cell[captured.length - INLINE];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = slots[captured[INLINE + i]];
    }
    others = rest;
  }

  /** Counts one more pointer to each entry. */
  void shareEntries() {
    if (first != null) {
      first.references++;
      if (second != null) {
        second.references++;
        if (third != null) {
          third.references++;
          if (fourth != null) {
            fourth.references++;
            for (int i = 0; others != null && i < others.length; i++) {
              others[i].references++;
            }
          }
        }
      }
    }
  }

  /** Drops the entries, so that the JVM does not keep alive what the machine has let go of. */
  void clear() {
    first = null;
    second = null;
    third = null;
    fourth = null;
    others = null;
  }

  @Override
  public Term term() {
    return code.term();
  }

  @Override
  public List<Binding> environment() {
    int[] indices = code.freeIndices();
    List<String> names = Names.distinct(code.names());
    var environment = new ArrayList<Binding>(count());
    for (int i = 0; i < count(); i++) {
      environment.add(new Binding(indices[i], names.get(i), entry(i)));
    }
    return environment;
  }
}
