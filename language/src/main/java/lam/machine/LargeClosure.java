package lam.machine;

import org.jspecify.annotations.Nullable;

/** A closure with more entries than fields, with input pointers, or with a size of any length. */
final class LargeClosure extends LongerClosure {
  /** This bit is set in a wide closure's size field, so that every test for narrow sizes fails. */
  private static final long WIDE = NARROW << 1;

  /** The entries from the fifth on. Generated code leaves this empty if they all have fields. */
  final Closure[] others;

  final long input;

  // The high digits of the size and of its input part, as Digits.compact gives them. A closure
  // with only one wide entry shares that entry's arrays.
  private final int @Nullable [] high;
  private final int @Nullable [] inputHigh;

  LargeClosure(
      Code code,
      long size,
      long input,
      int @Nullable [] high,
      int @Nullable [] inputHigh,
      Closure first,
      Closure second,
      Closure third,
      Closure fourth,
      Closure[] others) {
    super(code, high == null ? size : size | WIDE, first, second, third, fourth, others);
    this.input = input;
    this.high = high;
    this.inputHigh = inputHigh;
    this.others = others;
  }

  /** For generated code, as {@link Closure#Closure(long)} is. */
  LargeClosure(long size, long input, Closure[] others) {
    super(size);
    this.others = others;
    this.input = input;
    high = null;
    inputHigh = null;
  }

  static Closure wide(
      Code code, Closure first, Closure second, Closure third, Closure fourth, Closure[] others) {
    var total = new Sum(code.weight());
    var input = new Sum(code.inputWeight());
    add(first, total, input);
    add(second, total, input);
    add(third, total, input);
    add(fourth, total, input);
    for (Closure entry : others) {
      add(entry, total, input);
    }
    return new LargeClosure(
        code,
        total.low,
        input.low,
        total.high(),
        input.high(),
        first,
        second,
        third,
        fourth,
        others);
  }

  private static void add(Closure entry, Sum total, Sum input) {
    LargeClosure large = entry instanceof LargeClosure it ? it : null;
    total.add(entry.low(Lane.TOTAL), large == null ? null : large.high);
    if (large != null) {
      input.add(large.input, large.inputHigh);
    }
  }

  /**
   * Whether the other closure has the very same high digits, so that the two sizes differ by
   * little.
   */
  boolean sharesDigits(Closure other) {
    return other instanceof LargeClosure it && it.high == high && it.inputHigh == inputHigh;
  }

  void addDigits(Lane lane, long factor, Counters counters, int counter) {
    counters.add(counter, high, lane.of(factor, 0));
    counters.add(counter, inputHigh, lane.of(0, factor));
  }

  /** A sum of sizes, which touches no digits unless two of them are wide. */
  private static final class Sum {
    long low;
    private int @Nullable [] firstHigh;
    private @Nullable Digits rest;

    Sum(long start) {
      low = start;
    }

    void add(long narrow, int @Nullable [] digits) {
      low += narrow;
      if (low >= NARROW) {
        rest().add(low);
        low = 0;
      }
      if (firstHigh == null) {
        firstHigh = digits;
      } else if (digits != null) {
        rest().add(digits, 1);
      }
    }

    private Digits rest() {
      if (rest == null) {
        rest = new Digits();
      }
      return rest;
    }

    int @Nullable [] high() {
      if (rest != null && firstHigh != null) {
        rest.add(firstHigh, 1);
      }
      return rest != null ? rest.compact() : firstHigh;
    }
  }
}
