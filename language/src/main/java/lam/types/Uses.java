package lam.types;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.size.Exact;

/** How often a derivation uses the rules that stand for transitions. */
public record Uses(Exact app2, Exact app, Exact lam2, Exact lam, Exact var) {
  private static final Uses NONE =
      new Uses(Exact.ZERO, Exact.ZERO, Exact.ZERO, Exact.ZERO, Exact.ZERO);

  /** T-@1 counts with T-@, and T-λ1 with T-λ: no system has both. */
  static Uses of(Rule rule, List<Derivation> premises) {
    Uses sum = NONE;
    for (Derivation premise : premises) {
      sum = sum.plus(premise.uses());
    }
    return switch (rule) {
      case APP_2 -> new Uses(sum.app2.plus(Exact.ONE), sum.app, sum.lam2, sum.lam, sum.var);
      case APP_1, APP -> new Uses(sum.app2, sum.app.plus(Exact.ONE), sum.lam2, sum.lam, sum.var);
      case LAM_2 -> new Uses(sum.app2, sum.app, sum.lam2.plus(Exact.ONE), sum.lam, sum.var);
      case LAM_1, LAM -> new Uses(sum.app2, sum.app, sum.lam2, sum.lam.plus(Exact.ONE), sum.var);
      case VAR -> new Uses(sum.app2, sum.app, sum.lam2, sum.lam, sum.var.plus(Exact.ONE));
      case LAM_STAR, MANY, NONE, ENV, CL, ST -> sum;
    };
  }

  private Uses plus(Uses other) {
    if (this == NONE || other == NONE) {
      return this == NONE ? other : this;
    }
    return new Uses(
        app2.plus(other.app2),
        app.plus(other.app),
        lam2.plus(other.lam2),
        lam.plus(other.lam),
        var.plus(other.var));
  }

  /** The transitions that the rules stand for, under the keys of a run's report. */
  Map<String, Object> figures(TypeSystem system) {
    var counts = new LinkedHashMap<String, BigInteger>();
    if (system == TypeSystem.MULTI) {
      counts.put("sea", app.toBigInteger());
      counts.put("beta", lam.toBigInteger());
    } else {
      counts.put("sea_v", app2.toBigInteger());
      counts.put("sea_nv", app.toBigInteger());
      counts.put("beta_w", lam2.toBigInteger());
      counts.put("beta_nw", lam.toBigInteger());
    }
    counts.put("sub", var.toBigInteger());
    var figures = new LinkedHashMap<String, Object>();
    figures.put("transitions", counts.values().stream().reduce(BigInteger.ZERO, BigInteger::add));
    figures.put("beta", lam.plus(lam2).toBigInteger());
    figures.put("counts", counts);
    return figures;
  }
}
