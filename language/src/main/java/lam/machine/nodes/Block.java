package lam.machine.nodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lam.machine.Code;
import lam.term.FreeIndices;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of a term's spine: its applications and abstractions, down to the head variable. They
 * run in that order, without a choice. They are made when a closure of the term is first entered,
 * so code that never runs costs no nodes.
 *
 * <p>Code that runs once should not keep them either: a numeral has a block for each of its
 * millions of applications. So a block that lies deep in a large term keeps its nodes from its
 * second entry.
 */
public final class Block extends Code {

  /**
   * A block is large if its term is open and has more constructors than this. Smaller ones cost
   * little.
   */
  private static final int LARGE = 256;

  /** A block is deep if it is nested in this many large ones, which written programs seldom are. */
  private static final int DEEP = 1024;

  /**
   * The value of {@link #nesting} for a block that is known to run again, and for the blocks inside
   * it.
   */
  private static final int REPEATS = -1;

  private final CodeTable table;
  private final boolean isMark;
  private final boolean isApplication;
  private List<String> binderNames = List.of();
  private @Nullable TransitionNode first;
  private int slotCount;
  private int nesting;
  private boolean wasEntered;

  Block(
      CodeTable table,
      Term term,
      int[] freeIndices,
      List<String> names,
      @Nullable Span span,
      Role role) {
    super(term, freeIndices, names, span, role, table.measure());
    this.table = table;
    isMark = term instanceof Term.Lam && table.isMarked(term);
    isApplication = term instanceof Term.App;
  }

  public CodeTable table() {
    return table;
  }

  public TransitionNode first() {
    if (first == null) {
      nesting = wasEntered ? REPEATS : nesting;
      first = build();
    }
    return first;
  }

  /** The first node, for a run that enters the block. */
  public TransitionNode enter() {
    return first != null ? first : enterAnew();
  }

  private TransitionNode enterAnew() {
    if (!wasEntered && isPassedThrough()) {
      wasEntered = true;
      return build();
    }
    return first();
  }

  /**
   * Whether the block is deep and has not run twice, so that it keeps no nodes and gets no laps.
   */
  public boolean isPassedThrough() {
    return first == null && nesting > DEEP && isApplication;
  }

  /** Whether the term is an application. A run that asks this need not load the term. */
  public boolean isApplication() {
    return isApplication;
  }

  /** Whether it is an abstraction that is marked for output. */
  public boolean isMark() {
    return isMark;
  }

  private TransitionNode build() {
    var names = new ArrayList<String>();
    binderNames = names;
    TransitionNode built = new BlockBuilder(this).build(names);
    slotCount = freeIndices().length + names.size();
    binderNames = names.isEmpty() ? List.of() : names;
    return built;
  }

  /**
   * The block of a subterm that this block's spine makes a closure of. Deep ones stay out of the
   * table, so that they can be collected.
   */
  Block part(Term term, int[] free, int[] slots, @Nullable Span span, Role role) {
    boolean isLarge = free.length > 0 && term.cappedSize() > LARGE;
    Block part =
        isLarge && nesting >= DEEP
            ? new Block(table, term, free, names(slots), span, role)
            : table.block(term, free, names(slots), span, role);
    if (isLarge && part.nesting == 0) {
      part.nesting = nesting == REPEATS ? REPEATS : nesting + 1;
    }
    return part;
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
    return slotCount;
  }

  /**
   * Finds and caches {@link #inner}. This is for small terms only, since the cache has a cell for
   * each constructor.
   */
  public Block findInner(int offset) {
    if (inner == null) {
      inner = new Code[(int) term().cappedSize()];
    }
    Block found = this;
    TransitionNode node = first();
    for (int left = offset; left != node.site().offset(); ) {
      Block made = node.made();
      int within = made == null ? -1 : left - node.madeOffset();
      if (made != null && within >= 0 && within < made.term().cappedSize()) {
        found = made;
        node = made.first();
        left = within;
      } else {
        node = node.next();
      }
    }
    found = node.site().offset() == 0 ? found : node.rest();
    inner[offset] = found;
    return found;
  }

  /** The slot of de Bruijn index {@code index}, seen from under so many of the block's binders. */
  int slot(int index, int binders) {
    int[] free = freeIndices();
    return index < binders
        ? free.length + binders - 1 - index
        : Arrays.binarySearch(free, index - binders);
  }

  private String name(int slot) {
    int position = slot;
    int entries = freeIndices().length;
    return position < entries ? names().get(position) : binderNames.get(position - entries);
  }

  int[] slots(int[] indices, int binders) {
    int[] slots = new int[indices.length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = slot(indices[i], binders);
    }
    return slots;
  }

  List<String> names(int[] slots) {
    String[] names = new String[slots.length];
    for (int i = 0; i < names.length; i++) {
      names[i] = name(slots[i]);
    }
    return List.of(names);
  }

  int[] environmentAt(TransitionNode.Site site) {
    return slots(FreeIndices.of(site.term()), site.binders());
  }

  Block restAt(TransitionNode.Site site) {
    int[] free = FreeIndices.of(site.term());
    return table.block(
        site.term(),
        free,
        names(slots(free, site.binders())),
        site.span(),
        isInput() ? Role.INPUT : Role.PROGRAM);
  }
}
