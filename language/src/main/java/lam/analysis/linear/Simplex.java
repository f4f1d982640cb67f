package lam.analysis.linear;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import lam.types.graph.Rational;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.jspecify.annotations.Nullable;

/**
 * Hands a small linear program to Hipparchus, and turns its floating-point answer into fractions.
 */
final class Simplex {
  /**
   * A vertex of these programs has small denominators, so a fraction this near is the true value.
   */
  private static final double TOLERANCE = 1e-8;

  private static final int MOST_CONVERGENTS = 40;

  /** A program that takes more pivots than this for each of its rows and columns is given up. */
  private static final int PIVOTS_PER_LINE = 3;

  /** One unit of work pays for updating so many cells of the tableau. */
  private static final int CELLS_PER_UNIT = 100;

  private Simplex() {}

  /** A guess at the least solution, by unknown. It is null if the solver found none. */
  static @Nullable Map<Integer, Rational> minimize(
      List<Row> rows, Map<Integer, Double> objective, LongConsumer work) {
    var columns = new LinkedHashMap<Integer, Integer>();
    for (Row row : rows) {
      for (int unknown : row.unknowns) {
        columns.putIfAbsent(unknown, columns.size());
      }
    }
    if (columns.isEmpty()) {
      return Map.of();
    }
    long lines = (long) rows.size() + columns.size();
    work.accept(rows.size() * lines * Math.min(rows.size(), columns.size()) / CELLS_PER_UNIT);
    var constraints = new ArrayList<LinearConstraint>();
    for (Row row : rows) {
      // As an upper bound, a row that 0 satisfies needs no artificial variable.
      double[] negated = new double[columns.size()];
      for (int i = 0; i < row.unknowns.length; i++) {
        negated[columns.getOrDefault(row.unknowns[i], 0)] = (double) -row.coefficients[i];
      }
      constraints.add(new LinearConstraint(negated, Relationship.LEQ, (double) -row.bound));
    }
    double[] costs = new double[columns.size()];
    columns.forEach((unknown, column) -> costs[column] = objective.getOrDefault(unknown, 0.0));
    try {
      double[] point =
          new SimplexSolver()
              .optimize(
                  new MaxIter(Math.toIntExact(PIVOTS_PER_LINE * lines)),
                  new LinearObjectiveFunction(costs, 0),
                  new LinearConstraintSet(constraints),
                  GoalType.MINIMIZE,
                  new NonNegativeConstraint(true))
              .getPoint();
      var values = new LinkedHashMap<Integer, Rational>();
      columns.forEach((unknown, column) -> values.put(unknown, fraction(point[column])));
      return values;
    } catch (MathRuntimeException _) {
      return null;
    }
  }

  private static Rational fraction(double value) {
    if (value < TOLERANCE) {
      return Rational.ZERO;
    }
    var near = new BigFraction(value, TOLERANCE * Math.max(1, value), MOST_CONVERGENTS);
    return Rational.of(near.getNumerator(), near.getDenominator());
  }
}
