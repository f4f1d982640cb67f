package lam.truffle.values;

import java.util.function.Function;
import lam.answer.Certificate;
import lam.request.Bound;
import lam.term.Keyword;
import lam.term.Term;
import lam.view.bound.BoundView;
import lam.view.style.Format;
import lam.view.style.Style;

/** The space of a program for all inputs, for other languages. Its members are the keys of JSON. */
final class BoundValue {
  private BoundValue() {}

  /** {@code input} makes a value of a witness's input. */
  static Object of(Guest guest, Bound bound, Function<Term, Object> input) {
    var view = new BoundView(bound, new Style(Format.JSON, false));
    return new Members(guest)
        .with("verdict", Keyword.of(bound.verdict()))
        .with("space", Members.figure(guest, bound.space()))
        .with("exact", bound.isExact())
        .with("witnesses", Items.of(bound.witnesses(), run -> witness(guest, run, input)))
        .unlisted("json", new Method(guest, 0, _ -> view.render().strip()))
        .unlisted("certificate", new Method(guest, 0, _ -> certificate(bound)))
        .shownAs(view::verdict);
  }

  private static Object witness(Guest guest, Bound.Witness run, Function<Term, Object> input) {
    return new Members(guest)
        .with("input", run.input() == null ? Nothing.VALUE : input.apply(run.input()))
        .with("steps", Members.figure(guest, run.steps()))
        .with("space", Members.figure(guest, run.space()))
        .with("halted", run.halted());
  }

  private static Object certificate(Bound bound) {
    Certificate certificate = Certificate.of(bound);
    return certificate == null ? Nothing.VALUE : certificate.text();
  }
}
