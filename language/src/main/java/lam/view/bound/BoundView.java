package lam.view.bound;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import lam.request.Bound;
import lam.request.Bound.Witness;
import lam.request.BoundReport;
import lam.request.CostGrowth;
import lam.request.CostGrowth.Cost;
import lam.request.CostGrowth.WorstCase;
import lam.request.Ending;
import lam.request.Endless;
import lam.request.Retention;
import lam.term.Keyword;
import lam.types.Family;
import lam.types.InputFamilies;
import lam.types.graph.Potentials.AtMost;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.document.View;
import lam.view.names.Vocabulary;
import lam.view.run.HoldersView;
import lam.view.run.ReportView;
import lam.view.run.RetentionView;
import lam.view.style.Format;
import lam.view.style.Prose;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** The bounds on a program's costs for all its inputs, with the real runs that illustrate them. */
public record BoundView(BoundReport report, Vocabulary vocabulary, Style style) implements View {
  /** This many holders are listed. In a leak the first one or two hold nearly everything. */
  private static final int HOLDERS = 3;

  /** Any two points lie on a line, so a rate needs at least this many runs. */
  private static final int RUNS_FOR_RATE = 3;

  private Bound bound() {
    return report.bound();
  }

  @Override
  public Document document() {
    var growth = new GrowthParts(report, style);
    var document = new Document();
    if (style.format() == Format.LATEX && !report.atMost().equals(AtMost.NOTHING)) {
      document.add(new Theorem(report, vocabulary, style).part());
    } else if (report.inputs().count() > 0 && !report.settings().machine().isByNeed()) {
      String obstacle = growth.obstacle();
      document.add(
          growth.bounds(),
          report.atMost().equals(AtMost.NOTHING)
              ? null
              : Part.note("Proved " + growth.scope() + "."),
          obstacle == null ? null : new Part.Sentence(obstacle));
    }
    document.add(style.format() == Format.TEXT ? growth.slopes() : null).add(growth.worstCases());
    var verdict = new Part.Sentence(verdict());
    int runs = bound().witnesses().size();
    if (bound().space() != null) {
      return document.add(verdict, Part.note(exactness()), heldInput());
    }
    Retention retention = bound().retention();
    RetentionView kept = retention == null ? null : new RetentionView(retention);
    document.add(
        verdict,
        kept == null ? null : new Part.Sentence(kept.sentence()),
        kept == null ? null : new Part.Only(Format.TEXT, kept.path()),
        heldInput());
    // A leak may need inputs or runs far beyond the worst cases, so its own runs are shown then.
    if (runs > 0 && !isIllustrated()) {
      document.add(Part.note(runs > 1 ? rate() : "The worst run so far:"), runs());
    }
    if (!bound().holders().isEmpty()
        && report.growth().slopes().stream().noneMatch(it -> it.holder() != null)) {
      Witness last = bound().witnesses().getLast();
      String run =
          last.inputs().isEmpty()
              ? "the last run"
              : "the run on " + CostGrowth.abbreviate(last.spelling());
      document.add(
          Part.note("At the peak of " + run + ", most closures are of this code:"), holders());
    }
    return document;
  }

  /** By name, warns that the figure leaves out input which a real run must keep. */
  public Part.@Nullable Sentence heldInput() {
    return Boolean.TRUE.equals(report.holdsInput())
        ? new Part.Sentence(
            "The program reads its input again, so a real run must hold it. By name the input is code, and is not counted; by need it is.")
        : null;
  }

  /** Whether the table of worst cases has whole runs whose space grows. */
  public boolean isIllustrated() {
    List<WorstCase> cases = report.growth().worstCases();
    return cases.size() > 2
        && cases.getLast().of(Cost.SPACE).halted()
        && cases
                .getLast()
                .figure(Cost.SPACE)
                .compareTo(cases.get(cases.size() - 3).figure(Cost.SPACE))
            > 0;
  }

  /** Gives the verdict in one line. */
  public String verdict() {
    InputFamilies inputs = report.inputs();
    String family = inputs.count() == 1 ? inputs.words(0) : "inputs";
    Endless leak = bound().leak();
    if (bound().space() != null) {
      return "bounded: at most "
          + Prose.plural(bound().space(), "pointer")
          + (inputs.count() == 0 ? " in the whole run" : " for all " + family);
    } else if (leak != null) {
      return "unbounded: a stretch of the run"
          + (inputs.count() == 0 ? "" : " on some " + family)
          + " repeats, and "
          + leak.describe();
    }
    return "unknown: "
        + switch (Objects.requireNonNullElse(bound().limit(), Ending.STEP_LIMIT)) {
          case INTERRUPTED -> "the search was interrupted";
          case OUT_OF_MEMORY -> "memory ran out";
          case SPACE_LIMIT -> "a run is larger than the space limit";
          default -> "no constant bound on the space and no leak was proved";
        }
        + (bound().states() == 0 ? "" : " after " + Prose.plural(bound().states(), "state"));
  }

