package lam.analysis.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import lam.types.graph.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Inequalities between sums of unknowns that are never negative. A program answers one question,
 * and is then used up. Where its numbers pass 64 bits, it throws {@link ArithmeticException}.
 */
public final class LinearProgram {
  private final LongConsumer work;
  private final List<Row> rows = new ArrayList<>();
  private final List<Row> watched = new ArrayList<>();

  /** The caller's unknowns may have any numbers. The rows number them from 0. */
  private final Map<Integer, Integer> columns = new HashMap<>();

  /** {@code work} is told of the effort, and may throw to stop it. */
  public LinearProgram(LongConsumer work) {
    this.work = work;
  }

  private int column(int unknown) {
    Integer known = columns.putIfAbsent(unknown, columns.size());
    return known == null ? columns.size() - 1 : known;
  }

  /** Requires that {@code larger} ≥ {@code smaller} + {@code margin}. */
  public void require(LinearSum larger, LinearSum smaller, Rational margin) {
    int size = larger.size() + smaller.size();
    work.accept(2L + size);
    long scale = margin.denominator().longValueExact();
    for (int i = 0; i < size; i++) {
      Rational factor = i < larger.size() ? larger.factor(i) : smaller.factor(i - larger.size());
      long denominator = factor.denominator().longValueExact();
      scale = Math.multiplyExact(scale, denominator / Row.gcd(scale, denominator));
    }
    int[] unknowns = new int[size];
    long[] coefficients = new long[size];
    for (int i = 0; i < size; i++) {
      LinearSum side = i < larger.size() ? larger : smaller;
      int term = i < larger.size() ? i : i - larger.size();
      unknowns[i] = column(side.unknown(term));
      coefficients[i] = scaled(side.factor(term), i < larger.size() ? scale : -scale);
    }
    rows.add(new Row(unknowns, coefficients, size, scaled(margin, scale)));
  }

  private static long scaled(Rational number, long scale) {
    return Math.multiplyExact(
        number.numerator().longValueExact(), scale / number.denominator().longValueExact());
  }

  /** Requires that {@code larger} ≥ {@code smaller}, and lists this for {@link #strict}. */
  public void watch(LinearSum larger, LinearSum smaller) {
    require(larger, smaller, Rational.ZERO);
    rows.getLast().sources = new ArrayList<>(0);
    watched.add(rows.getLast());
  }

  /**
   * Which of the watched inequalities, in their order, can hold strictly. No inequality may have a
   * margin. Solutions then add up, so one solution makes all of those strict at once.
   */
  public BitSet strict() {
    List<Row> left = new Elimination(columns.size(), rows, new BitSet(), work).rows();
    // Each watched row gets an unknown of at most 1 for its margin, and their sum is maximized.
    var withMargins = new ArrayList<Row>();
    var objective = new HashMap<Integer, Double>();
    for (int i = 0; i < left.size(); i++) {
      Row row = left.get(i);
      if (row.sources == null) {
        withMargins.add(row);
        continue;
      }
      int margin = columns.size() + i;
      withMargins.add(row.less(margin));
      withMargins.add(new Row(new int[] {margin}, new long[] {-1}, 1, -1));
      objective.put(margin, -1.0);
    }
    Map<Integer, Rational> margins =
        objective.isEmpty() ? null : Simplex.minimize(withMargins, objective, work);
    for (int i = 0; i < left.size(); i++) {
      if (margins == null || !Rational.ONE.equals(margins.get(columns.size() + i))) {
        Elimination.tighten(left.get(i));
      }
    }
    var strict = new BitSet();
    for (int i = 0; i < watched.size(); i++) {
      strict.set(i, !watched.get(i).isTight);
    }
    return strict;
  }

  /**
   * An exact solution in which a weighted sum of some unknowns is least, or null if none is found.
   */
  public @Nullable IntFunction<Rational> minimize(Map<Integer, Double> objective) {
    var costs = new HashMap<Integer, Double>();
    var kept = new BitSet();
    objective.forEach((unknown, cost) -> costs.put(column(unknown), cost));
    costs.keySet().forEach(kept::set);
    var elimination = new Elimination(columns.size(), rows, kept, work);
    Map<Integer, Rational> guess =
        elimination.isInfeasible() ? null : Simplex.minimize(elimination.rows(), costs, work);
    if (guess == null) {
      return null;
    }
    @Nullable Rational[] values = new Rational[columns.size()];
    guess.forEach((column, value) -> values[column] = value);
    if (elimination.rows().stream().anyMatch(row -> row.shortfall(values).signum() > 0)) {
      return null;
    }
    elimination.complete(values);
    return unknown -> {
      Integer column = columns.get(unknown);
      Rational value = column == null ? null : values[column];
      return value == null ? Rational.ZERO : value;
    };
  }
}
