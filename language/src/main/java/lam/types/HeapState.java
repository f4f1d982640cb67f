package lam.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lam.term.Dag;
import lam.term.FreeIndices;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The machine for call by need, as the checker has it: straight from its table, with no reference
 * counts. After each transition it traces the heap to find the size of the state.
 */
final class HeapState {
  /** A term up to the names of its binders. {@link Codes} makes only one of each. */
  static final class Code {
    final int number;
    final Term term;

    /** An abstraction's body, or an application's function and argument. A hole has none. */
    final List<Code> parts;

    /** The free de Bruijn indices, in ascending order. */
    final int[] free;

    private Code(int number, Term term, List<Code> parts, int[] free) {
      this.number = number;
      this.term = term;
      this.parts = parts;
      this.free = free;
    }

    Family.@Nullable Hole hole() {
      return Family.holeOf(term);
    }
  }

  /** Hash-conses terms, so that equal ones have one number. */
  static final class Codes {
    private final Effort effort;
    private final Map<Term, Code> known = new IdentityHashMap<>();
    private final Map<List<Object>, Code> byParts = new HashMap<>();
    private final List<Code> all = new ArrayList<>();

    Codes(Effort effort) {
      this.effort = effort;
    }

    Code of(Term whole) {
      return Dag.<Term, Code>fold(
          whole,
          known,
          term -> Family.holeOf(term) == null ? Terms.children(term) : List.of(),
          (term, parts) -> {
            Object leaf =
                term instanceof Term.Var x ? x.index() : Optional.ofNullable(Family.holeOf(term));
            return byParts.computeIfAbsent(
                List.of(leaf, List.copyOf(parts)), _ -> add(term, List.copyOf(parts)));
          });
    }

    private Code add(Term term, List<Code> parts) {
      int binders = term instanceof Term.Lam ? 1 : 0;
      effort.spend(Effort.HASHED + parts.stream().mapToLong(it -> it.free.length).sum());
      int[] free =
          parts.isEmpty()
              ? FreeIndices.of(term)
              : parts.stream()
                  .flatMapToInt(part -> Arrays.stream(part.free))
                  .map(index -> index - binders)
                  .filter(index -> index >= 0)
                  .distinct()
                  .sorted()
                  .toArray();
      all.add(new Code(all.size(), term, parts, free));
      return all.getLast();
    }
  }

  /** A cell. It has an entry for each free index of its code, and no code while it is empty. */
  private static final class Cell {
    @Nullable Code code;
    List<Cell> entries = List.of();

    /** The number of the last trace that has met the cell, and the cell's number in that trace. */
    long tracedIn;

    int number;

    /** A closed abstraction never changes and holds nothing, so sharing it has no effect. */
    boolean isConstant() {
      return code != null && code.term instanceof Term.Lam && entries.isEmpty();
    }
  }

  private record Frame(Cell cell, boolean isMarker) {}

  /** A cell of a stream, λz.z h t, with t as index 0 and h as index 1. */
  private static final Term STREAM_CELL = Family.parse("λz @ @ 0 2 1");

  private final Codes codes;
  private final List<Frame> stack = new ArrayList<>();
  private Code code;
  private List<Cell> environment = List.of();
  private long traces;

  /** The initial state of a closed term. */
  HeapState(Codes codes, Code start) {
    this.codes = codes;
    code = start;
  }

  boolean isFinal() {
    return code.term instanceof Term.Lam && stack.isEmpty();
  }

  /** The hole that the next transition would enter, if it would enter one. */
  Family.@Nullable Hole hole() {
    Code target = code.term instanceof Term.Var ? environment.getFirst().code : null;
    return target == null ? null : target.hole();
  }

  /** Fills the {@link #hole}. In a stream, the element and the rest get cells of their own. */
  void choose(Code production, boolean isStream) {
    Cell cell = environment.getFirst();
    Code body = isStream ? production.parts.getFirst() : null;
    if (body != null && body.term instanceof Term.App) {
      cell.code = codes.of(STREAM_CELL);
      cell.entries =
          List.of(close(body.parts.getLast()), close(body.parts.getFirst().parts.getLast()));
    } else {
      cell.code = production;
    }
  }

  private Cell lookup(int index) {
    return environment.get(Arrays.binarySearch(code.free, index));
  }

  /** e↾t, for a part of the current term. */
  private List<Cell> restricted(Code part) {
    return Arrays.stream(part.free).mapToObj(this::lookup).toList();
  }

