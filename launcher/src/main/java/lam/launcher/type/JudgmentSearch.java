package lam.launcher.type;

import java.math.BigInteger;
import java.util.function.Function;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.output.Fields;
import lam.launcher.output.Format;
import lam.launcher.output.Style;
import lam.request.Judgment;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.types.Proof;
import org.jspecify.annotations.Nullable;

/** Derives a judgment that the user wrote, or tells why not. */
public record JudgmentSearch(Session session, Style style, @Nullable BigInteger maxSteps) {

  /** Gives the derivation to {@code writer}. */
  public Status derive(Judgment goal, Function<Proof, Status> writer) {
    Judgment.Verdict verdict =
        session.ask(
            session.withoutContext(), (requests, host) -> requests.search(goal, maxSteps, host));
    String why = verdict.refutation();
    if (verdict.proof() != null) {
      return writer.apply(verdict.proof());
    } else if (why != null) {
      tellJson(new Fields().put("derivable", false).put("reason", why));
      throw new Fault(Fault.Kind.INVALID, "the judgment has no derivation: " + why, null);
    }
    tellJson(new Fields().put("outcome", "limit").put("limit", "steps").put("derivable", null));
    session
        .console()
        .tell(
            "stopped",
            new Diagnostic(
                "no derivation was found in " + verdict.steps() + " steps, and none was ruled out",
                null,
                "raise --max-steps; the term may also have no end"));
    return Status.LIMIT;
  }

  private void tellJson(Fields fields) {
    if (style.format() == Format.JSON) {
      session.console().out().println(fields.json(style));
    }
  }
}
