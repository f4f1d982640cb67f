package lam.web;

import static lam.web.Playground.STYLE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import lam.answer.Answers;
import lam.answer.Certificate;
import lam.inputs.Families;
import lam.request.Bound;
import lam.request.BoundReport;
import lam.request.CostGrowth;
import lam.request.CostGrowth.Cost;
import lam.request.CostGrowth.Slope;
import lam.request.CostGrowth.WorstCase;
import lam.request.Endless;
import lam.request.Program;
import lam.request.Retention;
import lam.request.Settings;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Keyword;
import lam.term.Term;
import lam.types.InputFamilies;
import lam.types.graph.Formula;
import lam.types.graph.Potentials.AtMost;
import lam.view.bound.BoundView;
import lam.view.bound.GrowthParts;
import lam.view.document.Fields;
import lam.view.document.Part;
import lam.view.names.Vocabulary;
import lam.view.run.RetentionView;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** The answers of the All inputs view: the bounds, the real runs beside them, and the downloads. */
record BoundAnswers(PageQuestion question, Worksheet sheet, Answers answers, PageHost host) {
  /** The most constructors of an input that "Watch this run" offers. It must fit in a link. */
  private static final int MAX_INPUT = 2000;

  private BoundReport bound() {
    sheet.aimAt(question.getBoundGoal());
    Settings settings = sheet.request.settings();
    Program program = sheet.program(false, false);
    host.hideProgress();
    InputFamilies inputs = Families.resolved(sheet.request.inputs, () -> sheet.glossary().types());
    return answers.bound(program, inputs, settings.resolved(sheet::glossary), host);
  }

  Fields answer() {
    BoundReport report = bound();
    Bound bound = report.bound();
    var view = new BoundView(report, Vocabulary.NONE, STYLE);
    var messages = new ArrayList<Object>();
    bound.warnings().forEach(warning -> messages.add(sheet.message("warning", warning)));
    Endless leak = bound.leak();
    if (leak != null && leak.piling() != null) {
      messages.add(
          sheet.message(
              "stop", new Diagnostic("closures of this code pile up", leak.piling(), null)));
    }
    List<Bound.Witness> runs =
        bound.space() == null && view.isIllustrated() ? List.of() : bound.witnesses();
    boolean slopesHaveHolders =
        report.growth().slopes().stream().anyMatch(it -> it.holder() != null);
    boolean hasFormulas = report.inputs().count() > 0 && !report.settings().machine().isByNeed();
    Part.Sentence heldInput = view.heldInput();
    return new Fields()
        .put("growth", hasFormulas ? growth(report) : null)
        .put("retention", bound.retention() == null ? null : retention(bound.retention()))
        .put("heldInput", heldInput == null ? null : heldInput.words())
        .put("verdict", Keyword.of(bound.verdict()))
        .put("space", bound.space() == null ? null : bound.space().toString())
        .put("sentence", view.verdict())
        .put(
            "evidence",
            bound.space() != null ? view.exactness() : runs.size() > 1 ? view.rate() : null)
        .put("runs", runs.isEmpty() ? List.of() : view.runs().rows())
        .put("inputs", runs.stream().map(run -> watchable(report, run.inputs())).toList())
        .put("holders", slopesHaveHolders ? List.of() : view.holders().rows())
        .put("messages", messages)
        .put("uncertified", Certificate.of(report, false) == null ? noCertificate(report) : null)
        .put("hasTwoCertificates", bound.proof() != null && report.growth().proof() != null);
  }

  private Fields growth(BoundReport report) {
    var parts = new GrowthParts(report, STYLE);
    CostGrowth growth = report.growth();
    List<WorstCase> cases = growth.worstCases();
    String obstacle = parts.obstacle();
    CostGrowth.Obstacle stuck = growth.obstacle();
    return new Fields()
        .put("bounds", parts.bounds().rows())
        .put("scope", report.atMost().equals(AtMost.NOTHING) ? null : "proved " + parts.scope())
        .put(
            "obstacle",
            obstacle == null || stuck == null
                ? null
                : sheet.message("note", new Diagnostic(obstacle, stuck.place(), null)))
        .put(
            "slopes",
            parts.slopes().rows().stream().map(row -> slope(row.getFirst(), growth)).toList())
        .put("worstCases", parts.worstCases().rows())
        .put(
            "inputs",
            cases.stream().map(it -> watchable(report, it.of(Cost.SPACE).inputs())).toList())
        .putEach(
            "plots",
            cases.size() < 2 ? List.of() : List.of(Cost.values()),
            cost -> plot(report, cost));
  }

  /** The page links to a slope's code, so the place that ends its sentence becomes a range. */
  private Object slope(String sentence, CostGrowth growth) {
    for (Slope slope : growth.slopes()) {
      String ending = " at " + slope.place();
      if (sentence.endsWith(ending)) {
        String words = sentence.substring(0, sentence.length() - ending.length());
        return sheet.message("note", new Diagnostic(words, slope.place(), null));
      }
    }
    return sheet.message("note", new Diagnostic(sentence, null, null));
  }

  /** By need, what keeps a growing pile of cells alive. */
  private Fields retention(Retention retention) {
    var view = new RetentionView(retention);
    Retention.Link culprit = retention.culprit();
    var cause = new Diagnostic(view.sentence(), culprit == null ? null : culprit.use(), null);
    return new Fields().put("cause", sheet.message("note", cause)).put("path", view.path().rows());
  }

  /** The worst runs of a cost and its bound, each as pairs of a size and a figure. */
  private static Fields plot(BoundReport report, Cost cost) {
    List<WorstCase> cases = report.growth().worstCases();
    Formula bound = cost.of(report.atMost());
    // A bound on several inputs depends on each one's size, so it is taken at the worst runs' own.
    List<List<Integer>> sizes =
        report.inputs().count() == 1
            ? IntStream.rangeClosed(0, cases.getLast().size()).mapToObj(List::of).toList()
            : cases.stream().map(it -> it.of(cost).sizes()).toList();
    return new Fields()
        .put("cost", Keyword.of(cost))
        .put("worst", cases.stream().map(it -> point(it.size(), it.figure(cost))).toList())
        .put(
            "bound",
            bound == null
                ? List.of()
                : sizes.stream()
                    .map(it -> point(it.stream().mapToInt(size -> size).sum(), bound.floorAt(it)))
                    .toList());
  }

  private static List<Object> point(int size, Object figure) {
    return List.of(size, figure.toString());
  }

  /** The input as a term, if the Machine view can show this very run: a weak one, of one input. */
  private static @Nullable String watchable(BoundReport report, List<Term> inputs) {
    Settings settings = report.settings();
    boolean isWeak =
        report.inputs().output() == null && !settings.normalize() && settings.as() == null;
    return isWeak && inputs.size() == 1 && inputs.getFirst().cappedSize() <= MAX_INPUT
        ? STYLE.printer().print(inputs.getFirst())
        : null;
  }

  private static String noCertificate(BoundReport report) {
    return "there is no certificate: " + Certificate.whyNone(report);
  }

  String latex() {
    BoundReport report = bound();
    Vocabulary names = Vocabulary.of(sheet.glossary());
    return new BoundView(report, names, new Style(Format.LATEX, false)).render();
  }

  /** With {@code asGraph} it covers all three costs, as under {@code --system growth}. */
  String certificate(boolean asGraph) {
    BoundReport report = bound();
    Certificate certificate = Certificate.of(report, asGraph);
    if (certificate == null) {
      throw new Fault(Fault.Kind.INVALID, noCertificate(report), null);
    }
    return certificate.text();
  }
}
