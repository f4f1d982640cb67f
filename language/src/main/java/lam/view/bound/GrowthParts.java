package lam.view.bound;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lam.request.Bound;
import lam.request.BoundReport;
import lam.request.CostGrowth;
import lam.request.CostGrowth.Cost;
import lam.request.CostGrowth.Run;
import lam.request.CostGrowth.Slope;
import lam.request.CostGrowth.WorstCase;
import lam.request.SpaceProfile.Holder;
import lam.term.Keyword;
import lam.term.Span;
import lam.types.Family;
import lam.types.InputFamilies;
import lam.types.graph.Formula;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.run.HoldersView;
import lam.view.style.FormulaText;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a report that tell how the costs grow: the bounds, and the real runs beside them.
 */
public record GrowthParts(BoundReport report, Style style) {
  /** A bound of more than this many times the worst real run is called loose. */
  private static final BigInteger LOOSE = BigInteger.TWO;

  private static final BigInteger HUNDRED = BigInteger.valueOf(100);

  /** So many sources of each slope are listed. */
  private static final int SOURCES = 3;

  private CostGrowth growth() {
    return report.growth();
  }

  private List<Cost> costs() {
    return Cost.of(report.settings().machine());
  }

  private FormulaText formulas() {
    return new FormulaText(report.inputs().count(), style.format());
  }

  /** A row for each cost: its bound, and how near real runs come to that. */
  public Grid bounds() {
    var table = new Grid("lll");
    for (Cost cost : costs()) {
      Formula bound = cost.of(report.atMost());
      if (bound == null) {
        table.row(Keyword.of(cost), "no bound proved", "");
      } else {
        table.row(Keyword.of(cost), headline(bound), tightness(cost, bound));
      }
    }
    return table;
  }

  /** Coefficients that are far above real runs say nothing, so then only the order is given. */
  boolean showsCoefficients(Cost cost, Formula bound) {
    return bound.isLinear() || (bound.order().logs() == 0 && !isLoose(cost, bound));
  }

  private Part.Formula headline(Formula bound) {
    return bound.isLinear()
        ? new Part.Formula("at most ", formulas().of(bound))
        : new Part.Formula(formulas().of(bound.order()));
  }

  private boolean isLoose(Cost cost, Formula bound) {
    List<WorstCase> cases = growth().worstCases();
    if (cases.isEmpty()) {
      return true;
    }
    Run worst = cases.getLast().of(cost);
    return bound.floorAt(worst.sizes()).compareTo(LOOSE.multiply(cost.of(worst.costs()))) > 0;
  }

  private String tightness(Cost cost, Formula bound) {
    List<WorstCase> cases = growth().worstCases();
    if (cases.isEmpty() || (!showsCoefficients(cost, bound) && !isSlower(cost, bound))) {
      return "";
    }
    int from = cases.size();
    while (from > 0 && reaches(cases.get(from - 1).of(cost), cost, bound)) {
      from--;
    }
    Run worst = cases.getLast().of(cost);
    BigInteger real = cost.of(worst.costs());
    BigInteger allowed = bound.floorAt(worst.sizes());
    String at = " at size " + cases.getLast().size();
    String formula = bound.isLinear() ? "" : "at most " + formulas().of(bound) + ", ";
    if (from == 0) {
      return formula + "reached at every size tried";
    } else if (from < cases.size() - 1) {
      return formula + "reached at every size tried from " + cases.get(from).size() + " on";
    } else if (from < cases.size()) {
      return formula + "reached" + at;
    } else if (!bound.isLinear() && isSlower(cost, bound)) {
      return "seems loose: real runs grow more slowly";
    } else if (isLoose(cost, bound)) {
      return "seems loose: the worst found" + at + " is " + real;
    }
    return formula + "real runs reach " + real.multiply(HUNDRED).divide(allowed) + "% of it" + at;
  }

  /**
   * Whether real runs seem to grow by a lower degree than a bound. From one size to its double, a
   * polynomial of degree d grows 2ᵈ times, and one of the degree below only half as much.
   */
  private boolean isSlower(Cost cost, Formula bound) {
    List<WorstCase> cases = growth().worstCases();
    int degree = bound.order().degree();
    if (cases.size() < 2 || degree == 0 || !cases.getLast().of(cost).halted()) {
      return false;
    }
    BigInteger before = cases.get(cases.size() - 2).figure(cost);
    return cases.getLast().figure(cost).compareTo(before.shiftLeft(degree - 1)) <= 0;
  }

  private static boolean reaches(Run run, Cost cost, Formula bound) {
    return cost.of(run.costs()).equals(bound.floorAt(run.sizes()));
  }

