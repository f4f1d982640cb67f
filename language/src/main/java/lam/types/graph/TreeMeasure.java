package lam.types.graph;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A number that is read off the value of a variable. Potentials are polynomials in such numbers.
 *
 * <p>All kinds but the first serve proofs of logarithmic space. Such a proof <em>marks</em> some
 * labels, typically the cells of a counter, and weighs each digit by a power of {@link #BASE}.
 *
 * @param label the number of the label whose occurrences are added up; 0 for a power
 */
public record TreeMeasure(int variable, Kind kind, int label) implements Comparable<TreeMeasure> {
  /** It is less than 2, so that a binary counter frees some potential with each carry. */
  public static final Rational BASE = Rational.of(BigInteger.valueOf(3), BigInteger.TWO);

  /** What each occurrence of the label adds. */
  public enum Kind {
    /** Each adds 1. */
    COUNT,
    /** Each adds the base to the power of the marks above it. */
    DOWN,
    /** Each adds the base to the power of the marks that are neither above it nor on it. */
    UP,
    /** This measure has no label: it is the base to the power of all the tree's marks. */
    POWER
  }

  public static TreeMeasure count(int variable, Label label) {
    return new TreeMeasure(variable, Kind.COUNT, label.number());
  }

  public static TreeMeasure power(int variable) {
    return new TreeMeasure(variable, Kind.POWER, 0);
  }

  @Override
  public int compareTo(TreeMeasure other) {
    return variable != other.variable
        ? Integer.compare(variable, other.variable)
        : kind != other.kind ? kind.compareTo(other.kind) : Integer.compare(label, other.label);
  }

  // These two are written out, since a record's own take milliseconds to link at start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TreeMeasure it && compareTo(it) == 0;
  }

  @Override
  public int hashCode() {
    return (label * 1021 + variable) * 5 + kind.ordinal();
  }
}
