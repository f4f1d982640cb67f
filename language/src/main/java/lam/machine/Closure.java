package lam.machine;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lam.cost.ClosureView;
import lam.cost.Split;
import lam.term.Names;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A closure (t, e) with dom e = fv t. Closures are shared in memory, but each knows its size as if
 * nothing were shared. Nearly all have a few entries and a small size, and need only these fields.
 */
public sealed class Closure implements ClosureView permits LongerClosure {
  /** How many entries are stored as fields of this class. */
  public static final int INLINE = 4;

  /**
   * Up to this many entries are stored as fields, with {@link LongerClosure}. More need an array.
   */
  public static final int LONGER = INLINE + 2;

  /** Sizes below this are narrow: a burst of transitions can sum them up in a {@code long}. */
  public static final long NARROW = 1L << 46;

  /** Fills the fields that a closure does not need. Its size is 0, so sums need no case for it. */
  public static final Closure NONE = new Closure();

  public static final Closure[] NO_OTHERS = {};

  // Generated code lies in this package, and uses the fields directly.
  final long size;

  // The code and the first two entries change in one case only: when input is read, its
  // placeholder becomes the list.
  Code code;
  Closure first;
  Closure second;

  Closure third;
  Closure fourth;

  private @Nullable Memo memo;

  @SuppressWarnings("NullAway.Init") // NONE is never entered or shown, so it needs no code.
  private Closure() {
    size = 0;
    first = this;
    second = this;
    third = this;
    fourth = this;
  }

  /** For generated code, which then sets the code and the entries itself. */
  @SuppressWarnings("NullAway.Init")
  Closure(long size) {
    this.size = size;
  }

  /** The same under split space, where {@code input} of the pointers are input. */
  static Closure blank(long size, long input) {
    return input == 0 ? new Closure(size) : new LargeClosure(size, input, NO_OTHERS);
  }

  /**
   * The fast constructor. The caller has summed the size, which must be narrow and have no input
   * pointers.
   */
  public Closure(
      Code code, long size, Closure first, Closure second, Closure third, Closure fourth) {
    this.code = code;
    this.size = size;
    this.first = first;
    this.second = second;
    this.third = third;
    this.fourth = fourth;
  }

  /** Like the fast constructor, for any number of entries and of input pointers. */
  public static Closure narrow(
      Code code,
      long size,
      long input,
      Closure first,
      Closure second,
      Closure third,
      Closure fourth,
      Closure[] others) {
    if (input != 0 || INLINE + others.length > LONGER) {
      return new LargeClosure(code, size, input, null, null, first, second, third, fourth, others);
    }
    return others.length == 0
        ? new Closure(code, size, first, second, third, fourth)
        : new LongerClosure(code, size, first, second, third, fourth, others);
  }

  /** A new closure of any size and colour. Fields that it does not need get {@link #NONE}. */
  public static Closure of(
      Code code, Closure first, Closure second, Closure third, Closure fourth, Closure[] others) {
    long size = code.weight() + first.size + second.size + third.size + fourth.size;
    long input =
        code.inputWeight() + first.input() + second.input() + third.input() + fourth.input();
    for (int i = 0; i < others.length && size < NARROW; i++) {
      size += others[i].size;
      input += others[i].input();
    }
    return size >= NARROW
        ? LargeClosure.wide(code, first, second, third, fourth, others)
        : narrow(code, size, input, first, second, third, fourth, others);
  }

  /** A new closure (t, ε). */
  public static Closure of(Code code) {
    return of(code, NONE, NONE, NONE, NONE, NO_OTHERS);
  }

  /** A new closure with these entries. */
  public static Closure of(Code code, Closure[] entries) {
    var first = new Closure[] {NONE, NONE, NONE, NONE};
    System.arraycopy(entries, 0, first, 0, Math.min(entries.length, INLINE));
    Closure[] others =
        entries.length > INLINE ? Arrays.copyOfRange(entries, INLINE, entries.length) : NO_OTHERS;
    return of(code, first[0], first[1], first[2], first[3], others);
  }

