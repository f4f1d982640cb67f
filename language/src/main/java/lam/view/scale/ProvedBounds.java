package lam.view.scale;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import lam.types.graph.Formula;
import lam.types.graph.Potentials.AtMost;
import lam.view.document.Part;
import lam.view.style.Format;
import lam.view.style.FormulaText;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/**
 * The bounds that are proved for the whole family from which a scale's inputs come.
 *
 * @param family what the members of that family are called
 */
public record ProvedBounds(AtMost atMost, String family) {
  public static final ProvedBounds NONE = new ProvedBounds(AtMost.NOTHING, "");

  /** A bound of more than this many times the largest cost would flatten the costs in a plot. */
  private static final BigInteger FLATTENS = BigInteger.valueOf(15);

  boolean isEmpty() {
    return atMost.equals(AtMost.NOTHING);
  }

  @Nullable Formula of(Quantity quantity) {
    return switch (quantity) {
      case SPACE -> atMost.space();
      case TIME -> atMost.time();
      case TRANSITIONS -> atMost.transitions();
      case PROGRAM, INPUT, BETA -> null;
    };
  }

  /** The headings that CSV has for the bounds on some quantities. */
  static List<String> columns(List<Quantity> quantities) {
    return quantities.stream().map(it -> it + "_at_most").toList();
  }

  /** The most that those bounds allow at a size. The cell of one that is not proved is empty. */
  List<String> cells(List<Quantity> quantities, int size) {
    var cells = new ArrayList<String>();
    for (Quantity quantity : quantities) {
      Formula bound = of(quantity);
      cells.add(bound == null ? "" : bound.floorAt(List.of(size)).toString());
    }
    return cells;
  }

  /** The bound at the sizes of some costs. It is empty if there is none that a plot can show. */
  SortedMap<Integer, BigInteger> over(Quantity quantity, SortedMap<Integer, BigInteger> costs) {
    var ceiling = new TreeMap<Integer, BigInteger>();
    Formula bound = of(quantity);
    if (bound != null && !costs.isEmpty()) {
      BigInteger highest = FLATTENS.multiply(Collections.max(costs.values()));
      if (bound.floorAt(List.of(costs.lastKey())).compareTo(highest) <= 0) {
        costs.keySet().forEach(size -> ceiling.put(size, bound.floorAt(List.of(size))));
      }
    }
    return ceiling;
  }

  /** The bound as a cell of a table: its formula if that is linear, and else its order. */
  Object cell(Quantity quantity, Style style) {
    Formula bound = of(quantity);
    var text = new FormulaText(1, style.format());
    if (bound == null) {
      return "";
    }
    return bound.isLinear()
        ? new Part.Formula((style.format() == Format.LATEX ? "\\le " : "at most ") + text.of(bound))
        : new Part.Formula(text.of(bound.order()));
  }

  /**
   * Lowers a fitted growth to what the bounds allow, since small sizes can mislead. A part of the
   * space is at most the whole, and the β steps are at most the transitions.
   */
  Growth limit(Quantity quantity, Growth fitted) {
    Formula bound =
        switch (quantity) {
          case SPACE, PROGRAM, INPUT -> atMost.space();
          case TRANSITIONS, BETA -> atMost.transitions();
          case TIME -> atMost.time();
        };
    return bound == null ? fitted : fitted.within(bound.order());
  }
}
