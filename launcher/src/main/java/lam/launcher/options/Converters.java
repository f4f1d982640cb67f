package lam.launcher.options;

import java.math.BigInteger;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.inputs.Families;
import lam.request.Shape;
import lam.term.Fault;
import lam.term.Keyword;
import lam.types.Family;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
public final class Converters {
  /** The largest exponent in a count such as 1e9. It keeps a slip from filling the heap. */
  private static final int MAX_EXPONENT = 10_000;

  private Converters() {}

  public static void register(CommandLine line) {
    line.registerConverter(BigInteger.class, Converters::count);
    line.registerConverter(Shape.class, text -> parsed(() -> Shape.parse(text)));
    line.registerConverter(Family.class, text -> parsed(() -> Families.named(text, null)));
    for (OptionSpec option : line.getCommandSpec().options()) {
      if (option.type().isEnum()) {
        registerChoice(line, option.type());
      }
    }
  }

  private static <E> void registerChoice(CommandLine line, Class<E> type) {
    line.registerConverter(type, text -> choice(type, text));
  }

  /** A natural number, as 1000000, 1_000_000 or 1e6. */
  public static BigInteger count(String text) {
    Matcher number = Pattern.compile("(\\d[\\d_]*)(?:e(\\d{1,5}))?").matcher(text);
    int exponent =
        number.matches() && number.group(2) != null ? Integer.parseInt(number.group(2)) : 0;
    if (!number.matches() || exponent > MAX_EXPONENT) {
      throw new TypeConversionException("'" + text + "' is not a count, such as 5000 or 1e9");
    }
    return new BigInteger(number.group(1).replace("_", "")).multiply(BigInteger.TEN.pow(exponent));
  }

  private static <T> T parsed(Supplier<T> parser) {
    try {
      return parser.get();
    } catch (Fault fault) {
      throw new TypeConversionException(fault.getMessage() + "; " + fault.diagnostic().hint());
    }
  }

  public static <E> E choice(Class<E> type, String text) {
    Map<String, E> known = Keyword.all(type);
    E constant = known.get(text);
    if (constant == null) {
      throw new TypeConversionException(
          "'" + text + "' is not one of " + String.join(", ", known.keySet()));
    }
    return constant;
  }
}
