package lam.types.graph;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A bound on the total weight of the labels in any tree of a grammar: a constant, plus a charge for
 * each occurrence of a label.
 *
 * <p>A proof gives each label a <em>credit</em>, which its parent pays. A label is charged for its
 * own weight and for its children's credits, less its own credit. With no credits, each label is
 * charged its own weight. With enough, a part of bounded size is paid for by the label above it.
 */
public record Charges(Rational constant, Map<Label, Rational> perLabel) {

  public static Charges of(
      Grammar grammar, Function<Label, Rational> weight, Map<Label, Rational> credits) {
    var perLabel = new LinkedHashMap<Label, Rational>();
    for (Label label : grammar.labels()) {
      Rational charge = weight.apply(label).minus(credits.getOrDefault(label, Rational.ZERO));
      for (int i = 0; i < label.arity() && !credits.isEmpty(); i++) {
        charge = charge.plus(largest(grammar.below(label, i), credits));
      }
      if (charge.signum() > 0) {
        perLabel.put(label, charge);
      }
    }
    return new Charges(largest(grammar.roots(), credits), perLabel);
  }

  private static Rational largest(List<Label> labels, Map<Label, Rational> credits) {
    Rational largest = Rational.ZERO;
    for (Label label : labels) {
      largest = largest.max(credits.getOrDefault(label, Rational.ZERO));
    }
    return largest;
  }
}
