package lam.launcher.steps;

import java.util.Map;
import lam.answer.ProgramReader;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.request.Steps;
import lam.term.Diagnostic;
import lam.term.Term;
import lam.view.names.Excerpt;
import lam.view.names.Vocabulary;
import lam.view.steps.ElsaSteps;
import lam.view.steps.StepsView;
import lam.view.style.Marker;
import lam.view.style.Style;

/**
 * Asks for a reduction, and writes it as it comes.
 *
 * @param full whether to elide nothing, and write the definitions out
 */
public record StepsWriter(
    Session session,
    Style style,
    boolean full,
    Map<String, Term> definitions,
    Vocabulary vocabulary) {

  public Steps.End write(Term term, Steps steps, Sink out) {
    Excerpt excerpt = full ? Excerpt.FULL : new Excerpt(definitions, StepsView.BUDGET);
    Marker marker = session.console().marker(out);
    StepsView view =
        StepsView.of(
            steps,
            style,
            ProgramReader.usesLists(term) ? marker.besideLists(style) : marker,
            excerpt,
            vocabulary,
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
    Diagnostic why = end.whyStopped(steps.strategy());
    if (why != null) {
      session.console().tell("stopped", why);
    }
    return end;
  }
}
