package lam.machine.heap;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import lam.cost.ClosureView;
import lam.cost.Costs;
import lam.cost.Measure;
import lam.cost.StateView;
import lam.cost.Transition;
import lam.cost.Unread;
import lam.machine.Code;
import lam.machine.Machine;
import lam.machine.nodes.BetaNwNode;
import lam.machine.nodes.BetaWNode;
import lam.machine.nodes.Block;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.PauseNode;
import lam.machine.nodes.SeaNvNode;
import lam.machine.nodes.SeaVNode;
import lam.machine.nodes.Steppable;
import lam.machine.nodes.SubNode;
import lam.machine.nodes.TransitionNode;
import lam.term.Encodings;
import lam.term.Exact;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The machine for call by need exactly as it is defined: it applies the nodes to a {@link Heap},
 * one transition at a time.
 *
 * <p>Its figures are {@code long}s. Every transition is really made and every pointer really
 * stored, so none of them can overflow.
 */
public final class LazyMachine implements Steppable {
  /** A cell of the input, λz.z h t, with t as entry 0 and h as entry 1. */
  private static final Term INPUT_CELL =
      Encodings.cons(new Term.Var(2, null), new Term.Var(1, null));

  final Heap heap;

  /** The transitions so far, by the ordinals of their kinds. */
  private final long[] counts = new long[Transition.values().length];

  private long steps;

  /** The number of the last transition that the current slice allows. */
  private long lastStep = Long.MAX_VALUE;

  private final long maxSpace;

  /** The node of the current term. At an abstraction it is the β, even if an upd comes first. */
  TransitionNode node;

  private final CodeTable table;

  /** The sub of slot 0, which stands for the one before which a trace has stopped. */
  private final TransitionNode anySub;

  /** The cells that wait to be normalized or decoded, the next one first. They count as stack. */
  private final ArrayDeque<Cell> aside = new ArrayDeque<>();

  /** The terms f a₁ … aₖ of variables, by k. */
  private final Map<Integer, Block> applications = new HashMap<>();

  /** The initial state (t, ε, ε), on a heap that must be new. */
  public LazyMachine(CodeTable table, Heap heap, @Nullable BigInteger maxSpace) {
    this.table = table;
    this.heap = heap;
    this.maxSpace = maxSpace == null ? Long.MAX_VALUE : Exact.of(maxSpace).atMost(Long.MAX_VALUE);
    anySub = table.open(new Term.Var(0, null), List.of("x"), Code.Role.PROGRAM).first();
    node = table.start().first();
    heap.reserve(table.start().slotCount());
  }

  @Override
  public void step() {
    if (isUpdateAtName()) {
      updateAtName();
      return;
    } else if (node instanceof SubNode) {
      sub();
      return;
    }
    TransitionNode now = node();
    now.apply(heap);
    counts[now.kind().ordinal()]++;
    steps++;
    node = now.next();
    notePeak();
  }

  /**
   * Makes searches, βs and subs up to the next other transition, or to a limit. It does what {@link
   * #step} does, but calls each node by its class, so that the JVM inlines the heap's methods.
   *
   * @param traces by the shape of their code. This stops before a sub into code that has one
   * @param until the transition from which it stops before every sub
   */
  public void runSingly(@Nullable Trace[] traces, long until) {
    Heap state = heap;
    TransitionNode now = node;
    int room = state.size > maxSpace ? 0 : (int) Math.min(lastStep - steps, Trace.MOST_COUNTED);
    long unwatched = until - steps;
    long searches = 0;
    long others = 0;
    int made = 0;
    while (made < room) {
      if (now instanceof BetaNwNode beta && state.depth > state.floor) {
        beta.apply(state);
        others += 1;
        now = beta.next();
      } else if (now instanceof SeaNvNode search) {
        search.apply(state);
        searches += 1L << Trace.FIELD;
        now = search.next();
      } else if (now instanceof SubNode sub) {
        Block code = state.lookup(sub.slot()).code;
        if (made >= unwatched || traces[code.shape()] != null) {
          break;
        }
        sub.apply(state);
        now = code.enter();
        state.reserve(code.slotCount());
      } else if (now instanceof SeaVNode search) {
        search.apply(state);
        searches += 1;
        now = search.next();
      } else if (now instanceof BetaWNode beta && state.depth > state.floor) {
        beta.apply(state);
        searches += 1L << (2 * Trace.FIELD);
        now = beta.next();
      } else {
        break;
      }
      made++;
      if (state.size > state.peak) {
        state.peak = state.size;
      }
      if (state.size > maxSpace) {
        break;
      }
    }
    node = now;
    if (made > 0) {
      count(searches, others | (long) made << (2 * Trace.FIELD));
    }
  }

  /** The cell that the coming transition enters, if that is a sub which the limits allow. */
  public @Nullable Cell allowedTarget() {
    return node instanceof SubNode sub && steps < lastStep && heap.size <= maxSpace
        ? heap.lookup(sub.slot())
        : null;
  }

