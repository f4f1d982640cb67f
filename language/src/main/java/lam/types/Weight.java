package lam.types;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.term.Exact;
import lam.term.Peak;
import lam.term.Size;

/**
 * The weights of a judgment.
 *
 * @param space the space weight; in the split system, also that of each kind of pointer
 * @param time the low-level time weight; for multi types, de Carvalho's weight
 */
public record Weight(Peak space, Exact time) {
  public static final Weight ZERO = new Weight(Peak.of(Size.ZERO), Exact.ZERO);

  /** The weights of a run that is one state of this size. */
  static Weight of(Size state) {
    return new Weight(Peak.of(state), state.total());
  }

  /** The weights of some premises together. */
  static Weight of(List<Derivation> premises) {
    Weight weight = ZERO;
    for (Derivation premise : premises) {
      weight = weight.and(premise.weight());
    }
    return weight;
  }

  /** Space takes the maximum where time takes the sum. */
  Weight and(Weight other) {
    return new Weight(space.max(other.space), time.plus(other.time));
  }

  /** Adds to the time alone. */
  Weight plus(Exact more) {
    return new Weight(space, time.plus(more));
  }

  /** The weights that a system has, under their public keys. */
  public Map<String, Object> figures(TypeSystem system) {
    var figures = new LinkedHashMap<String, Object>();
    if (!system.hasIndices()) {
      figures.put("weight", time.toBigInteger());
      return figures;
    }
    figures.put("space", space.total().toBigInteger());
    figures.put("time", time.toBigInteger());
    if (system.isSplit()) {
      var split = new LinkedHashMap<String, BigInteger>();
      split.put("program", space.program().toBigInteger());
      split.put("input", space.input().toBigInteger());
      figures.put("split", split);
    }
    return figures;
  }
}