  /** Says for which inputs the bounds hold, and what n is. */
  public String scope() {
    InputFamilies inputs = report.inputs();
    if (inputs.count() == 1) {
      return "for all " + inputs.words(0) + " of " + sizeWord(0) + " n";
    }
    return "for all "
        + IntStream.range(0, inputs.count())
            .mapToObj(i -> inputs.words(i) + " of " + sizeWord(i) + " n" + (i + 1))
            .collect(Collectors.joining(" and all "))
        + ", with n their sum";
  }

  String sizeWord(int input) {
    Family family = report.inputs().families().get(input);
    return family == Family.CHURCH || family == Family.SCOTT
        ? "value"
        : family.type() == null ? "length" : "size";
  }

  /** The worst real run of each size. The input that is shown is that of the most space. */
  public Grid worstCases() {
    var table = new Grid("r".repeat(1 + costs().size()) + "ll");
    for (WorstCase worst : growth().worstCases()) {
      if (table.isEmpty()) {
        table.row(
            "n", costs().stream().map(Keyword::of).toList(), "worst of", "input with that space");
      }
      boolean isCut = worst.runs().values().stream().anyMatch(run -> !run.halted());
      table.row(
          worst.size(),
          costs().stream().map(worst::figure).toList(),
          isCut ? "runs cut short" : worst.isExhaustive() ? "all inputs" : "a search",
          worst.of(Cost.SPACE).abbreviated());
    }
    return table;
  }

  /** The code that the slopes of real runs come from. */
  public Grid slopes() {
    var table = new Grid("l");
    for (Cost cost : List.of(Cost.SPACE, Cost.TRANSITIONS)) {
      for (Slope slope :
          growth().slopes().stream().filter(it -> it.cost() == cost).limit(SOURCES).toList()) {
        String amount = FormulaText.roundedUp(slope.perElement()).toPlainString();
        String unit =
            (cost == Cost.SPACE ? "pointer" : "transition") + (amount.equals("1") ? "" : "s");
        String place = slope.place() == null ? "" : " at " + slope.place();
        table.row(amount + " " + unit + " for each element, " + source(slope) + place);
      }
    }
    return table;
  }

  private String source(Slope slope) {
    Holder holder = slope.holder();
    String verb = holder == null ? "made in " : "held by ";
    if (slope.place() == null) {
      return verb + "the input";
    } else if (holder == null) {
      return verb + HoldersView.definition(slope.place());
    }
    return "held by `" + new HoldersView(List.of(holder), style).term(holder) + "`";
  }

  /** Says where the proof got stuck, or gives null if no bound is missing. */
  public @Nullable String obstacle() {
    CostGrowth.Obstacle obstacle = growth().obstacle();
    if (obstacle == null || report.atMost().time() != null) {
      return null;
    }
    Bound.Flaw flaw = growth().flaw();
    if (flaw != null
        && flaw.kind() == Bound.Flaw.Kind.STALL
        && report.atMost().transitions() == null) {
      return "The transitions have no bound: " + flaw.diagnostic().message() + ".";
    }
    Span place = obstacle.place();
    String where =
        place == null
            ? ""
            : " at " + place + (place.definition() == null ? "" : ", in " + place.definition());
    return switch (obstacle.kind()) {
      case LOOP -> "No bound was found on the rounds of the loop" + where + ".";
      case CLOSURES -> "No bound was found on the number of the closures" + where + ".";
      case SIZE ->
          "The summary of all runs grew too large"
              + (place == null ? "" : ", around the loop")
              + where
              + ".";
    };
  }

  /** The keys that JSON has for growth. */
  Map<String, @Nullable Object> fields() {
    var fields = new Fields().put("at_most", formulas().fields(report.atMost()));
    fields.putEach(
        "worst_cases",
        growth().worstCases(),
        worst -> {
          var row = new Fields().put("size", worst.size()).put("exhaustive", worst.isExhaustive());
          for (Cost cost : Cost.values()) {
            row.put(Keyword.of(cost), costs().contains(cost) ? worst.figure(cost) : null);
          }
          return row.put("halted", worst.runs().values().stream().allMatch(Run::halted));
        });
    fields.putEach(
        "slopes",
        growth().slopes(),
        slope ->
            new Fields()
                .put("cost", Keyword.of(slope.cost()))
                .put("per_element", FormulaText.roundedUp(slope.perElement()))
                .put("location", HoldersView.location(slope.place()))
                .put("definition", HoldersView.definition(slope.place())));
    return fields.putKnown("obstacle", obstacle()).map();
  }
}
