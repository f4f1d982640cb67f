package lam.cost;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The figures under their public keys, the same in JSON and in polyglot values. */
public final class Figures {
  private Figures() {}

  /** Values are integers or maps of them. In an endless run, the infinite ones are null. */
  public static Map<String, @Nullable Object> of(Costs costs, Extent extent) {
    return of(costs, extent, true);
  }

  private static Map<String, @Nullable Object> of(Costs costs, Extent extent, boolean hasCounts) {
    boolean endless = extent.isEndless();
    var figures = new LinkedHashMap<String, @Nullable Object>();
    if (costs.space() != null) {
      figures.put("space", extent.hasSpace() ? costs.space() : null);
      figures.put("time", endless ? null : costs.time());
    }
    figures.put("transitions", endless ? null : costs.transitions());
    figures.put("beta", endless ? null : costs.beta());
    if (hasCounts) {
      var counts = new LinkedHashMap<String, BigInteger>();
      costs.counts().forEach((kind, count) -> counts.put(kind.key(), count));
      figures.put("counts", endless ? null : counts);
    }
    Split split = costs.split();
    if (split != null) {
      figures.put("split", extent.hasSpace() ? of(split) : null);
    }
    return figures;
  }

  /** The key {@code total}. It may span two machines, so it has no counts by kind. */
  public static Map<String, @Nullable Object> total(Costs costs, Extent extent) {
    return of(costs, extent, false);
  }

  public static Map<String, BigInteger> of(Split split) {
    var pair = new LinkedHashMap<String, BigInteger>();
    pair.put("program", split.program());
    pair.put("input", split.input());
    return pair;
  }
}
