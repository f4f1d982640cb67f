package lam.launcher.steps;

import java.util.Map;
import java.util.Objects;
import lam.answer.ProgramReader;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.request.Steps;
import lam.rewriting.Strategy;
import lam.term.Diagnostic;
import lam.term.Term;
import lam.view.names.Excerpt;
import lam.view.names.Vocabulary;
import lam.view.steps.ElsaSteps;
import lam.view.steps.StepsView;
import lam.view.style.Marker;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a reduction, and writes it as it comes.
 *
 * @param full whether to elide nothing, and write the definitions out
 */
public record Blackboard(
    Session session,
    Style style,
    boolean full,
    Map<String, Term> definitions,
    Vocabulary vocabulary) {

  private static final String RECURSION =
      ". By value Y unfolds for ever; lam expand --machine by-value writes recursion with Z";

  public Steps.End write(Term term, Steps steps, Sink out) {
    Excerpt excerpt = full ? Excerpt.FULL : new Excerpt(definitions, StepsView.BUDGET);
    Marker marker = session.console().marker(out);
    StepsView view =
        StepsView.of(
            steps,
            style,
            ProgramReader.usesLists(term) ? marker.besideLists(style) : marker,
            excerpt,
            last -> vocabulary.captions(last, style.printer()),
            out);
    return write(term, steps, view);
  }

  /** In the notation that {@code lam test} checks. */
  public Steps.End writeElsa(Term term, Steps steps, Sink out) {
    return write(term, steps, new ElsaSteps(full ? Map.of() : definitions, !full, out));
  }

  private Steps.End write(Term term, Steps steps, StepsView view) {
    Steps.End end =
        session.ask(
            session.withoutContext(),
            (requests, host) -> {
              host.noteOutput();
              return requests.steps(term, steps, host, view::add);
            });
    view.end(end);
    Diagnostic why = explain(end, steps.strategy());
    if (why != null) {
      session.console().tell("stopped", why);
    }
    return end;
  }

  private static @Nullable Diagnostic explain(Steps.End end, Strategy strategy) {
    long last = end.last().number();
    if (end.loop() != null) {
      String never = ", and the reduction never ends: this code repeats";
      Diagnostic limit =
          explain(new Steps.End(end.ending(), end.last(), end.earlier(), null), strategy);
      return new Diagnostic(
          Objects.requireNonNull(limit).message()
              + never
              + ", and on the machine "
              + end.loop().describe(),
          end.loop().code(),
          strategy == Strategy.VALUE ? RECURSION.substring(2) : null);
    }
    return switch (end.ending()) {
      case HALTED -> null;
      case CYCLE, ENDLESS ->
          new Diagnostic(
              "the reduction never ends: step %d has the term of step %d again"
                  .formatted(last, end.earlier()),
              null,
              "--no-cycle-check goes on");
      case STEP_LIMIT ->
          new Diagnostic(
              "the step limit of " + last + " was reached",
              null,
              "raise --max-steps" + (strategy == Strategy.VALUE ? RECURSION : ""));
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