  private Cell close(Code part) {
    var cell = new Cell();
    cell.code = part;
    cell.entries = restricted(part);
    return cell;
  }

  /** Makes one transition. The state must not be final, or be about to enter a hole. */
  void step() {
    if (code.term instanceof Term.App) {
      Code argument = code.parts.getLast();
      // sea_v, or else sea_nv
      Cell pushed = argument.term instanceof Term.Var x ? lookup(x.index()) : close(argument);
      stack.add(new Frame(pushed, false));
      environment = restricted(code.parts.getFirst());
      code = code.parts.getFirst();
    } else if (code.term instanceof Term.Var) {
      // sub
      Cell cell = environment.getFirst();
      code =
          Objects.requireNonNull(cell.code, "the heap has no cycles, so no empty cell is entered");
      environment = cell.entries;
      if (code.term instanceof Term.App) {
        stack.add(new Frame(cell, true));
        cell.code = null;
        cell.entries = List.of();
      }
    } else if (stack.getLast().isMarker) {
      // upd
      Cell cell = stack.removeLast().cell;
      cell.code = code;
      cell.entries = environment;
    } else {
      // β_w or β_¬w
      Cell argument = stack.removeLast().cell;
      Code body = code.parts.getFirst();
      environment =
          Arrays.stream(body.free).mapToObj(i -> i == 0 ? argument : lookup(i - 1)).toList();
      code = body;
    }
  }

  /**
   * Numbers the live cells as a breadth-first traversal meets them, and drops the markers of the
   * others. Gives the cells, and adds the number of each pointer's cell to a list.
   */
  private List<Cell> trace(IntStream.Builder pointers) {
    traces++;
    var targets = new ArrayList<>(environment);
    stack.stream().filter(frame -> !frame.isMarker).forEach(frame -> targets.add(frame.cell));
    var live = new ArrayList<Cell>();
    for (int i = 0; i < targets.size(); i++) {
      Cell cell = targets.get(i);
      if (cell.tracedIn != traces || cell.isConstant()) {
        cell.tracedIn = traces;
        cell.number = live.size();
        live.add(cell);
        targets.addAll(cell.entries);
      }
      pointers.add(cell.number);
    }
    stack.removeIf(frame -> frame.cell.tracedIn != traces);
    return live;
  }

  /** Collects the garbage, and gives the number of pointers. */
  long collect() {
    IntStream.Builder pointers = IntStream.builder();
    trace(pointers);
    return pointers.build().count() + stack.stream().filter(Frame::isMarker).count();
  }

  /**
   * Spells the state as numbers, which determine it up to the addresses of its cells: its code, the
   * code of each live cell, the stack's markers, and then all pointers in the order of the trace.
   */
  int[] spell() {
    IntStream.Builder pointers = IntStream.builder();
    List<Cell> live = trace(pointers);
    IntStream.Builder head = IntStream.builder().add(code.number).add(live.size());
    live.forEach(cell -> head.add(cell.code == null ? -1 : cell.code.number));
    head.add(stack.size());
    stack.forEach(frame -> head.add(frame.isMarker ? frame.cell.number : -1));
    return IntStream.concat(head.build(), pointers.build()).toArray();
  }

  /** The state that has this spelling, with cells of its own. */
  static HeapState of(Codes codes, int[] spelling) {
    Iterator<Integer> numbers = Arrays.stream(spelling).iterator();
    var state = new HeapState(codes, codes.all.get(numbers.next()));
    List<Cell> cells = take(numbers.next(), Cell::new);
    for (Cell cell : cells) {
      int number = numbers.next();
      cell.code = number < 0 ? null : codes.all.get(number);
    }
    List<Integer> markers = take(numbers.next(), numbers::next);
    Supplier<Cell> pointer = () -> cells.get(numbers.next());
    state.environment = take(state.code.free.length, pointer);
    for (int marker : markers) {
      state.stack.add(
          marker < 0 ? new Frame(pointer.get(), false) : new Frame(cells.get(marker), true));
    }
    for (Cell cell : cells) {
      cell.entries = take(cell.code == null ? 0 : cell.code.free.length, pointer);
    }
    return state;
  }

  private static <T> List<T> take(int count, Supplier<T> next) {
    return IntStream.range(0, count).mapToObj(_ -> next.get()).toList();
  }
}
