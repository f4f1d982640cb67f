package lam.view.bound;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lam.request.BoundReport;
import lam.request.CostGrowth.Cost;
import lam.request.Settings;
import lam.term.Keyword;
import lam.term.Term;
import lam.types.InputFamilies;
import lam.types.graph.Formula;
import lam.view.document.Part;
import lam.view.names.Vocabulary;
import lam.view.style.FormulaText;
import lam.view.style.Latex;
import lam.view.style.Style;

/** States the proved bounds as a theorem in LaTeX, with the program in the user's names. */
record Theorem(BoundReport report, Vocabulary vocabulary, Style style) {
  /** The most parts of the program that are shown, which is about a third of a page. */
  private static final int PROGRAM_PARTS = 600;

  Part part() {
    InputFamilies inputs = report.inputs();
    var growth = new GrowthParts(report, style);
    var formulas = new FormulaText(inputs.count(), style.format());
    Term named = vocabulary.shortened(report.program(), style.printer(), PROGRAM_PARTS);
    var text = new ArrayList<Object>();
    text.addAll(List.of("Let ", math("P = " + Latex.breakable(named)), ". "));
    var run = new StringBuilder("P");
    var sizes = new ArrayList<String>();
    for (int i = 0; i < inputs.count(); i++) {
      String name = inputs.count() == 1 ? "x" : "x_{" + (i + 1) + "}";
      text.addAll(
          List.of(
              i == 0 ? "For all " + inputs.words(i) + " " : " and all " + inputs.words(i) + " ",
              math(name),
              " of " + growth.sizeWord(i) + " ",
              math(formulas.name(i))));
      run.append("\\,").append(name);
      sizes.add(formulas.name(i));
    }
    if (inputs.count() > 1) {
      text.addAll(List.of(", with ", math("n = " + String.join(" + ", sizes))));
    }
    String term = inputs.output() == null ? run.toString() : "\\mathit{Print}\\,(" + run + ")";
    Settings settings = report.settings();
    String goal =
        settings.as() != null
            ? " and reads its result, all"
            : settings.normalize() ? " to its normal form" : "";
    text.addAll(
        List.of(
            (inputs.count() == 0 ? "The " : ", the ") + settings.machine().title() + " runs ",
            math(term),
            goal + " "));
    List<Cost> proved =
        List.of(Cost.values()).stream().filter(it -> it.of(report.atMost()) != null).toList();
    for (Cost cost : proved) {
      Formula bound = Objects.requireNonNull(cost.of(report.atMost()));
      boolean isExplicit = growth.showsCoefficients(cost, bound);
      String atMost = isExplicit ? "at most " : "";
      text.add(cost == proved.getFirst() ? "" : cost == proved.getLast() ? " and " : ", ");
      text.add(cost == Cost.TRANSITIONS ? "in " + atMost : "in " + Keyword.of(cost) + " " + atMost);
      text.add(math(isExplicit ? formulas.of(bound) : formulas.of(bound.order())));
      text.add(cost == Cost.TRANSITIONS ? " transitions" : "");
    }
    text.add(".");
    return new Part.Theorem(text);
  }

  private static Part.Formula math(String formula) {
    return new Part.Formula(formula);
  }
}
