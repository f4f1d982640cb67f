package lam.view.scale;

import java.util.Arrays;
import lam.types.graph.Formula.Order;
import org.jspecify.annotations.Nullable;

/** The rates of growth that a fit can name. */
public enum Growth {
  CONSTANT("constant", Order.CONSTANT),
  LOG("log", new Order(0, 1)),
  LINEAR("linear", Order.LINEAR),
  N_LOG_N("n log n", new Order(1, 1)),
  QUADRATIC("quadratic", new Order(2, 0)),
  CUBIC("cubic", new Order(3, 0)),
  EXPONENTIAL("exponential", null),
  UNCLEAR("unclear", null);

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // An order is a record of two integers.
  private final @Nullable Order order;

  Growth(String label, @Nullable Order order) {
    this.label = label;
    this.order = order;
  }

  /**
   * This growth if a proved order allows it, and otherwise the name of that order, if it has one.
   * An unclear growth stays so, unless the order leaves only one choice.
   */
  public Growth within(Order proved) {
    boolean isAllowed =
        this == UNCLEAR ? !proved.equals(Order.CONSTANT) : order != null && order.isAtMost(proved);
    return isAllowed
        ? this
        : Arrays.stream(values()).filter(it -> proved.equals(it.order)).findFirst().orElse(UNCLEAR);
  }

  @Override
  public String toString() {
    return label;
  }
}
