package lam.read.syntax;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.request.CostLimit;
import lam.term.Fault;
import lam.term.Span;
import lam.types.graph.Formula;
import lam.types.graph.Polynomial;
import lam.types.graph.Rational;

/** Reads the right side of a claim about a cost: a count, a polynomial, or an order of growth. */
final class LimitParser {
  /** No bound that lam can prove has a higher degree. */
  private static final int MAX_DEGREE = 9;

  /** A claim has a handful of factors. Each n multiplies the terms by the number of inputs. */
  private static final int MAX_TERMS = 10_000;

  private static final Pattern ORDER = Pattern.compile("O\\s*\\((.*)\\)", Pattern.DOTALL);

  private static final String POWER = "(?:\\s*\\^\\s*([1-9])|([²³]))?";

  /**
   * The groups are digits, decimals and a power of ten; log and its power; a size and its power.
   */
  private static final Pattern FACTOR =
      Pattern.compile(
          "\\s*[*·]?\\s*(?:([0-9][0-9_]{0,1999})(?:\\.([0-9]{1,20}))?(?:e([0-9]{1,4}))?"
              + ("|(log)" + POWER + "\\s*(?:n|\\(n\\))")
              + ("|n([0-9]{0,3})" + POWER + ")\\s*"));

  private final Span place;
  private final int inputs;
  private final boolean isOrder;

  private LimitParser(Span place, int inputs, boolean isOrder) {
    this.place = place;
    this.inputs = inputs;
    this.isOrder = isOrder;
  }

  /** {@code inputs} is the number of families that the claim is about. */
  static CostLimit parse(Span place, int inputs) {
    String text = place.file().text().substring(place.start(), place.end());
    Matcher order = ORDER.matcher(text);
    var parser = new LimitParser(place, inputs, order.matches());
    if (parser.isOrder && inputs == 0) {
      throw parser.needsInputs();
    }
    var sum = new Polynomial<Integer>();
    for (String term : (parser.isOrder ? order.group(1) : text).split("\\+", -1)) {
      sum.add(parser.product(term));
    }
    return new CostLimit(text, new Formula(sum), parser.isOrder);
  }

  private Polynomial<Integer> product(String text) {
    Polynomial<Integer> product = Polynomial.of(Rational.ONE);
    Matcher factor = FACTOR.matcher(text);
    int at = 0;
    do {
      // A number comes first, so that "4 20" is an error and not 80.
      if (!factor.region(at, text.length()).lookingAt() || (at > 0 && factor.group(1) != null)) {
        throw fault(
            inputs == 0 ? "expected a count" : "expected a count or a formula",
            inputs == 0
                ? "write it as 5000, 5_000 or 5e3"
                : "write it as 5000, 4n + 20, 3 n1 n2 + 7 n2, O(n^2) or O(n log n)");
      }
      int power = factor.group(1) != null ? 1 : power(factor, factor.group(4) != null ? 5 : 8);
      for (int i = 0; i < power; i++) {
        product = product.times(value(factor));
        if (new Formula(product).order().degree() > MAX_DEGREE
            || product.terms().size() > MAX_TERMS) {
          throw fault("this formula is too large", "its degree may be " + MAX_DEGREE + " at most");
        }
      }
      at = factor.end();
    } while (at < text.length());
    return product;
  }

  /** The exponent that starts at a group of the match. */
  private static int power(Matcher factor, int group) {
    String raised = factor.group(group + 1);
    return factor.group(group) != null
        ? Integer.parseInt(factor.group(group))
        : raised == null ? 1 : raised.equals("²") ? 2 : 3;
  }

  private Polynomial<Integer> value(Matcher factor) {
    if (factor.group(1) != null) {
      String decimals = factor.group(2) == null ? "" : factor.group(2);
      int tens = factor.group(3) == null ? 0 : Integer.parseInt(factor.group(3));
      BigInteger digits = new BigInteger(factor.group(1).replace("_", "") + decimals);
      return Polynomial.of(
          Rational.of(
              digits.multiply(BigInteger.TEN.pow(tens)), BigInteger.TEN.pow(decimals.length())));
    } else if (inputs == 0) {
      throw needsInputs();
    } else if (factor.group(4) != null) {
      if (!isOrder) {
        throw fault("a logarithm has no coefficient here", "write O(log n) or O(n log n)");
      }
      return Polynomial.variable(Formula.LOG);
    }
    var size = new Polynomial<Integer>();
    for (int input = 0; input < inputs; input++) {
      if (factor.group(7).isEmpty() || factor.group(7).equals(Integer.toString(input + 1))) {
        size.add(List.of(input), Rational.ONE);
      }
    }
    if (size.terms().isEmpty()) {
      throw fault(
          "there is no input " + factor.group(7), "n1 is the size of the first family's input");
    } else if (isOrder && size.terms().size() < inputs) {
      throw fault("an order of growth is in n alone", "n is the sum of the inputs' sizes");
    }
    return size;
  }

  private Fault needsInputs() {
    return fault(
        "this limit speaks of the size of an input", "add the inputs, as in for all scott");
  }

  private Fault fault(String message, String hint) {
    return new Fault(Fault.Kind.SYNTAX, message, place, hint);
  }
}
