package lam.types;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import lam.cost.Transition;
import lam.term.Exact;

/** Counts the transitions that the steps of a derivation stand for. */
public final class Uses {
  private enum Kind {
    SEA_V,
    SEA,
    BETA_W,
    BETA,
    SUB
  }

  private final Exact[] counts = new Exact[Kind.values().length];

  public Uses() {
    Arrays.fill(counts, Exact.ZERO);
  }

  /** Counts a step, without its premises, that occurs so many times. */
  public void add(Derivation step, Exact times) {
    switch (step.rule()) {
      case APP_2 -> add(Kind.SEA_V, times);
      case APP_1, APP, V_APP -> add(Kind.SEA, times);
      case LAM_2 -> add(Kind.BETA_W, times);
      case LAM_1, LAM -> add(Kind.BETA, times);
      case VAR, V_VAR -> add(Kind.SUB, times);
      case V_LAM -> {
        for (Derivation call : step.premises()) {
          add(call.context().lookup(0) == null ? Kind.BETA_W : Kind.BETA, times);
        }
      }
      case LAM_STAR, MANY, NONE, ENV, CL, ST -> {}
    }
  }

  private void add(Kind kind, Exact times) {
    counts[kind.ordinal()] = counts[kind.ordinal()].plus(times);
  }

  private BigInteger of(Kind kind) {
    return counts[kind.ordinal()].toBigInteger();
  }

  /** What a derivation with these steps proves, under the keys of a run's report. */
  public Map<String, Object> figures(Proof proof) {
    var named = new LinkedHashMap<String, BigInteger>();
    for (Transition transition : proof.system().machine().transitions()) {
      named.put(
          transition.key(),
          of(
              switch (transition) {
                case SEA_V -> Kind.SEA_V;
                case SEA_NV, SEA, RET -> Kind.SEA;
                case BETA_W -> Kind.BETA_W;
                case BETA_NW, BETA -> Kind.BETA;
                case SUB -> Kind.SUB;
              }));
    }
    Map<String, Object> figures = proof.root().weight().figures(proof.system());
    figures.put("transitions", named.values().stream().reduce(BigInteger.ZERO, BigInteger::add));
    figures.put("beta", of(Kind.BETA_W).add(of(Kind.BETA)));
    figures.put("counts", named);
    return figures;
  }
}