  /** The paper's |c| = 1 + |e| if that is narrow, and otherwise some number that is not. */
  public final long narrowSize() {
    return size;
  }

  /** The paper's |e|, for a narrow closure. */
  final long environmentSize() {
    return size - code.weight();
  }

  /**
   * The part of the size in one lane that is held in {@code long}s. A wide closure has digits
   * besides.
   */
  final long low(Lane lane) {
    return lane.of(size & (NARROW - 1), lane == Lane.TOTAL ? 0 : input());
  }

  /** How many of a narrow closure's pointers are input, under split space. */
  public final long input() {
    return this instanceof LargeClosure large ? large.input : 0;
  }

  /** Adds a multiple of the size to a counter. */
  final void addSize(Lane lane, long factor, Counters counters, int counter) {
    counters.add(counter, low(lane), factor);
    if (this instanceof LargeClosure large) {
      large.addDigits(lane, factor, counters, counter);
    }
  }

  private BigInteger size(Lane lane) {
    var sum = new Counters(1);
    addSize(lane, 1, sum, 0);
    return sum.get(0);
  }

  /** The paper's |c|. */
  public final BigInteger size() {
    return size(Lane.TOTAL);
  }

  public final Split splitSize() {
    return new Split(size(Lane.PROGRAM), size(Lane.INPUT));
  }

  public final Code code() {
    return code;
  }

  /** Entry {@code i} of the environment, innermost binder first. */
  public final Closure entry(int i) {
    return switch (i) {
      case 0 -> first;
      case 1 -> second;
      case 2 -> third;
      case 3 -> fourth;
      default ->
          this instanceof LargeClosure large && large.others != NO_OTHERS
              ? large.others[i - INLINE]
              : i == INLINE ? ((LongerClosure) this).fifth : ((LongerClosure) this).sixth;
    };
  }

  /**
   * Copies the first {@link #INLINE} entries to cells. The highest cell goes first, so that one
   * bounds check covers all.
   */
  public final void unpack(Closure[] cells, int start) {
    cells[start + 3] = fourth;
    cells[start] = first;
    cells[start + 1] = second;
    cells[start + 2] = third;
  }

  /**
   * Copies the entries beyond the first {@link #INLINE}. The closure has {@code entries} in all.
   */
  @ExplodeLoop
  public final void unpackOthers(Closure[] cells, int start, int entries) {
    if (entries <= LONGER) {
      cells[start + INLINE] = ((LongerClosure) this).fifth;
      cells[start + INLINE + 1] = ((LongerClosure) this).sixth;
      return;
    }
    Closure[] others = ((LargeClosure) this).others;
    if (entries > 2 * INLINE && CompilerDirectives.inInterpreter()) {
      System.arraycopy(others, 0, cells, start + INLINE, entries - INLINE);
    } else {
      for (int i = INLINE; i < entries; i++) {
        cells[start + i] = others[i - INLINE];
      }
    }
  }

  public final void unpackTwo(Closure[] cells, int start) {
    cells[start + 1] = second;
    cells[start] = first;
  }

  public final List<Closure> entries() {
    var entries = new Closure[code.freeIndices().length];
    Arrays.setAll(entries, this::entry);
    return List.of(entries);
  }

  /** Turns a placeholder for input into the closed code that was read. Its size stays 1. */
  public final void become(Code list, Closure head, Closure tail) {
    code = list;
    first = tail;
    second = head;
  }

  public final @Nullable Memo memo() {
    return memo;
  }

  public final void remember(@Nullable Memo run) {
    memo = run;
  }

  @Override
  public final boolean waits() {
    return code.waits();
  }

  @Override
  public final Term term() {
    return code.term();
  }

  @Override
  public final List<Binding> environment() {
    int[] indices = code.freeIndices();
    List<String> names = Names.distinct(code.names());
    var environment = new ArrayList<Binding>(indices.length);
    for (int i = 0; i < indices.length; i++) {
      environment.add(new Binding(indices[i], names.get(i), entry(i)));
    }
    return environment;
  }
}
