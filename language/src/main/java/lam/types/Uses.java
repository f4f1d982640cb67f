package lam.types;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import lam.term.Exact;

/** Counts the transitions that the steps of a derivation stand for. */
final class Uses {
  private enum Kind {
    SEA_V,
    SEA,
    BETA_W,
    BETA,
    SUB
  }

  private final Exact[] counts = new Exact[Kind.values().length];

  Uses() {
    Arrays.fill(counts, Exact.ZERO);
  }

  /** Counts a step, without its premises, that occurs so many times. */
  void add(Derivation step, Exact times) {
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
  Map<String, Object> figures(Proof proof) {
    var named = new LinkedHashMap<String, BigInteger>();
    switch (proof.system()) {
      case CLOSURE, SPLIT -> {
        named.put("sea_v", of(Kind.SEA_V));
        named.put("sea_nv", of(Kind.SEA));
        named.put("beta_w", of(Kind.BETA_W));
        named.put("beta_nw", of(Kind.BETA));
      }
      case MULTI -> {
        named.put("sea", of(Kind.SEA));
        named.put("beta", of(Kind.BETA));
      }
      case BY_VALUE -> {
        named.put("sea", of(Kind.SEA));
        named.put("ret", of(Kind.SEA));
        named.put("beta_w", of(Kind.BETA_W));
        named.put("beta_nw", of(Kind.BETA));
      }
    }
    named.put("sub", of(Kind.SUB));
    Map<String, Object> figures = proof.root().weight().figures(proof.system());
    figures.put("transitions", named.values().stream().reduce(BigInteger.ZERO, BigInteger::add));
    figures.put("beta", of(Kind.BETA_W).add(of(Kind.BETA)));
    figures.put("counts", named);
    return figures;
  }
}
