package lam.view.bound;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.request.Bound;
import lam.request.Bound.Witness;
import lam.request.Ending;
import lam.request.Endless;
import lam.term.Keyword;
import lam.term.Term;
import lam.types.Family;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.run.HoldersView;
import lam.view.run.ReportView;
import lam.view.style.Latex;
import lam.view.style.Prose;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** What is known of a program's space for all its inputs. */
public record BoundView(Bound bound, Style style) {
  /** How many holders the text lists, and how much of an input it shows. */
  private static final int HOLDERS = 3;

  private static final int SPELLED = 40;

  public String render() {
    return switch (style.format()) {
      case JSON -> fields().json(style) + "\n";
      case LATEX ->
          Latex.document(
              "\\begin{tabular}{@{}l@{}}\n"
                  + Latex.text(verdict())
                  + "\\\\[2ex]\n"
                  + (bound.witnesses().isEmpty() ? "" : runs().latex())
                  + (bound.holders().isEmpty() ? "" : "\\\\[2ex]\n" + holders().latex())
                  + "\\end{tabular}");
      case TEXT, CSV -> text();
    };
  }

  private String text() {
    var text = new StringBuilder(style.words(verdict())).append('\n');
    List<Witness> runs = bound.witnesses();
    if (bound.space() != null) {
      text.append(style.words(exactness())).append('\n');
    } else if (!runs.isEmpty()) {
      text.append('\n').append(runs.size() > 1 ? rate() : "The worst run so far:").append('\n');
      text.append(runs().text(style));
    }
    if (!bound.holders().isEmpty()) {
      text.append("\nAt the peak of ").append(runs.size() > 1 ? "the last" : "that run");
      text.append(", most closures are of this code:\n").append(holders().text(style));
    }
    return text.toString();
  }

  /** The answer in one line. */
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

  /** Whether a real run reaches the bound, in a sentence. */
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

  /** What the runs show of the growth, if they lie on a line. */
  public String rate() {
    List<Witness> runs = bound.witnesses();
    Witness first = runs.getFirst();
    BigInteger rise = runs.getLast().space().subtract(first.space());
    var length = BigInteger.valueOf(runs.getLast().length() - first.length());
    boolean straight =
        length.signum() > 0
            && runs.size() > 2
            && runs.stream()
                .allMatch(
                    run ->
                        run.space()
                            .subtract(first.space())
                            .multiply(length)
                            .equals(
                                rise.multiply(BigInteger.valueOf(run.length() - first.length()))));
    if (!straight) {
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
    return spelling.length() <= SPELLED
        ? spelling
        : spelling.substring(0, SPELLED / 2) + "…\" (" + run.length() + " long)";
  }

  public Grid runs() {
    boolean inputs = bound.family() != null;
    var table =
        inputs
            ? new Grid("rrr").row("input", "transitions", "space")
            : new Grid("rr").row("transitions", "space");
    for (Witness run : bound.witnesses()) {
      table =
          inputs
              ? table.row(spelled(run), run.steps(), run.space())
              : table.row(run.steps(), run.space());
    }
    return table;
  }

  public Grid holders() {
    return new HoldersView(bound.holders(), style).table(HOLDERS);
  }

  /** The answer under its keys in JSON, for the command line and for scripts. */
  public Fields fields() {
    var fields = new Fields().put("verdict", Keyword.of(bound.verdict()));
    fields.put("inputs", bound.family() == null ? null : Keyword.of(bound.family()));
    fields.put("space", bound.space());
    if (bound.space() != null) {
      fields.put("exact", bound.isExact());
    }
    if (bound.leak() != null) {
      fields.putAll(ReportView.loop(bound.leak()).map());
    }
    fields.put("witnesses", bound.witnesses().stream().map(this::witness).toList());
    if (bound.space() == null) {
      fields.put("holders", new HoldersView(bound.holders(), style).fields());
    }
    return fields
        .put("states", bound.states())
        .putKnown("limit", bound.limit() == null ? null : bound.limit().limit());
  }

  private Map<String, @Nullable Object> witness(Witness run) {
    Term input = run.input();
    return new Fields()
        .put("input", input == null ? null : style.printer().print(input))
        .put("steps", run.steps())
        .put("space", run.space())
        .map();
  }
}
