package lam.analysis.growth;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import lam.term.Numerals;
import lam.term.Term;
import lam.types.Family;

/** Spells an input as people write it: a number, or a text in quotes. */
public final class InputSpelling {
  private InputSpelling() {}

  public static String of(Family family, Term input) {
    if (family == Family.CHURCH) {
      return Long.toString(Numerals.valueOf(input));
    } else if (family == Family.SCOTT) {
      return Integer.toString(cells(input).size());
    }
    var text = new StringBuilder("\"");
    for (Term function : cells(input)) {
      int c =
          switch (family) {
            case SCOTT_STRING -> ((Term.Var) function).index() == 2 ? 'a' : 'b';
            case BITS -> '0' + bit(element(function));
            default ->
                cells(element(function)).stream()
                    .mapToInt(cell -> bit(element(cell)))
                    .reduce(0, (high, low) -> 2 * high + low);
          };
      boolean isPlain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      text.append(
          isPlain ? String.valueOf((char) c) : "\\x" + HexFormat.of().toHexDigits((byte) c));
    }
    return text.append('"').toString();
  }

  /** Under its binders, each cell applies something to the rest. This gives those functions. */
  private static List<Term> cells(Term list) {
    var functions = new ArrayList<Term>();
    for (Term rest = list; body(rest) instanceof Term.App cell; rest = cell.argument()) {
      functions.add(cell.function());
    }
    return functions;
  }

  private static Term body(Term term) {
    Term body = term;
    while (body instanceof Term.Lam lam) {
      body = lam.body();
    }
    return body;
  }

  /** The h in the function z h of a list's cell. */
  private static Term element(Term function) {
    return ((Term.App) function).argument();
  }

  /** The bit 0 is true, which gives its first argument. */
  private static int bit(Term bool) {
    return 1 - ((Term.Var) body(bool)).index();
  }
}
