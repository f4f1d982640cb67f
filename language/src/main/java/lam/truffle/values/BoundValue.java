package lam.truffle.values;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lam.answer.Certificate;
import lam.request.Bound;
import lam.request.BoundReport;
import lam.term.Keyword;
import lam.term.Term;
import lam.view.bound.BoundView;
import lam.view.document.Fields;
import lam.view.names.Vocabulary;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** The costs of a program for all inputs, for other languages. Its members are the keys of JSON. */
final class BoundValue {
  private BoundValue() {}

  /** {@code input} makes a value of a witness's input. */
  static Object of(Guest guest, BoundReport report, Function<Term, Object> input) {
    Bound bound = report.bound();
    var view = new BoundView(report, Vocabulary.NONE, new Style(Format.JSON, false));
    return new Members(guest)
        .with("verdict", Keyword.of(bound.verdict()))
        .with("space", Members.figure(guest, bound.space()))
        .with("exact", bound.isExact())
        .with("at_most", json(guest, view.fields().map().get("at_most")))
        .with("worst_cases", json(guest, view.fields().map().get("worst_cases")))
        .with("holds_input", json(guest, report.holdsInput()))
        .with("held_by", json(guest, view.fields().map().get("held_by")))
        .with("witnesses", Items.of(bound.witnesses(), run -> witness(guest, run, input)))
        .unlisted("json", new Method(guest, 0, _ -> view.render().strip()))
        .unlisted("certificate", new Method(guest, 0, _ -> certificate(report)))
        .shownAs(view::verdict);
  }

  /** A value of JSON as a polyglot value. The recursion follows the report, which is shallow. */
  private static Object json(Guest guest, @Nullable Object value) {
    return switch (value) {
      case null -> Nothing.VALUE;
      case Fields fields -> json(guest, fields.map());
      case Map<?, ?> map -> {
        var members = new Members(guest);
        map.forEach((key, field) -> members.with(key.toString(), json(guest, field)));
        yield members;
      }
      case List<?> list -> Items.of(list, item -> json(guest, item));
      case BigInteger count -> Members.figure(guest, count);
      case BigDecimal decimal ->
          decimal.scale() == 0
              ? Members.figure(guest, decimal.toBigInteger())
              : decimal.doubleValue();
      default -> value;
    };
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

  private static Object certificate(BoundReport report) {
    Certificate certificate = Certificate.of(report, false);
    return certificate == null ? Nothing.VALUE : certificate.text();
  }
}
