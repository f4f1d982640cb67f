package lam.machine;

import lam.size.Exact;

/** How many transitions of each kind the Space KAM has made. */
public record Counts(Exact seaV, Exact seaNv, Exact betaW, Exact betaNw, Exact sub) {
  public static final Counts NONE =
      new Counts(Exact.ZERO, Exact.ZERO, Exact.ZERO, Exact.ZERO, Exact.ZERO);

  public Exact total() {
    return seaV.plus(seaNv).plus(betaW).plus(betaNw).plus(sub);
  }

  public Counts plus(Counts other) {
    return new Counts(
        seaV.plus(other.seaV),
        seaNv.plus(other.seaNv),
        betaW.plus(other.betaW),
        betaNw.plus(other.betaNw),
        sub.plus(other.sub));
  }

  public Counts minus(Counts other) {
    return new Counts(
        seaV.minus(other.seaV),
        seaNv.minus(other.seaNv),
        betaW.minus(other.betaW),
        betaNw.minus(other.betaNw),
        sub.minus(other.sub));
  }
}