  /** Says in a sentence whether a real run reaches the bound. */
  public String exactness() {
    if (bound().witnesses().isEmpty()) {
      return "It may not be exact: no run was made.";
    }
    Witness worst = bound().witnesses().getFirst();
    String run = worst.inputs().isEmpty() ? "the run" : "the run on " + spelled(worst);
    String when = " within " + Prose.plural(worst.steps(), "transition") + ".";
    return bound().isExact()
        ? "It is exact: " + run + " reaches it" + when
        : "It may not be exact: the worst that was found is "
            + worst.space()
            + ", in "
            + run
            + when;
  }

  /**
   * Introduces the table of growing runs, with their rate if they lie on a line. Runs that were cut
   * short give no rate: their space reflects where they were cut, and not their inputs.
   */
  public String rate() {
    List<Witness> runs = bound().witnesses();
    Witness first = runs.getFirst();
    BigInteger rise = runs.getLast().space().subtract(first.space());
    var length = BigInteger.valueOf(runs.getLast().length() - first.length());
    boolean isLine = length.signum() > 0 && runs.size() >= RUNS_FOR_RATE;
    for (Witness run : runs) {
      BigInteger expected = rise.multiply(BigInteger.valueOf(run.length() - first.length()));
      isLine &=
          run.halted() && run.space().subtract(first.space()).multiply(length).equals(expected);
    }
    if (!isLine) {
      return "These runs take more and more space:";
    }
    BigInteger common = rise.gcd(length);
    return "These runs take "
        + Prose.plural(rise.divide(common), "more pointer")
        + (length.equals(common)
            ? " for each further element"
            : " for every " + length.divide(common) + " further elements")
        + " of the input:";
  }

  private static String spelled(Witness run) {
    String spelling = CostGrowth.abbreviate(run.spelling());
    return spelling.equals(run.spelling()) ? spelling : spelling + " (" + run.length() + " long)";
  }

  /** Tabulates the witnesses. If any was cut short, a last column marks those that were. */
  public Grid runs() {
    boolean inputs = report.inputs().count() > 0;
    boolean marks = !bound().witnesses().stream().allMatch(Witness::halted);
    var table = new Grid((inputs ? "rrr" : "rr") + (marks ? "l" : ""));
    table.row(cellIf(inputs, "input"), "transitions", "space", cellIf(marks, ""));
    for (Witness run : bound().witnesses()) {
      table.row(
          cellIf(inputs, spelled(run)),
          run.steps(),
          run.space(),
          cellIf(marks, run.halted() ? "" : "cut short"));
    }
    return table;
  }

  private static List<String> cellIf(boolean hasColumn, String cell) {
    return hasColumn ? List.of(cell) : List.of();
  }

  public Grid holders() {
    return new HoldersView(bound().holders(), style).table(HOLDERS);
  }

  @Override
  public Fields fields() {
    var fields = new Fields().put("verdict", Keyword.of(bound().verdict()));
    fields.put("inputs", report.inputs().count() == 0 ? null : report.inputs().names());
    Family output = report.inputs().output();
    fields.put("io", output == null ? null : output.name());
    fields.put("space", bound().space());
    if (bound().space() != null) {
      fields.put("exact", bound().isExact());
    }
    if (bound().leak() != null) {
      fields.putAll(ReportView.endlessFields(bound().leak()).map());
    }
    fields.putAll(new GrowthParts(report, style).fields());
    if (BoundReport.asksOfInput(report.inputs(), report.settings())) {
      fields.put("holds_input", report.holdsInput());
    }
    Retention retention = bound().retention();
    fields.putKnown("held_by", retention == null ? null : new RetentionView(retention).fields());
    fields.putEach("witnesses", bound().witnesses(), this::witness);
    if (bound().space() == null) {
      fields.put("holders", new HoldersView(bound().holders(), style).fields());
    }
    return fields
        .put("states", bound().states())
        .putKnown("limit", bound().limit() == null ? null : bound().limit().limit());
  }

  private Fields witness(Witness run) {
    List<String> inputs = run.inputs().stream().map(style.printer()::print).toList();
    return new Fields()
        .put("input", inputs.size() == 1 ? inputs.getFirst() : null)
        .putKnown("inputs", inputs.size() > 1 ? inputs : null)
        .put("steps", run.steps())
        .put("space", run.space())
        .put("halted", run.halted());
  }
}
