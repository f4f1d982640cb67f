package lam.truffle;

import java.math.BigInteger;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.cost.Costs;
import lam.machine.nodes.Steppable;
import lam.term.Fault;

/** A test of a paused machine's figures, such as {@code size > 100 && step < 5000}. */
record Condition(String text) {
  private static final Pattern COMPARISON =
      Pattern.compile("\\s*(step|size|space|time)\\s*(={1,3}|!==?|[<>]=?)\\s*([0-9]+)\\s*");

  /** Whether the text compares figures. If not, it is to be read as a term. */
  boolean comparesFigures() {
    for (String part : text.split("&&|\\|\\|", -1)) {
      if (!COMPARISON.matcher(part).matches()) {
        return false;
      }
    }
    return true;
  }

  boolean holds(Steppable machine) {
    for (String alternative : text.split("\\|\\|", -1)) {
      boolean all = true;
      for (Matcher parts = COMPARISON.matcher(alternative); all && parts.find(); ) {
        int order = figure(parts.group(1), machine).compareTo(new BigInteger(parts.group(3)));
        String sign = parts.group(2);
        all =
            sign.startsWith("!")
                ? order != 0
                : sign.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
      }
      if (all) {
        return true;
      }
    }
    return false;
  }

  private static BigInteger figure(String name, Steppable machine) {
    if (name.equals("step")) {
      return machine.transitions();
    }
    Costs costs = machine.costs();
    if (costs.space() == null || (name.equals("time") && costs.time() == null)) {
      throw new Fault(Fault.Kind.USAGE, "this run does not measure its " + name, null);
    }
    return switch (name) {
      case "space" -> costs.space();
      case "time" -> Objects.requireNonNull(costs.time());
      default -> machine.view().size();
    };
  }
}
