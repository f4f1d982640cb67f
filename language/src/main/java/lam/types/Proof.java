package lam.types;

import java.util.ArrayList;
import java.math.BigInteger;
import lam.syntax.Dag;
import java.util.EnumMap;
import lam.size.Exact;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import lam.syntax.Term;

/**
 * A whole derivation, with what it takes to read it.
 *
 * @param names what the free variables of the conclusion's term are called, by de Bruijn index
 * @param isInput the colouring of its terms, for split types
 */
public record Proof(TypeSystem system, Derivation root, List<String> names, Predicate<Term> isInput) {
  /** What the derivation proves, under the keys of a run's report. Rules count as transitions. */
  public Map<String, Object> figures() {
    Map<Rule, BigInteger> uses = ruleCounts();
    var counts = new LinkedHashMap<String, BigInteger>();
    BigInteger beta = BigInteger.ZERO;
    List<Rule> order =
        system == TypeSystem.MULTI
            ? List.of(Rule.APP, Rule.LAM, Rule.VAR)
            : List.of(Rule.APP_2, Rule.APP_1, Rule.LAM_2, Rule.LAM_1, Rule.VAR);
    for (Rule rule : order) {
      BigInteger count = uses.getOrDefault(rule, BigInteger.ZERO);
      counts.put(transitionOf(rule), count);
      beta = transitionOf(rule).startsWith("beta") ? beta.add(count) : beta;
    }
    Map<String, Object> figures = root.weight().figures(system);
    figures.put("transitions", counts.values().stream().reduce(BigInteger.ZERO, BigInteger::add));
    figures.put("beta", beta);
    figures.put("counts", counts);
    return figures;
  }

  private static String transitionOf(Rule rule) {
    return switch (rule) {
      case APP_2 -> "sea_v";
      case APP_1 -> "sea_nv";
      case LAM_2 -> "beta_w";
      case LAM_1 -> "beta_nw";
      case APP -> "sea";
      case LAM -> "beta";
      default -> "sub";
    };
  }
  /** Each step once, with every premise before the steps that use it. */
  public List<Derivation> steps() {
    var steps = new ArrayList<Derivation>();
    Dag.<Derivation, Boolean>fold(root, new IdentityHashMap<>(), Derivation::premises, (step, _) -> steps.add(step));
    return steps;
  }

  /** How often each rule is used, where a shared premise counts at each of its uses. */
  private Map<Rule, BigInteger> ruleCounts() {
    var uses = new IdentityHashMap<Derivation, Exact>(Map.of(root, Exact.ONE));
    var counts = new EnumMap<Rule, Exact>(Rule.class);
    for (Derivation step : steps().reversed()) {
      Exact count = Objects.requireNonNull(uses.remove(step));
      counts.merge(step.rule(), count, Exact::plus);
      step.premises().forEach(premise -> uses.merge(premise, count, Exact::plus));
    }
    var exact = new EnumMap<Rule, BigInteger>(Rule.class);
    counts.forEach((rule, count) -> exact.put(rule, count.toBigInteger()));
    return exact;
  }
}
