package lam.view.bound;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import lam.request.Bound;
import lam.request.Bound.Witness;
import lam.request.Ending;
import lam.request.Endless;
import lam.term.Keyword;
import lam.term.Term;
import lam.types.Family;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.document.View;
import lam.view.run.HoldersView;
import lam.view.run.ReportView;
import lam.view.style.Format;
import lam.view.style.Prose;
import lam.view.style.Style;

/** The verdict on a program's space for all its inputs, with the real runs that illustrate it. */
public record BoundView(Bound bound, Style style) implements View {
  /** This many holders are listed. In a leak the first one or two hold nearly everything. */
  private static final int HOLDERS = 3;

  /** An input whose spelling is longer than this is abbreviated, so that its row fits a line. */
  private static final int LONGEST_SPELLING = 40;

  /** Any two points lie on a line, so a rate needs at least this many runs. */
  private static final int RUNS_FOR_RATE = 3;

  @Override
  public Document document() {
    var verdict = new Part.Sentence(verdict());
    int runs = bound.witnesses().size();
    if (bound.space() != null) {
      return new Document()
          .add(verdict, Part.note(exactness()))
          .add(runs == 0 ? null : new Part.Only(Format.LATEX, runs()));
    }
    var document = new Document().add(verdict);
    if (runs > 0) {
      document.add(Part.note(runs > 1 ? rate() : "The worst run so far:"), runs());
    }
    if (!bound.holders().isEmpty()) {
      String run = runs > 1 ? "the last" : "that run";
      document.add(
          Part.note("At the peak of " + run + ", most closures are of this code:"), holders());
    }
    return document;
  }

  /** Gives the verdict in one line. */
  public String verdict() {
    Family family = bound.family();
    Endless leak = bound.leak();
    if (bound.space() != null) {
      return "bounded: at most "
          + Prose.plural(bound.space(), "pointer")
          + (family == null ? " in the whole run" : " for all " + family.words());
    } else if (leak != null) {
      return "unbounded: a stretch of the run"
          + (family == null ? "" : " on some " + family.words())
          + " repeats, and "
          + leak.describe();
    }
    return "unknown: "
        + switch (Objects.requireNonNullElse(bound.limit(), Ending.STEP_LIMIT)) {
          case INTERRUPTED -> "the search was interrupted";
          case OUT_OF_MEMORY -> "memory ran out";
          case SPACE_LIMIT -> "a run is larger than the space limit";
          default -> "no bound and no leak was proved";
        }
        + " after "
        + Prose.plural(bound.states(), "state");
  }

  /** Says in a sentence whether a real run reaches the bound. */
  public String exactness() {
    if (bound.witnesses().isEmpty()) {
      return "It may not be exact: no run was made.";
    }
    Witness worst = bound.witnesses().getFirst();
    String run = worst.input() == null ? "the run" : "the run on " + spelled(worst);
    String when = " within " + Prose.plural(worst.steps(), "transition") + ".";
    return bound.isExact()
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
    List<Witness> runs = bound.witnesses();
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
    String spelling = run.spelling();
    return spelling.length() <= LONGEST_SPELLING
        ? spelling
        : spelling.substring(0, LONGEST_SPELLING / 2) + "…\" (" + run.length() + " long)";
  }

  /** Tabulates the witnesses. If any was cut short, a last column marks those that were. */
  public Grid runs() {
    boolean inputs = bound.family() != null;
    boolean marks = !bound.witnesses().stream().allMatch(Witness::halted);
    var table = new Grid((inputs ? "rrr" : "rr") + (marks ? "l" : ""));
    table.row(cellIf(inputs, "input"), "transitions", "space", cellIf(marks, ""));
    for (Witness run : bound.witnesses()) {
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
    return new HoldersView(bound.holders(), style).table(HOLDERS);
  }

  @Override
  public Fields fields() {
    var fields = new Fields().put("verdict", Keyword.of(bound.verdict()));
    fields.put("inputs", bound.family() == null ? null : Keyword.of(bound.family()));
    fields.put("space", bound.space());
    if (bound.space() != null) {
      fields.put("exact", bound.isExact());
    }
    if (bound.leak() != null) {
      fields.putAll(ReportView.endlessFields(bound.leak()).map());
    }
    fields.putEach("witnesses", bound.witnesses(), this::witness);
    if (bound.space() == null) {
      fields.put("holders", new HoldersView(bound.holders(), style).fields());
    }
    return fields
        .put("states", bound.states())
        .putKnown("limit", bound.limit() == null ? null : bound.limit().limit());
  }

  private Fields witness(Witness run) {
    Term input = run.input();
    return new Fields()
        .put("input", input == null ? null : style.printer().print(input))
        .put("steps", run.steps())
        .put("space", run.space())
        .put("halted", run.halted());
  }
}
