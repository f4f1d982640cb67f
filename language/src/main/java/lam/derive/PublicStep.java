package lam.derive;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.api.Step;
import lam.term.Notation;
import lam.types.TypeSystem;
import lam.write.JudgmentPrinter;
import lam.write.NamedStep;

/** A step of a derivation as embedders see it. */
public record PublicStep(TypeSystem system, NamedStep place) implements Step {
  private static final int TERM_BUDGET = 2000;

  @Override
  public String rule() {
    return place.step().rule().label();
  }

  @Override
  public String judgment() {
    return JudgmentPrinter.standalone(system, Notation.UNICODE, TERM_BUDGET)
        .print(place.step(), place::name);
  }

  @Override
  public Map<String, BigInteger> weights() {
    var weights = new LinkedHashMap<String, BigInteger>();
    place.step().weight().figures(system).forEach((key, value) -> add(key, value, weights));
    return Collections.unmodifiableMap(weights);
  }

  private static void add(Object key, Object value, Map<String, BigInteger> into) {
    if (value instanceof Map<?, ?> pair) {
      pair.forEach((part, count) -> add(part, count, into));
    } else {
      into.put(key.toString(), (BigInteger) value);
    }
  }

  @Override
  public List<Step> premises() {
    return place.premises().stream().<Step>map(premise -> new PublicStep(system, premise)).toList();
  }

  @Override
  public String toString() {
    return judgment();
  }
}