  /** Makes the coming transition, which must be a sub. */
  public void sub() {
    ((SubNode) node).apply(heap);
    counts[Transition.SUB.ordinal()]++;
    steps++;
    load(Objects.requireNonNull(heap.entered()).code);
    notePeak();
  }

  /**
   * From a state before a sub, runs traces for as long as there is one for the code that is entered
   * next, and no limit is near. Tells whether they have made any transition.
   *
   * @param traces by the shape of their code
   */
  public boolean runTraces(@Nullable Trace[] traces) {
    // The last transition is kept for the sub before which traces stop, so that no one sees the
    // state in between.
    long room = Math.min(lastStep - steps, Trace.MOST_COUNTED) - Trace.MAX_STEPS - 1;
    long highest = maxSpace - Trace.MAX_STEPS * Trace.MAX_ENTRIES;
    Cell first = Objects.requireNonNull(target());
    if (room <= 0 || heap.peak < heap.size) {
      return false;
    }
    heap.slack = heap.peak - heap.size;
    heap.searches = 0;
    heap.others = 0;
    Cell next = chain(traces, first, heap, room << (2 * Trace.FIELD), highest);
    heap.size = heap.peak - heap.slack;
    if (heap.others == 0) {
      return false;
    }
    count(heap.searches, heap.others);
    if (next == null) {
      node = Objects.requireNonNull(heap.stop);
    } else {
      node = anySub;
      heap.bind(0, next);
    }
    return true;
  }

  private static @Nullable Cell chain(
      @Nullable Trace[] traces, Cell first, Heap heap, long most, long highest) {
    Cell cell = first;
    for (long before = -1; cell != null && heap.others != before; ) {
      Trace trace = traces[cell.code.shape()];
      before = heap.others;
      if (trace == null || before >= most || heap.peak > highest) {
        break;
      } else if (heap.depth + Trace.MAX_STEPS > heap.stack.length) {
        heap.growStack();
      }
      cell = trace.run(cell, heap);
    }
    return cell;
  }

  /** Counts transitions that are packed as in {@link Heap#searches} and {@link Heap#others}. */
  private void count(long searches, long others) {
    long all = others >>> (2 * Trace.FIELD);
    steps += all;
    counts[Transition.SUB.ordinal()] +=
        all
            - unpack(Transition.SEA_V, searches)
            - unpack(Transition.SEA_NV, searches >>> Trace.FIELD)
            - unpack(Transition.BETA_W, searches >>> (2 * Trace.FIELD))
            - unpack(Transition.BETA_NW, others)
            - unpack(Transition.UPD, others >>> Trace.FIELD);
  }

  /** Counts the transitions in the lowest field, and gives their number. */
  private long unpack(Transition kind, long fields) {
    long count = fields & ((1L << Trace.FIELD) - 1);
    counts[kind.ordinal()] += count;
    return count;
  }

  /** Goes on with a block whose environment lies in the first slots. */
  void load(Block block) {
    node = block.enter();
    heap.reserve(block.slotCount());
  }

  private void notePeak() {
    if (heap.size > heap.peak) {
      heap.peak = heap.size;
    }
  }

  @Override
  public TransitionNode node() {
    TransitionNode upd = node.ret();
    return upd != null && heap.isMarkerOnTop() ? upd : node;
  }

  @Override
  public Machine.Status status() {
    if (heap.size > maxSpace) {
      return Machine.Status.TOO_LARGE;
    } else if (node instanceof PauseNode && !isUpdateAtName()) {
      return Machine.Status.PAUSED;
    }
    return isFinal() ? Machine.Status.FINAL : Machine.Status.RUNNING;
  }

  @Override
  public boolean isFinal() {
    return heap.depth == 0 && heap.markers() == 0 && node.kind().isBeta();
  }

  @Override
  public boolean hasJustEntered() {
    return node.site().offset() == 0;
  }

  /** Allows transitions up to the one with this number. */
  public void allow(long last) {
    lastStep = last;
  }

  @Override
  public boolean hasRoom() {
    return steps < lastStep;
  }

  /** Goes on from a pause at a marked abstraction. */
  public void passMark() {
    node = node.next();
  }

  /** The cell that the coming transition enters, if that is a sub. */
  public @Nullable Cell target() {
    return node instanceof SubNode sub ? heap.lookup(sub.slot()) : null;
  }

  /** Completes a sub that has entered unread input, given its next element or null at its end. */
  public void read(@Nullable Term element) {
    Cell unread = Objects.requireNonNull(heap.entered());
    heap.gain(unread);
    fillInput(unread, element, unread.term());
    heap.enter(unread);
    load(unread.code);
    notePeak();
  }

