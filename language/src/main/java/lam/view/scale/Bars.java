package lam.view.scale;

import java.math.BigInteger;
import java.util.Collection;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** Draws costs as bars of one scale, on which the largest has the full length. */
final class Bars {
  private static final int LENGTH = 30;

  /** Beyond this ratio between the bars, they are drawn by their logarithms. */
  private static final double STEEP = Math.log(10_000);

  private final int length;
  private final double top;
  private final boolean steep;
  private final String block;

  /** Of more than two columns of bars, each is narrower. */
  Bars(Collection<BigInteger> costs, int columns, Style style) {
    length = Math.clamp(2 * LENGTH / columns, LENGTH / 3, LENGTH);
    top = costs.stream().mapToDouble(Bars::log).max().orElse(0);
    steep = top - costs.stream().mapToDouble(Bars::log).min().orElse(0) > STEEP;
    block = style.ascii() ? "#" : "█";
  }

  private static double log(BigInteger cost) {
    return Fit.log(cost.max(BigInteger.ONE));
  }

  String title(String name) {
    return name + (steep ? " (log scale)" : "");
  }

  String of(@Nullable BigInteger cost) {
    if (cost == null) {
      return "";
    }
    double share = steep ? log(cost) / top : Math.exp(log(cost) - top);
    return block.repeat(Math.max(1, (int) Math.round(share * length)));
  }
}
