package lam.types;

import java.math.BigInteger;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import lam.cost.Transition;
import lam.term.Exact;

/** Counts the transitions that the steps of a derivation stand for. */
public final class Uses {
  private final Map<Transition, Exact> counts = new EnumMap<>(Transition.class);

  /**
   * Counts the transitions of a step that occurs {@code times} times. Its premises are not
   * included.
   */
  public void add(Derivation step, Exact times) {
    switch (step.rule()) {
      case APP_1 -> add(Transition.SEA_NV, times);
      case APP_2 -> add(Transition.SEA_V, times);
      case LAM_1 -> add(Transition.BETA_NW, times);
      case LAM_2 -> add(Transition.BETA_W, times);
      case APP -> add(Transition.SEA, times);
      case LAM -> add(Transition.BETA, times);
      case VAR, V_VAR -> add(Transition.SUB, times);
      case V_APP -> {
        add(Transition.SEA, times);
        add(Transition.RET, times);
      }
      case V_LAM -> {
        for (Derivation call : step.premises()) {
          add(call.context().lookup(0) == null ? Transition.BETA_W : Transition.BETA_NW, times);
        }
      }
      case LAM_STAR, MANY, NONE, ENV, CL, ST -> {}
    }
  }

  private void add(Transition kind, Exact times) {
    counts.merge(kind, times, Exact::plus);
  }

  /** What a derivation with these steps proves, under the keys of a run's report. */
  public Map<String, Object> figures(Proof proof) {
    var named = new LinkedHashMap<String, BigInteger>();
    BigInteger beta = BigInteger.ZERO;
    for (Transition kind : proof.system().machine().transitions()) {
      BigInteger count = counts.getOrDefault(kind, Exact.ZERO).toBigInteger();
      named.put(kind.key(), count);
      beta = kind.isBeta() ? beta.add(count) : beta;
    }
    Map<String, Object> figures = proof.root().weight().figures(proof.system());
    figures.put("transitions", named.values().stream().reduce(BigInteger.ZERO, BigInteger::add));
    figures.put("beta", beta);
    figures.put("counts", named);
    return figures;
  }
}
