package lam.tests.library;

import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A function of the library, and a second implementation of it.
 *
 * @param call uses the names of {@link Arguments}
 * @param shape what {@code --as} reads the result as
 * @param worst the call on which the manual's costs are measured
 */
record Model(
    String name, String call, String shape, Function<Arguments, Object> expected, String worst) {
  static final Pattern NAME = Pattern.compile("[\\w']+");
  static final String NAT = "nat";
  static final String BOOL = "bool";
  static final String NATS = "list:nat";
  static final String BITS = "list:bool";
  static final String TEXT = "string";

  /** The function is the call's first name. */
  static Model of(String call, String shape, Function<Arguments, Object> expected) {
    String name = NAME.matcher(call).results().findFirst().orElseThrow().group();
    return new Model(name, call, shape, expected, call);
  }

  /** A function that gives an order, which is read as 0, 1 or 2. */
  static Model order(String call, Function<Arguments, Integer> sign) {
    return of(call + " 0 1 2", NAT, it -> 1 + Integer.signum(sign.apply(it)));
  }

  /** A function that gives a pair, which is read as a list. */
  static Model pair(String call, String shape, Function<Arguments, Object> both) {
    return of(call + " (\\p q.[p, q])", "list:" + shape, both);
  }

  Model named(String function) {
    return new Model(function, call, shape, expected, worst);
  }

  Model worst(String other) {
    return new Model(name, call, shape, expected, other);
  }

  @Override
  public String toString() {
    return name;
  }
}
