package lam.truffle.values;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lam.answer.Certificate;
import lam.request.Bound;
import lam.request.BoundReport;
import lam.term.Keyword;
import lam.term.Term;
import lam.view.bound.BoundView;
import lam.view.names.Vocabulary;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** The costs of a program for all inputs, for other languages. Its members are the keys of JSON. */
final class BoundValue {
  /** The members that are their keys' values in JSON, or null where JSON leaves the key out. */
  private static final List<String> AS_IN_JSON =
      List.of("at_most", "worst_cases", "slopes", "obstacle", "holds_input", "held_by");

  /** The argument of {@code certificate}, which is that of {@code --system}. */
  enum ProofSystem {
    BOUND,
    GROWTH
  }

  private BoundValue() {}

  /** {@code input} makes a value of a witness's input. */
  static Object of(Guest guest, BoundReport report, Function<Term, Object> input) {
    Bound bound = report.bound();
    var view = new BoundView(report, Vocabulary.NONE, new Style(Format.JSON, false));
    Members members =
        new Members(guest)
            .with("verdict", Keyword.of(bound.verdict()))
            .with("space", Members.figure(guest, bound.space()))
            .with("exact", bound.isExact());
    Map<String, @Nullable Object> fields = view.fields().map();
    AS_IN_JSON.forEach(key -> members.with(key, FigureMap.of(guest, fields.get(key))));
    return members
        .with("witnesses", Items.of(bound.witnesses(), run -> witness(guest, run, input)))
        .unlisted("json", new Method(guest, 0, _ -> view.render().strip()))
        .unlisted("latex", new Method(guest, 0, _ -> latex(guest, report)))
        .unlisted("certificate", new Method(guest, 0, 1, system -> certificate(report, system)))
        .unlisted("toString", new Method(guest, 0, _ -> view.verdict()))
        .shownAs(view::verdict);
  }

  private static String latex(Guest guest, BoundReport report) {
    Vocabulary names = Vocabulary.of(guest.reader().glossary(report.settings().machine()));
    return new BoundView(report, names, new Style(Format.LATEX, false)).render();
  }

  private static Object witness(Guest guest, Bound.Witness run, Function<Term, Object> input) {
    return new Members(guest)
        .with(
            "input",
            run.inputs().size() == 1 ? input.apply(run.inputs().getFirst()) : Nothing.VALUE)
        .with("inputs", Items.of(run.inputs(), input))
        .with("steps", Members.figure(guest, run.steps()))
        .with("space", Members.figure(guest, run.space()))
        .with("halted", run.halted());
  }

  private static Object certificate(BoundReport report, Object[] system) {
    boolean asGraph =
        system.length > 0
            && ScriptOptions.choice("the system", ProofSystem.class, system[0])
                == ProofSystem.GROWTH;
    Certificate certificate = Certificate.of(report, asGraph);
    return certificate == null ? Nothing.VALUE : certificate.text();
  }
}
