package lam.launcher.type;

import java.math.BigInteger;
import java.util.function.Function;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.request.Judgment;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Remedy;
import lam.types.Proof;
import lam.view.document.Fields;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** Derives a judgment that the user wrote, or tells why not. */
public record JudgmentSearch(Session session, Style style, @Nullable BigInteger maxSteps) {

  /** Searches for a derivation, and passes it to {@code writer} if there is one. */
  public Status derive(Judgment goal, Function<Proof, Status> writer) {
    return switch (session.ask(
        session.withoutContext(), (requests, host) -> requests.search(goal, maxSteps, host))) {
      case Judgment.Derived(Proof proof) -> writer.apply(proof);
      case Judgment.Underivable(String why) -> {
        tellJson(new Fields().put("derivable", false).put("reason", why));
        throw new Fault(Fault.Kind.INVALID, "the judgment has no derivation: " + why, null);
      }
      case Judgment.Undecided(long steps) -> {
        tellJson(new Fields().put("outcome", "limit").put("limit", "steps").put("derivable", null));
        String message = "no derivation was found in " + steps + " steps, and none was ruled out";
        session
            .console()
            .tell(
                "stopped",
                new Diagnostic(message, null, "check that the term halts")
                    .offering(Remedy.MORE_STEPS));
        yield Status.LIMIT;
      }
    };
  }

  private void tellJson(Fields fields) {
    if (style.format() == Format.JSON) {
      session.console().out().println(fields.json(style));
    }
  }
}
