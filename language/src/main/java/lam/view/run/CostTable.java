package lam.view.run;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.StringJoiner;
import lam.cost.Costs;
import lam.cost.Extent;
import lam.cost.Split;
import lam.cost.Transition;
import lam.request.Program;
import lam.term.Terms;
import lam.view.document.Grid;
import lam.view.style.Prose;
import org.jspecify.annotations.Nullable;

/** The table of a run's figures, as text and LaTeX show it. */
public final class CostTable {
  private CostTable() {}

  /** The sizes of the code that pointers point into. */
  public record CodeSize(BigInteger whole, BigInteger input) {
    /** In the term, the input is a placeholder. It is counted with the size of what was read. */
    public static CodeSize of(Program program, BigInteger inputSize) {
      BigInteger rest = Terms.size(program.term()).subtract(program.inputSize());
      return new CodeSize(rest.add(inputSize), inputSize);
    }
  }

  public static String label(Transition kind) {
    return switch (kind) {
      case BETA_W -> "β_w";
      case BETA_NW -> "β_¬w";
      case BETA -> "β";
      default -> kind.key();
    };
  }

  /** The table of one run. If the size of the code is given, space is also shown in bits. */
  public static Grid of(Costs costs, Extent extent, @Nullable CodeSize code) {
    boolean endless = extent.isEndless();
    var table = new Grid("ll");
    BigInteger space = costs.space();
    if (space != null && extent == Extent.UNBOUNDED) {
      table.row("space", "infinite");
    } else if (space != null) {
      table.row(
          "space", Prose.plural(space, "pointer") + bits(space, code == null ? null : code.whole));
    }
    Split split = costs.split();
    if (split != null && extent != Extent.UNBOUNDED) {
      BigInteger rest = code == null ? null : code.whole.subtract(code.input);
      table.row(
          "  program", Prose.plural(split.program(), "pointer") + bits(split.program(), rest));
      table.row(
          "  input",
          Prose.plural(split.input(), "pointer")
              + bits(split.input(), code == null ? null : code.input));
    }
    if (costs.time() != null) {
      table.row("time", endless ? "infinite" : costs.time());
    }
    if (costs.counts().size() > 1) {
      table.row("transitions", endless ? "infinite" : costs.transitions() + " = " + kinds(costs));
    }
    return table.row("β steps", endless ? "infinite" : costs.beta());
  }

  /** The figures of all the work, and beside them those of the weak head run, if it has any. */
  static Grid withTotal(Costs total, Extent extent, Grid weak) {
    var weakFigures = new HashMap<String, String>();
    weak.rows().forEach(row -> weakFigures.put(row.getFirst(), row.getLast()));
    var table = new Grid("lll").row("", "total", weak.isEmpty() ? "" : "weak head run");
    for (List<String> row : of(total, extent, null).rows()) {
      String figure = row.getLast().replaceFirst(" =.*", "");
      table.row(row.getFirst(), figure, weakFigures.getOrDefault(row.getFirst(), ""));
    }
    return table;
  }

  private static String kinds(Costs costs) {
    var sum = new StringJoiner(" + ");
    costs.counts().forEach((kind, count) -> sum.add(count + " " + label(kind)));
    return sum.toString();
  }

  /** A pointer into code of n constructors takes ⌈log₂ n⌉ bits. */
  private static String bits(BigInteger pointers, @Nullable BigInteger constructors) {
    if (constructors == null) {
      return "";
    }
    int each = Math.max(1, constructors.subtract(BigInteger.ONE).bitLength());
    return " (" + Prose.plural(pointers.multiply(BigInteger.valueOf(each)), "bit") + ")";
  }
}
