package lam.types.graph;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each node a potential, and shows that no run takes it above some bound. A lemma may use
 * those before it, which is how bounds of higher degrees are built up.
 */
public sealed interface Lemma {
  /** A constant, plus multiples of the potentials of earlier lemmas, by those lemmas' numbers. */
  record Estimate(Rational constant, Map<Integer, Rational> factors) {}

  /**
   * What an edge may put into a potential, which would otherwise have to stay or fall along it.
   *
   * @param countedBy the earlier lemma that bounds how often the edge is taken; the edge then adds
   *     up to {@code amount} each time. If it is null, the edge resets the potential to at most
   *     {@code amount}, however often it is taken
   */
  record Supply(Estimate amount, @Nullable Integer countedBy) {}

  /**
   * The method of amortized analysis.
   *
   * @param weights the potential of each node that has one, by the node's number
   * @param credits those of the {@link Charges} that bound the first node's potential in terms of
   *     the inputs' sizes
   * @param supplies by the number of the edge
   */
  record Potential(
      Map<Integer, Polynomial<TreeMeasure>> weights,
      Map<Label, Rational> credits,
      Map<Integer, Supply> supplies)
      implements Lemma {}

  /**
   * Where an earlier lemma's potential is at least the power of a variable, that variable has only
   * logarithmically many marks. This lemma's potential is the number of those marks.
   */
  record Logarithm(int of) implements Lemma {}
}
