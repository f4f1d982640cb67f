package lam.launcher.commands;

import java.math.BigInteger;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lam.launcher.render.Format;
import lam.launcher.render.Weights;
import lam.read.Dialect;
import lam.request.Io;
import lam.request.MachineKind;
import lam.request.Shape;
import lam.term.Fault;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
final class Converters {
  private static final int MAX_EXPONENT = 10_000;

  private Converters() {}

  static void register(CommandLine line) {
    line.registerConverter(BigInteger.class, Converters::count);
    line.registerConverter(Shape.class, Converters::shape);
    register(line, Format.class);
    register(line, MachineKind.class);
    register(line, Io.class);
    register(line, ScaleCommand.Inputs.class);
    register(line, ScriptCommand.Language.class);
    register(line, Weights.class);
    register(line, TypeCommand.Family.class);
    register(line, Dialect.class);
    register(line, ExpandCommand.Target.class);
  }

  private static <E extends Enum<E>> void register(CommandLine line, Class<E> type) {
    line.registerConverter(type, text -> choice(type, text));
  }

  /** How the command line spells a constant. */
  static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static <E extends Enum<E>> E choice(Class<E> type, String text) {
    var known = new StringJoiner(", ");
    for (E constant : type.getEnumConstants()) {
      if (spelling(constant).equals(text)) {
        return constant;
      }
      known.add(spelling(constant));
    }
    throw new TypeConversionException("'" + text + "' is not one of " + known);
  }

  /** A natural number, as 1000000, 1_000_000 or 1e6. */
  private static BigInteger count(String text) {
    Matcher number = Pattern.compile("(\\d[\\d_]*)(?:e(\\d{1,5}))?").matcher(text);
    int exponent =
        number.matches() && number.group(2) != null ? Integer.parseInt(number.group(2)) : 0;
    if (!number.matches() || exponent > MAX_EXPONENT) {
      throw new TypeConversionException("'" + text + "' is not a count, such as 5000 or 1e9");
    }
    return new BigInteger(number.group(1).replace("_", "")).multiply(BigInteger.TEN.pow(exponent));
  }

  private static Shape shape(String text) {
    try {
      return Shape.parse(text);
    } catch (Fault fault) {
      throw new TypeConversionException(fault.getMessage() + "; " + fault.diagnostic().hint());
    }
  }
}
