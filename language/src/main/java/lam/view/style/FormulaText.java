package lam.view.style;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lam.types.graph.Formula;
import lam.types.graph.Potentials.AtMost;
import lam.types.graph.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Spells bounds on costs. The size of a single input is n, and those of several are n1, n2 and so
 * on, whose sum is n.
 */
public record FormulaText(int inputs, Format format) {
  /** A coefficient is rounded up to so many decimals, so that the bound still holds. */
  private static final int DECIMALS = 2;

  public static BigDecimal roundedUp(Rational number) {
    BigDecimal rounded =
        new BigDecimal(number.numerator())
            .divide(new BigDecimal(number.denominator()), DECIMALS, RoundingMode.CEILING)
            .stripTrailingZeros();
    return rounded.scale() < 0 ? rounded.setScale(0, RoundingMode.UNNECESSARY) : rounded;
  }

  /** The whole formula, highest degree first, as in 2n² + 9. */
  public String of(Formula formula) {
    var monomials = new ArrayList<>(formula.polynomial().terms().keySet());
    monomials.sort(
        Comparator.<List<Integer>>comparingInt(
                it -> Collections.frequency(it, Formula.LOG) - it.size())
            .thenComparingInt(it -> -it.size())
            .thenComparing(Object::toString));
    var terms = new ArrayList<String>();
    for (List<Integer> monomial : monomials) {
      String coefficient = roundedUp(formula.polynomial().coefficient(monomial)).toPlainString();
      var factors = new ArrayList<String>();
      for (int variable : new LinkedHashSet<>(monomial)) {
        factors.add(power(name(variable), Collections.frequency(monomial, variable)));
      }
      String product = String.join(" ", factors);
      boolean isSpaced = inputs > 1 || product.startsWith("ceil");
      terms.add(
          factors.isEmpty()
              ? coefficient
              : coefficient.equals("1") ? product : coefficient + (isSpaced ? " " : "") + product);
    }
    return terms.isEmpty() ? "0" : String.join(" + ", terms);
  }

  /** The name of an input's size. */
  public String name(int variable) {
    if (variable == Formula.LOG) {
      return format == Format.LATEX ? "\\lceil\\log_2(n+2)\\rceil" : "ceil(log2(n + 2))";
    }
    return inputs < 2
        ? "n"
        : format == Format.LATEX ? "n_{" + (variable + 1) + "}" : "n" + (variable + 1);
  }

  /** The order of growth, as in O(n log n). */
  public String of(Formula.Order order) {
    String log = power(format == Format.LATEX ? "\\log" : "log", order.logs()) + " n";
    String factors =
        (order.degree() == 0 ? "" : power("n", order.degree()))
            + " "
            + (order.logs() == 0 ? "" : log);
    return "O(" + (factors.isBlank() ? "1" : factors.strip()) + ")";
  }

  private String power(String base, int exponent) {
    if (exponent == 1) {
      return base;
    } else if (format == Format.LATEX) {
      return base + "^{" + exponent + "}";
    }
    return base + (exponent == 2 ? "²" : exponent == 3 ? "³" : "^" + exponent);
  }

  /** The value of the key {@code at_most} in JSON. */
  public Map<String, @Nullable Object> fields(AtMost bounds) {
    var fields = new LinkedHashMap<String, @Nullable Object>();
    fields.put("space", fields(bounds.space()));
    fields.put("transitions", fields(bounds.transitions()));
    fields.put("time", fields(bounds.time()));
    return fields;
  }

  /** JSON has room for one logarithm, so a higher power of it counts as the next degree. */
  private @Nullable Map<String, Object> fields(@Nullable Formula formula) {
    if (formula == null) {
      return null;
    }
    Formula.Order order = formula.order();
    var fields = new LinkedHashMap<String, Object>();
    fields.put("degree", order.degree() + (order.logs() > 1 ? 1 : 0));
    fields.put("logarithmic", order.logs() == 1);
    if (formula.isLinear()) {
      fields.put(
          "slopes", IntStream.range(0, inputs).mapToObj(i -> roundedUp(formula.slope(i))).toList());
      fields.put("constant", roundedUp(formula.polynomial().constant()));
    }
    return fields;
  }
}
