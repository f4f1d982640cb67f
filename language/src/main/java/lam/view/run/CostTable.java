package lam.view.run;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.StringJoiner;
import lam.cost.Costs;
import lam.cost.Extent;
import lam.cost.Split;
import lam.cost.Transition;
import lam.request.Program;
import lam.request.Report;
import lam.term.Terms;
import lam.view.document.Grid;
import lam.view.style.Prose;
import org.jspecify.annotations.Nullable;

/** The table of a run's figures, as text and LaTeX show it. */
public final class CostTable {
  private static final String INFINITE = "infinite";
  private static final String NORMAL_ORDER = "β to normal form";

  private CostTable() {}

  /** The sizes of the code that pointers point into. */
  private record CodeSize(BigInteger whole, BigInteger input) {
    /** In the term, the input is a placeholder. It is counted with the size of what was read. */
    static CodeSize of(Program program, BigInteger inputSize) {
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

  /**
   * One figure of a run. Each layout shows as much of it as it has room for.
   *
   * @param unit follows the amount, as in "4 pointers"
   * @param detail follows the unit, as in "4 pointers (16 bits)"
   */
  private record Figure(String name, Object amount, String unit, String detail) {
    Figure(String name, Object amount) {
      this(name, amount, "", "");
    }
  }

  private static List<Figure> figures(Costs costs, Extent extent, @Nullable CodeSize code) {
    var figures = new ArrayList<Figure>();
    BigInteger space = costs.space();
    Split split = costs.split();
    if (space != null && extent == Extent.UNBOUNDED) {
      figures.add(new Figure("space", INFINITE));
    } else if (space != null && extent == Extent.UNDETERMINED) {
      figures.add(new Figure("space", "at least " + space));
    } else if (space != null) {
      figures.add(pointers("space", space, code == null ? null : code.whole));
      if (split != null) {
        figures.add(
            pointers(
                "  program",
                split.program(),
                code == null ? null : code.whole.subtract(code.input)));
        figures.add(pointers("  input", split.input(), code == null ? null : code.input));
      }
    }
    boolean endless = extent.isEndless();
    if (costs.time() != null) {
      figures.add(new Figure("time", endless ? INFINITE : costs.time()));
    }
    if (costs.counts().size() > 1) {
      figures.add(
          endless
              ? new Figure("transitions", INFINITE)
              : new Figure("transitions", costs.transitions(), "", " = " + kinds(costs)));
    }
    figures.add(new Figure("β steps", endless ? INFINITE : costs.beta()));
    return figures;
  }

  /** The table of a report: its weak head run, and beside that the total, if it has one. */
  static Grid of(Report report, Program program) {
    var weak = new LinkedHashMap<String, String>();
    if (report.costs() != null) {
      for (Figure it :
          figures(report.costs(), report.weakExtent(), CodeSize.of(program, report.inputSize()))) {
        weak.put(it.name, it.amount + it.unit + it.detail);
      }
    }
    var table = new Grid(report.total() == null ? "ll" : "lll");
    if (report.total() == null) {
      weak.forEach(table::row);
    } else {
      table.row("", "total", weak.isEmpty() ? "" : "weak head run");
      for (Figure it : figures(report.total(), report.extent(), null)) {
        table.row(it.name, it.amount + it.unit, weak.getOrDefault(it.name, ""));
      }
    }
    BigInteger beta = report.normalOrderBeta();
    return beta == null ? table : table.row(NORMAL_ORDER, beta);
  }

  /** The bare amounts on one line: those of the total, if there is one. */
  static String brief(Report report) {
    var line = new StringJoiner(", ");
    Costs costs = report.total() != null ? report.total() : report.costs();
    if (costs != null) {
      Extent extent = report.total() != null ? report.extent() : report.weakExtent();
      figures(costs, extent, null).forEach(it -> line.add(it.name.strip() + " " + it.amount));
    }
    BigInteger beta = report.normalOrderBeta();
    return (beta == null ? line : line.add(NORMAL_ORDER + " " + beta)).toString();
  }

  private static String kinds(Costs costs) {
    var sum = new StringJoiner(" + ");
    costs.counts().forEach((kind, count) -> sum.add(count + " " + label(kind)));
    return sum.toString();
  }

  /** A pointer into code of n constructors takes ⌈log₂ n⌉ bits, which are shown if n is given. */
  private static Figure pointers(String name, BigInteger count, @Nullable BigInteger constructors) {
    String bits = "";
    if (constructors != null) {
      int each = Math.max(1, constructors.subtract(BigInteger.ONE).bitLength());
      bits = " (" + Prose.plural(count.multiply(BigInteger.valueOf(each)), "bit") + ")";
    }
    return new Figure(name, count, count.equals(BigInteger.ONE) ? " pointer" : " pointers", bits);
  }
}
