package lam.view.scale;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import lam.cost.Costs;
import lam.cost.Extent;
import lam.term.Keyword;

/** A figure of a run that {@code scale} tabulates and fits. */
enum Quantity {
  SPACE,
  /** The part of the space that points into the program, under {@code --split}. */
  PROGRAM,
  /** The part of the space that points into the input. */
  INPUT,
  TIME,
  TRANSITIONS,
  BETA;

  /** The quantities that a run has. Weak head reduction, which has no space, has only β steps. */
  static List<Quantity> of(Costs costs) {
    if (costs.space() == null) {
      return List.of(BETA);
    } else if (costs.time() == null) {
      return List.of(SPACE, TRANSITIONS, BETA);
    }
    return costs.split() == null ? List.of(SPACE, TIME, TRANSITIONS, BETA) : List.of(values());
  }

  /** This quantity's value in the costs of a run that has it. */
  BigInteger in(Costs costs) {
    return switch (this) {
      case SPACE -> Objects.requireNonNull(costs.space());
      case PROGRAM -> Objects.requireNonNull(costs.split()).program();
      case INPUT -> Objects.requireNonNull(costs.split()).input();
      case TIME -> Objects.requireNonNull(costs.time());
      case TRANSITIONS -> costs.transitions();
      case BETA -> costs.beta();
    };
  }

  /** An endless run has infinite time, but its space is infinite only if it leaks. */
  boolean isInfinite(Extent extent) {
    return switch (this) {
      case SPACE, PROGRAM, INPUT -> extent == Extent.UNBOUNDED;
      case TIME, TRANSITIONS, BETA -> extent.isEndless();
    };
  }

  @Override
  public String toString() {
    return Keyword.of(this);
  }
}
