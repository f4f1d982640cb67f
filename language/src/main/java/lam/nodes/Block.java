package lam.nodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import lam.data.Unread;
import lam.machine.Code;
import lam.machine.Slots;
import lam.machine.Store;
import lam.syntax.FreeIndices;
import lam.syntax.Span;
import lam.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a term's spine: its applications and abstractions, down to the head variable. They
 * run in that order, without a choice. They are made when a closure of the term is first entered,
 * so code that never runs costs no nodes.
 */
public final class Block extends Code {
  /** Every store has this many slots. A block that needs more is not entered by the fast paths. */
  public static final int USUAL_SLOTS = 128;

  private final CodeTable table;
  private List<String> binderNames = List.of();
  private @Nullable TransitionNode first;

  Block(
      CodeTable table,
      Term term,
      int[] freeIndices,
      List<String> names,
      @Nullable Span span,
      boolean input) {
    super(term, freeIndices, names, span, input);
    this.table = table;
  }

  public CodeTable table() {
    return table;
  }

  public TransitionNode first() {
    return first != null ? first : build();
  }

  /** The first node of a block that is known to have nodes. It spares the interpreter a call. */
  public TransitionNode prepared() {
    return Objects.requireNonNull(first);
  }

  private TransitionNode build() {
    var names = new ArrayList<String>();
    binderNames = names;
    TransitionNode built = BlockBuilder.build(this, names);
    first = built;
    // Reading input needs the closure that was entered, which the fast paths do not keep.
    setEntry(slotCount() <= USUAL_SLOTS && !Unread.is(term()) ? 0 : UNPREPARED);
    return built;
  }

  /** All the nodes, in order. */
  public List<TransitionNode> nodes() {
    var nodes = new ArrayList<>(List.of(first()));
    while (nodes.getLast().hasNext()) {
      nodes.add(nodes.getLast().next());
    }
    return nodes;
  }

  /** The slots that the block uses, once it has nodes. */
  public int slotCount() {
    return Store.FIRST_SLOT + freeIndices().length + binderNames.size();
  }

  /** The slot of de Bruijn index {@code index}, seen from under so many of the block's binders. */
  int slot(int index, int binders) {
    int[] free = freeIndices();
    return Store.FIRST_SLOT
        + (index < binders
            ? free.length + binders - 1 - index
            : Arrays.binarySearch(free, index - binders));
  }

  String name(int slot) {
    int position = slot - Store.FIRST_SLOT;
    int entries = freeIndices().length;
    return position < entries ? names().get(position) : binderNames.get(position - entries);
  }

  int[] slots(int[] indices, int binders) {
    int[] slots = new int[indices.length];
    Arrays.setAll(slots, i -> slot(indices[i], binders));
    return slots;
  }

  List<String> names(int[] slots) {
    String[] names = new String[slots.length];
    Arrays.setAll(names, i -> name(slots[i]));
    return List.of(names);
  }

  Slots environmentAt(TransitionNode.Site site) {
    return Slots.of(slots(FreeIndices.of(site.term()), site.binders()));
  }

  Block restAt(TransitionNode.Site site) {
    int[] free = FreeIndices.of(site.term());
    return table.block(
        site.term(), free, names(slots(free, site.binders())), site.span(), isInput());
  }
}