  /** Fills a cell of unread input with nil, or with two new cells for an element and the rest. */
  public void fillInput(Cell unread, @Nullable Term element, Term rest) {
    if (element == null) {
      heap.fill(unread, table.closed(Encodings.FALSE, Code.Role.INPUT), List.of());
    } else {
      Cell head = heap.allocate(table.closed(element, Code.Role.INPUT));
      Cell tail = heap.allocate(table.closed(rest, Code.Role.INPUT));
      heap.fill(
          unread, table.open(INPUT_CELL, List.of("t", "h"), Code.Role.INPUT), List.of(tail, head));
    }
  }

  /** Whether a term is the code of the input's cells. */
  public static boolean isInputCell(Term term) {
    return term == INPUT_CELL;
  }

  private boolean isUpdateAtName() {
    return heap.markers > 0
        && node instanceof PauseNode
        && node.site().term() instanceof Term.Free name
        && !Unread.is(name);
  }

  /**
   * The upd of an open term. A free name with its arguments is as far evaluated as an abstraction
   * is, so the latest marker's cell gets the name and the arguments above that marker.
   */
  private void updateAtName() {
    Block name = table.closed(node.site().term(), Code.Role.PROGRAM);
    var entries = new ArrayList<>(Arrays.asList(heap.stack).subList(heap.floor, heap.depth));
    entries.forEach(heap::gain);
    Block code = entries.isEmpty() ? name : application(entries.size());
    if (!entries.isEmpty()) {
      entries.add(heap.allocate(name));
    }
    heap.fill(heap.unmark(code), code, entries);
    counts[Transition.UPD.ordinal()]++;
    steps++;
    notePeak();
  }

  /** The code of f a₁ … aₖ, whose entry 0 is aₖ and whose last entry is f. */
  private Block application(int arguments) {
    return applications.computeIfAbsent(
        arguments,
        k -> {
          List<Term> variables =
              IntStream.range(0, k).<Term>mapToObj(i -> new Term.Var(k - 1 - i, null)).toList();
          var names = new ArrayList<String>();
          IntStream.range(0, k).forEach(i -> names.add("a" + (k - i)));
          names.add("f");
          return table.open(
              Terms.apply(new Term.Var(k, null), variables), names, Code.Role.PROGRAM);
        });
  }

  /** A new cell of a term without free indices. The state does not hold it yet. */
  public Cell closed(Term term) {
    Cell cell = heap.close(table.closed(term, Code.Role.PROGRAM), new int[0]);
    cell.references = 0;
    return cell;
  }

  /** Gives the current term one more argument, from outside the state. */
  public void supply(Cell argument) {
    heap.gain(argument);
    heap.pushArgument(argument);
    notePeak();
  }

  /** Sets a cell from outside the state aside. */
  public void setAside(Cell cell) {
    heap.gain(cell);
    aside.push(cell);
    notePeak();
  }

  /** Sets all arguments aside, so that the top one comes first, and tells how many there were. */
  public int setAside() {
    assert heap.markers() == 0;
    int count = heap.depth;
    for (int i = 0; i < count; i++) {
      aside.push(heap.stack[i]);
    }
    heap.depth = 0;
    return count;
  }

  /** Sets the current term and environment aside, in a new cell. */
  public void suspend() {
    aside.push(heap.close(node.rest(), node.environment()));
    heap.size++;
  }

  /** Enters the cell that was set aside last, from a free name or from a suspended state. */
  public void resume() {
    Cell cell = aside.pop();
    heap.enter(cell);
    load(cell.code);
    notePeak();
  }

  /** The cells that are set aside, the next one first. Moving them around changes no size. */
  public ArrayDeque<Cell> aside() {
    return aside;
  }

  public Heap heap() {
    return heap;
  }

  @Override
  public CodeTable table() {
    return table;
  }

  /** The cells of the environment, innermost binder first. */
  public List<Cell> environment() {
    return Arrays.stream(node.environment()).mapToObj(heap::lookup).toList();
  }

  @Override
  public long work() {
    return steps;
  }

  @Override
  public BigInteger transitions() {
    return BigInteger.valueOf(steps);
  }

  /** The largest size of a state so far. */
  public long peak() {
    return heap.peak;
  }

  /** From now on, the peak is that of the states still to come. */
  public void restartPeak() {
    heap.peak = 0;
  }

  @Override
  public Costs costs() {
    var byKind = new LinkedHashMap<Transition, BigInteger>();
    for (Transition kind : table.machine().transitions()) {
      byKind.put(kind, BigInteger.valueOf(counts[kind.ordinal()]));
    }
    boolean measures = table.measure() != Measure.NOTHING;
    return new Costs(byKind, measures ? BigInteger.valueOf(heap.peak) : null, null, null);
  }

  @Override
  public StateView view() {
    List<ClosureView.Binding> bindings = node.bindings(heap::lookup);
    Transition next = isFinal() ? null : isUpdateAtName() ? Transition.UPD : node().kind();
    return new StateView(
        node.site().term(), bindings, heap.stackView(), BigInteger.valueOf(heap.size), null, next);
  }
}
