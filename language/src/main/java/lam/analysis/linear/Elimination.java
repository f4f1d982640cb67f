package lam.analysis.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import lam.term.Components;
import lam.types.graph.Rational;
import org.jspecify.annotations.Nullable;

/**
 * The presolve step: removes unknowns from a system of inequalities without changing the solutions
 * for the others. It merges unknowns that bound each other in a cycle, drops those that must be 0,
 * and applies Fourier–Motzkin elimination wherever that adds no rows.
 */
final class Elimination {
  /** The stand-in of an unknown that is 0. */
  private static final int ZERO = -1;

  /** An unknown that is gone, and the rows whose largest demand is its least value. */
  private record Removed(int unknown, List<Row> lowerBounds) {}

  private final LongConsumer work;
  private final BitSet kept;
  private final Map<Row, Row> rows = new LinkedHashMap<>();

  /** The rows of each unknown. They may include some that are gone. */
  private final List<List<Row>> uses = new ArrayList<>();

  /** What stands for each unknown in new rows: itself, an equal unknown, or {@link #ZERO}. */
  private final int[] standIns;

  private final ArrayDeque<Integer> replaced = new ArrayDeque<>();
  private final List<Removed> removed = new ArrayList<>();
  private boolean isInfeasible;

  /** The unknowns in {@code kept} are never eliminated, so an objective can mention them. */
  Elimination(int unknowns, List<Row> system, BitSet kept, LongConsumer work) {
    this.work = work;
    this.kept = kept;
    standIns = new int[unknowns];
    for (int unknown = 0; unknown < unknowns; unknown++) {
      standIns[unknown] = unknown;
      uses.add(new ArrayList<>(2));
    }
    mergeCycles(system);
    system.forEach(this::add);
    for (int before = -1; before < removed.size() && !isInfeasible; ) {
      before = removed.size();
      for (int unknown = 0; unknown < unknowns; unknown++) {
        rewrite();
        eliminate(unknown);
      }
      rewrite();
      mergeCycles(rows());
    }
  }

  boolean isInfeasible() {
    return isInfeasible;
  }

  /** The rows that are left. */
  List<Row> rows() {
    return new ArrayList<>(rows.keySet());
  }

  /** Extends a solution of the rows that are left with the least value of each other unknown. */
  void complete(@Nullable Rational[] values) {
    for (Removed gone : removed.reversed()) {
      Rational least = Rational.ZERO;
      for (Row row : gone.lowerBounds) {
        least = least.max(row.shortfall(values).over(Rational.of(row.coefficientOf(gone.unknown))));
      }
      values[gone.unknown] = least;
    }
  }

  /** Marks a row as tight, and with it all the rows that it is a sum of. */
  static void tighten(Row first) {
    for (var todo = new ArrayDeque<>(List.of(first)); !todo.isEmpty(); ) {
      Row row = todo.pop();
      if (!row.isTight && row.sources != null) {
        row.isTight = true;
        todo.addAll(row.sources);
      }
    }
  }

  private int standInOf(int unknown) {
    int current = unknown;
    while (current != ZERO && standIns[current] != current) {
      current = standIns[current];
    }
    return current;
  }

  private Row withStandIns(Row row) {
    int[] unknowns = new int[row.unknowns.length];
    long[] coefficients = new long[unknowns.length];
    int size = 0;
    for (int i = 0; i < unknowns.length; i++) {
      unknowns[size] = standInOf(row.unknowns[i]);
      coefficients[size] = row.coefficients[i];
      size += unknowns[size] == ZERO ? 0 : 1;
    }
    return Arrays.equals(unknowns, row.unknowns)
        ? row
        : new Row(unknowns, coefficients, size, row.bound).derivedFrom(row);
  }

  private void add(Row given) {
    work.accept(2L + given.unknowns.length);
    Row row = withStandIns(given);
    int positives = row.positives();
    if (positives == 0 && row.bound >= 0) {
      isInfeasible |= row.bound > 0;
      tighten(row);
      for (int unknown : row.unknowns) {
        replace(unknown, ZERO);
      }
    } else if (positives < row.unknowns.length || row.bound > 0 || row.sources != null) {
      Row twin = rows.get(row);
      if (twin != null && twin.bound >= row.bound) {
        twin.derivedFrom(row);
        return;
      } else if (twin != null) {
        remove(twin);
      }
      rows.put(row, row);
      for (int unknown : row.unknowns) {
        uses.get(unknown).add(row);
      }
    }
  }

  private void remove(Row row) {
    row.isGone = true;
    rows.remove(row);
  }

  private void replace(int unknown, int standIn) {
    standIns[unknown] = standIn;
    replaced.add(unknown);
    List<Row> equality =
        standIn == ZERO
            ? List.of()
            : List.of(new Row(new int[] {unknown, standIn}, new long[] {1, -1}, 2, 0));
    removed.add(new Removed(unknown, equality));
  }

  /** Brings the rows up to date in which an unknown has been replaced. */
  private void rewrite() {
    while (!replaced.isEmpty()) {
      for (Row row : uses.set(replaced.remove(), new ArrayList<>(0))) {
        if (!row.isGone) {
          remove(row);
          add(row);
        }
      }
    }
  }

  /**
   * A row u ≥ v + … says that u is at least v, so all the unknowns on a cycle of those are equal.
   */
  private void mergeCycles(List<Row> system) {
    int[][] smaller = new int[standIns.length][0];
    for (Row row : system) {
      if (row.bound < 0 || row.positives() != 1) {
        continue;
      }
      int top = 0;
      while (row.coefficients[top] < 0) {
        top++;
      }
      int[] old = smaller[row.unknowns[top]];
      int[] more = Arrays.copyOf(old, old.length + row.unknowns.length);
      int count = old.length;
      for (int i = 0; i < row.unknowns.length; i++) {
        if (-row.coefficients[i] >= row.coefficients[top] && !kept.get(row.unknowns[i])) {
          more[count++] = row.unknowns[i];
        }
      }
      smaller[row.unknowns[top]] = Arrays.copyOf(more, count);
    }
    work.accept(standIns.length);
    for (int[] cycle : Components.of(smaller)) {
      for (int i = 1; i < cycle.length; i++) {
        replace(cycle[i], cycle[0]);
      }
    }
  }

  /**
   * Replaces an unknown's rows by the sums of each lower and each upper bound, if those are fewer.
   */
  private void eliminate(int unknown) {
    List<Row> own = uses.get(unknown);
    if (own.isEmpty() || kept.get(unknown)) {
      return;
    }
    work.accept(own.size());
    own.removeIf(row -> row.isGone);
    var lower = new ArrayList<Row>();
    var upper = new ArrayList<Row>();
    boolean impliesSign = false;
    for (Row row : own) {
      boolean isLower = row.coefficientOf(unknown) > 0;
      (isLower ? lower : upper).add(row);
      impliesSign |= isLower && row.bound >= 0 && row.positives() == 1;
    }
    if (!impliesSign) {
      lower.add(new Row(new int[] {unknown}, new long[] {1}, 1, 0));
    }
    if ((long) lower.size() * upper.size() > own.size()) {
      return;
    }
    uses.set(unknown, new ArrayList<>(0)).forEach(this::remove);
    removed.add(new Removed(unknown, lower));
    for (Row below : lower) {
      for (Row above : upper) {
        add(Row.combine(below, above, unknown));
      }
    }
  }
}
