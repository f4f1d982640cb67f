package lam.web;

import static lam.web.Playground.STYLE;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lam.answer.Answers;
import lam.answer.Certificate;
import lam.request.Bound;
import lam.request.BoundReport;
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
import lam.view.names.Vocabulary;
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
  private BoundReport bound() {
    Settings brief = within(Bound.LIMIT_WHEN_GROWING);
    Program program = sheet.program(false, false);
    BoundReport report = answers.bound(program, sheet.request.inputs, brief, host);
    Bound bound = report.bound();
    boolean grows = bound.witnesses().size() > 1;
    return bound.limit() == Ending.STEP_LIMIT && !grows
        ? answers.bound(program, sheet.request.inputs, within(MAX_STATES), host)
        : report;
  }

  private Settings within(long states) {
    sheet.request.maxSteps = BigInteger.valueOf(states);
    return sheet.request.settings();
  }

  private @Nullable String whyNoCertificate(BoundReport report) {
    return Certificate.of(report, false) != null
        ? null
        : "there is no certificate: " + Certificate.whyNone(report);
  }

  Fields answer() {
    BoundReport report = bound();
    Bound bound = report.bound();
    var view = new BoundView(report, Vocabulary.NONE, STYLE);
    var messages = new ArrayList<Object>();
    bound.warnings().forEach(warning -> messages.add(sheet.message("warning", warning)));
    Endless leak = bound.leak();
    if (leak != null && leak.piling() != null) {
      messages.add(
          sheet.message(
              "stop", new Diagnostic("closures of this code pile up", leak.piling(), null)));
    }
    boolean streams = report.inputs().output() != null;
    List<@Nullable String> inputs = new ArrayList<>();
    for (Bound.Witness run : bound.witnesses()) {
      Term input = run.inputs().size() == 1 ? run.inputs().getFirst() : null;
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
        .put("uncertified", whyNoCertificate(report));
  }

  String latex() {
    return new BoundView(bound(), Vocabulary.NONE, new Style(Format.LATEX, false)).render();
  }

  String certificate() {
    BoundReport report = bound();
    Certificate certificate = Certificate.of(report, false);
    if (certificate == null) {
      throw new Fault(Fault.Kind.INVALID, Objects.requireNonNull(whyNoCertificate(report)), null);
    }
    return certificate.text();
  }
}
