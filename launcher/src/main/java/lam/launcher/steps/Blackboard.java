package lam.launcher.steps;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.output.Excerpt;
import lam.launcher.output.Fields;
import lam.launcher.output.Format;
import lam.launcher.output.Marker;
import lam.launcher.output.Style;
import lam.request.Steps;
import lam.term.Diagnostic;
import lam.term.Term;
import lam.write.Json;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a reduction, and writes it as it comes.
 *
 * @param full whether to elide nothing, and write the definitions out
 * @param names gives those of the last term
 */
public record Blackboard(
    Session session,
    Style style,
    boolean full,
    Map<String, Term> definitions,
    Function<Term, List<String>> names) {
  /** The constructors of a line. */
  private static final int BUDGET = 80;

  private static final String RECURSION =
      ". By value Y unfolds for ever; lam expand --machine by-value writes recursion with Z";

  public Steps.End write(Term term, Steps steps, Sink out) {
    Steps.End end;
    if (style.format() == Format.JSON) {
      end = ask(term, steps, step -> json(step).write(style, out));
    } else {
      Layout layout =
          style.format() == Format.LATEX
              ? new LatexLayout(out)
              : new TextLayout(out, style, Marker.of(out, session.console()), names, steps);
      var lines = new Lines(full ? Excerpt.FULL : new Excerpt(definitions, BUDGET), layout);
      end = ask(term, steps, lines::add);
      layout.end(end);
    }
    Diagnostic why = explain(end, steps.strategy());
    if (why != null) {
      session.console().tell("stopped", why);
    }
    return end;
  }

  private Steps.End ask(Term term, Steps steps, Consumer<Steps.Step> terms) {
    return session.ask(
        session.withoutContext(),
        (requests, host) -> {
          host.noteOutput();
          return requests.steps(term, steps, host, terms);
        });
  }

  private Fields json(Steps.Step step) {
    return new Fields()
        .put("step", step.number())
        .put("term", new Json.Printed(step.term(), style.printer()))
        .put("rule", step.rule());
  }

  private static @Nullable Diagnostic explain(Steps.End end, Steps.Strategy strategy) {
    long last = end.last().number();
    return switch (end.ending()) {
      case HALTED -> null;
      case CYCLE ->
          new Diagnostic(
              "the reduction never ends: step %d has the term of step %d again"
                  .formatted(last, end.earlier()),
              null,
              "--no-cycle-check goes on");
      case STEP_LIMIT ->
          new Diagnostic(
              "the step limit of " + last + " was reached",
              null,
              "raise --max-steps" + (strategy == Steps.Strategy.VALUE ? RECURSION : ""));
      case SPACE_LIMIT ->
          new Diagnostic(
              "the next term would have more than the limit of " + Steps.MAX_SIZE + " constructors",
              null,
              "lam run --normalize shares what steps would copy");
      case INTERRUPTED, TIME_LIMIT, OUT_OF_MEMORY ->
          new Diagnostic("the reduction was interrupted", null, null);
    };
  }
}
