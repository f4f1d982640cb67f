package lam.view.steps;

import java.util.ArrayList;
import java.util.Map;
import lam.request.Steps;
import lam.rewriting.Redexes;
import lam.term.Fault;
import lam.term.Occurrence;
import lam.term.Printer;
import lam.term.Remedy;
import lam.term.Term;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/**
 * A reduction with its definitions, as a file that Elsa and {@code lam test} check. Those take a
 * term as it is written, so this follows the steps on its own term, which has names for
 * definitions.
 */
public final class ElsaSteps implements StepsView {
  /** A much longer file would not be read. */
  private static final int MAX_CHARACTERS = 100_000_000;

  private final ElsaNames names;
  private final Out out;

  /** Whether they are an eval is known only at their end. */
  private final StringBuilder lines = new StringBuilder();

  private Term written = Printer.ELIDED;

  public ElsaSteps(Map<String, Term> definitions, boolean namesNumerals, Out out) {
    this.out = out;
    names = new ElsaNames(definitions, namesNumerals);
  }

  @Override
  public void add(Steps.Step step) {
    if (step.number() == 0) {
      line("", names.fold(step.term()));
    }
    Occurrence redex = step.redex();
    if (redex == null) {
      return;
    }
    Occurrence at = unfoldTo(step.isEta() ? redex : redex.function());
    at = step.isEta() ? at : Occurrence.at(written, at.position() - 1);
    for (@Nullable Term renamed = Redexes.renamed(written, at);
        renamed != null;
        renamed = Redexes.renamed(written, at)) {
      line("=a> ", names.respell(renamed));
      at = Occurrence.at(written, at.position());
    }
    line(step.isEta() ? "=e> " : "=b> ", Redexes.contract(at));
  }

  /** Unfolds the names on the way to a part of the whole term, and gives that part as written. */
  private Occurrence unfoldTo(Occurrence part) {
    var path = new ArrayList<Occurrence>();
    for (Occurrence at = part; at != null; at = at.parent()) {
      path.add(at);
    }
    Term term = written;
    Occurrence at = Occurrence.whole(term);
    for (Occurrence next : path.reversed()) {
      if (next.parent() != null) {
        at =
            at.term() instanceof Term.Lam
                ? at.body()
                : next.isArgument() ? at.argument() : at.function();
      }
      if (at.term() instanceof Term.Free name) {
        term = at.replace(names.definition(name));
        at = Occurrence.at(term, at.position());
      }
    }
    if (term != written) {
      line("=d> ", term);
    }
    return at;
  }

  private void line(String arrow, Term term) {
    written = term;
    lines.append("  ").append(arrow).append(ElsaNames.print(term)).append('\n');
    if (lines.length() > MAX_CHARACTERS) {
      throw new Fault(
              Fault.Kind.LIMIT,
              "the reduction has more than the limit of " + MAX_CHARACTERS + " characters",
              null)
          .offering(Remedy.FEWER_STEPS);
    }
  }

  @Override
  public void end(Steps.End end) {
    out.print(names.lets() + (end.last().term().hasRedex() ? "conf" : "eval") + " steps:\n");
    out.print(lines.toString());
  }
}
