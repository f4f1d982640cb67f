package lam.launcher.equal;

import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.request.Settings;
import lam.request.Verdict;
import lam.term.Term;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.view.term.VerdictView;

/** Asks whether two terms are equal, and writes the verdict. */
public record Comparing(Session session, Style style, Settings settings) {

  public Status write(Term left, Term right, Sink out) {
    Verdict verdict =
        session.ask(
            session.withoutContext(),
            (requests, host) -> requests.compare(left, right, settings, host));
    out.print(new VerdictView(verdict, style, session.console().marker(out)).render());
    if (style.format() != Format.JSON && verdict instanceof Verdict.Undecided undecided) {
      session.console().tell("stopped", undecided.explain());
    }
    return switch (verdict) {
      case Verdict.Equal _ -> Status.DONE;
      case Verdict.Different _ -> Status.FAULTY;
      case Verdict.Undecided _ -> Status.LIMIT;
    };
  }
}
