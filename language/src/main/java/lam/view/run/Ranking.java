package lam.view.run;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import lam.view.document.Grid;
import lam.view.style.Prose;

/** A table of amounts, largest first, each with its share of their sum. */
final class Ranking {
  private Ranking() {}

  /**
   * Adds the first {@code top} items to a table that has its headings. The other items are summed
   * in a last row, so that the column still adds up to the whole.
   *
   * @param cells gives the cells that follow an item's amount and share
   * @param other what the last row calls one of the items that it sums
   */
  static <T> Grid fill(
      Grid table,
      List<T> items,
      int top,
      Function<T, BigInteger> amount,
      Function<T, List<String>> cells,
      String other) {
    BigInteger whole = items.stream().map(amount).reduce(BigInteger.ZERO, BigInteger::add);
    BigInteger rest = whole;
    for (T item : items.subList(0, Math.min(top, items.size()))) {
      BigInteger part = amount.apply(item);
      table.row(part, new Grid.Percent(part, whole), cells.apply(item));
      rest = rest.subtract(part);
    }
    if (items.size() > top) {
      List<String> blanks = Collections.nCopies(cells.apply(items.getLast()).size() - 1, "");
      table.row(
          rest, new Grid.Percent(rest, whole), Prose.plural(items.size() - top, other), blanks);
    }
    return table;
  }
}
