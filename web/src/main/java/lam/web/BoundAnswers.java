package lam.web;

import static lam.web.Playground.STYLE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lam.answer.Answers;
import lam.answer.Certificate;
import lam.request.Bound;
import lam.request.Ending;
import lam.request.Endless;
import lam.request.Program;
import lam.request.Settings;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Keyword;
import lam.term.Term;
import lam.view.bound.BoundView;
import lam.view.document.Fields;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/** The answers of the All inputs view: the bound or the leak, and their downloads. */
record BoundAnswers(PageQuestion question, Worksheet sheet, Answers answers, PageHost host) {
  /** A search keeps the states that it has seen, and a page has less memory than a process. */
  private static final long MAX_STATES = 5_000_000;

  /** The most constructors of a witness that "Watch this run" offers. It must fit in a link. */
  private static final int MAX_INPUT = 2000;

  /**
   * A search with the default limit gives up early on runs that are seen to grow, but one with a
   * given limit does not. So the page searches briefly, and goes on to its own limit only if no run
   * grows.
   */
  private Bound bound() {
    Settings brief = within(Bound.LIMIT_WHEN_GROWING);
    Program program = sheet.program(false, false);
    Bound bound = answers.bound(program, sheet.request.family, brief, host);
    boolean grows = bound.witnesses().size() > 1;
    return bound.limit() == Ending.STEP_LIMIT && !grows
        ? answers.bound(program, sheet.request.family, within(MAX_STATES), host)
        : bound;
  }

  private Settings within(long states) {
    sheet.request.maxSteps = BigInteger.valueOf(states);
    return sheet.request.settings();
  }

  private @Nullable String whyNoCertificate(Bound bound) {
    String why = bound.whyNoProof();
    return why == null ? null : "there is no certificate: " + why;
  }

  Fields answer() {
    Bound bound = bound();
    var view = new BoundView(bound, STYLE);
    var messages = new ArrayList<Object>();
    bound.warnings().forEach(warning -> messages.add(sheet.message("warning", warning)));
    Endless leak = bound.leak();
    if (leak != null && leak.piling() != null) {
      messages.add(
          sheet.message(
              "stop", new Diagnostic("closures of this code pile up", leak.piling(), null)));
    }
    boolean streams = bound.family() != null && bound.family().isStream();
    List<@Nullable String> inputs = new ArrayList<>();
    for (Bound.Witness run : bound.witnesses()) {
      Term input = run.input();
      boolean offered = input != null && !streams && input.cappedSize() <= MAX_INPUT;
      inputs.add(input != null && offered ? STYLE.printer().print(input) : null);
    }
    return new Fields()
        .put("verdict", Keyword.of(bound.verdict()))
        .put("space", bound.space() == null ? null : bound.space().toString())
        .put("sentence", view.verdict())
        .put(
            "evidence",
            bound.space() != null ? view.exactness() : inputs.size() > 1 ? view.rate() : null)
        .put("runs", view.runs().rows())
        .put("inputs", inputs)
        .put("holders", view.holders().rows())
        .put("messages", messages)
        .put("uncertified", whyNoCertificate(bound));
  }

  String latex() {
    return new BoundView(bound(), new Style(Format.LATEX, false)).render();
  }

  String certificate() {
    Bound bound = bound();
    Certificate certificate = Certificate.of(bound);
    if (certificate == null) {
      throw new Fault(Fault.Kind.INVALID, Objects.requireNonNull(whyNoCertificate(bound)), null);
    }
    return certificate.text();
  }
}
