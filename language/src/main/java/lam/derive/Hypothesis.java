package lam.derive;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.types.Equality;
import lam.types.Type.Linear;
import lam.types.Type.Multi;
import org.jspecify.annotations.Nullable;

/** The assumed multiset of an opaque closure, whose elements a search uses up one by one. */
final class Hypothesis {
  /**
   * The remaining copies of one element. Equal elements are grouped, so that the search tries only
   * one of them.
   */
  static final class Stock {
    final Linear type;
    long left;

    private Stock(Linear type) {
      this.type = type;
    }
  }

  /** What messages call the closure. */
  final String name;

  final Multi type;
  private final Equality equality;
  private final Map<Integer, Stock> stocks = new LinkedHashMap<>();

  Hypothesis(String name, Multi type, Equality equality) {
    this.name = name;
    this.type = type;
    this.equality = equality;
    type.elements()
        .forEach(
            (element, count) ->
                stocks.computeIfAbsent(equality.classOf(element), _ -> new Stock(element)).left +=
                    count.atMost(Integer.MAX_VALUE));
  }

  Collection<Stock> stocks() {
    return stocks.values();
  }

  /** The elements that are not used up. */
  List<Stock> available() {
    return stocks.values().stream().filter(stock -> stock.left > 0).toList();
  }

  @Nullable Stock stockOf(Linear element) {
    return stocks.get(equality.classOf(element));
  }
}
