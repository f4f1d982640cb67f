package lam.web;

import static lam.web.Playground.STYLE;

import java.math.BigInteger;
import java.util.Objects;
import java.util.function.Function;
import lam.answer.Answers;
import lam.answer.Certificate;
import lam.answer.EndlessCertificate;
import lam.cost.Costs;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Request;
import lam.request.Settings;
import lam.request.SpaceProfile;
import lam.request.TypedRun;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Term;
import lam.types.Proof;
import lam.view.derivation.DerivationLatex;
import lam.view.document.Fields;
import lam.view.names.Vocabulary;
import lam.view.page.PageRuns;
import lam.view.run.ReportView;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.view.style.Weights;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/** The answers of the Result and Machine views, and their downloads. */
record RunAnswers(PageQuestion question, Worksheet sheet, Answers answers, PageHost host) {
  /**
   * How much of a result is shown: constructors of the plain term, and characters of any other
   * form.
   */
  private static final int CONSTRUCTORS = 600;

  private static final int CHARACTERS = 20_000;

  /** The transitions that are spent on a normal form that the reader has not asked for. */
  private static final BigInteger GLANCE = BigInteger.valueOf(300_000);

  /** Typing takes about 1 GB for each million transitions. */
  private static final int MAX_TYPED = 200_000;

  private record Run(Program program, Report report) {}

  /** Runs to the goal of the Result view. */
  private Run runToGoal() {
    Request request = sheet.request;
    sheet.aimAt(question.getGoal());
    if (request.normalize || (request.as != null && question.getGoal().endsWith("list"))) {
      host.expectNormalForm();
    }
    return run();
  }

  /** Runs as {@code lam run} does, which reads a stream only as far as the program needs it. */
  private Run run() {
    Settings settings = sheet.request.settings();
    Program program = sheet.program(settings.normalize(), true);
    return new Run(
        program,
        answers.run(program, settings.resolved(sheet::glossary), host.reading(sheet.bytes())));
  }

  Fields result() {
    Run run = runToGoal();
    Report report = run.report;
    var view = new ReportView(report, run.program, STYLE);
    Term result = sheet.request.io == null && report.value() == null ? report.result() : null;
    return new Fields()
        .put("result", result == null ? null : shown(result))
        .put("normal", result == null || !result.hasRedex() ? null : normalForm(run.program))
        .put("value", report.value() == null ? null : value(view))
        .put("output", sheet.request.io == null ? null : host.output())
        .put("costs", view.costs().rows())
        .put(
            "stopped", report.ending() == Ending.HALTED ? null : sheet.message("stop", why(report)))
        .put("endless", report.ending().isProvedEndless())
        .put("uncertified", endless(run).whyNone() == null ? null : whyNoDerivation(report));
  }

  private static String value(ReportView view) {
    String text = Out.text(view::writeBrief);
    return cut(text.substring(0, text.indexOf('\n')));
  }

  private static String cut(String text) {
    return text.length() > CHARACTERS ? text.substring(0, CHARACTERS) + " …" : text;
  }

  private Fields shown(Term term) {
    String named = Vocabulary.of(sheet.glossary()).show(term, STYLE.printer());
    return new Fields()
        .put("named", named == null ? null : cut(named))
        .put("plain", STYLE.printer().eliding(CONSTRUCTORS).print(term));
  }

  /**
   * A weak head normal form seldom looks like the number that it is, so its normal form goes with
   * it.
   */
  private @Nullable Fields normalForm(Program program) {
    Settings settings =
        Settings.of(Measure.NOTHING, new Settings.Limits(GLANCE, null, true))
            .on(sheet.request.machine)
            .goingOn(true, null);
    Term normal = answers.run(program, settings, Host.NONE).result();
    return normal == null ? null : shown(normal);
  }

  private Diagnostic why(Report report) {
    return Objects.requireNonNullElse(host.stopped(), report.whyStopped());
  }

  String latex() {
    Run run = runToGoal();
    var style = new Style(Format.LATEX, false);
    return Out.text(
        new ReportView(run.report, run.program, style, Vocabulary.of(sheet.glossary()))::write);
  }

  Fields machine() {
    Request request = sheet.request;
    request.compare = question.isCompare() && request.io == null;
    Settings settings = request.settings();
    // A plain run comes first, since a profile of a run that outgrows the page would fill its
    // memory.
    Run plain = run();
    if (host.stopped() != null) {
      throw new Fault(Fault.Kind.LIMIT, why(plain.report));
    }
    // The derivation and the stepper need the whole stream as a term.
    Program read = sheet.read(false, false);
    Function<MachineKind, Program> built = kind -> sheet.reader.build(read, kind);
    SpaceProfile profile =
        answers.profile(built.apply(request.machine), settings, new Host.Polling(host));
    boolean hint = !sheet.hasInput() && PageRuns.endsAtFunction(profile.report(), sheet.glossary());
    return PageRuns.of(profile, built, settings, request.compare, STYLE, answers, host)
        // As in the Result view, a size in bits counts only the part of a stream that was read.
        .put("costs", new ReportView(plain.report, plain.program, STYLE).costs().rows())
        .put("output", request.io == null ? null : host.output())
        .put("hint", hint ? "The run ends at a function. To apply it, give it an input." : null)
        .put("uncertified", whyNoDerivation(plain.report));
  }

  /** Why the page cannot type the weak head run of a report, or null if it can. */
  private @Nullable String whyNoDerivation(Report report) {
    Costs costs = report.costs();
    if (!sheet.request.machine.has(MachineKind.Ability.TYPES)) {
      return sheet.request.machine.whyNo(MachineKind.Ability.TYPES);
    } else if (costs == null) {
      return "a term with free variables has no derivation";
    } else if (report.ending() != Ending.HALTED && report.inWeakRun()) {
      return "only a run that halts has a derivation";
    }
    return costs.transitions().compareTo(BigInteger.valueOf(MAX_TYPED)) > 0
        ? TypedRun.beyond(MAX_TYPED)
        : null;
  }

  private Proof proof() {
    Request request = sheet.request;
    request.maxSteps = BigInteger.valueOf(MAX_TYPED);
    Settings.Limits limits = request.settings().limits();
    return answers
        .type(sheet.program(false, false), request.typeSystem(), limits, host)
        .require()
        .proof();
  }

  String derivation() {
    return Out.text(new DerivationLatex(proof(), Weights.BOTH, false)::write);
  }

  private EndlessCertificate endless(Run run) {
    return new EndlessCertificate(run.program, sheet.request.settings(), run.report);
  }

  /**
   * The Result view certifies that a run is endless if it can, and otherwise the weak run's costs.
   */
  String certificate() {
    String goal = question.getGoal();
    if (question.getView().equals("result") && (goal.equals("weak") || goal.equals("normal"))) {
      EndlessCertificate endless = endless(runToGoal());
      if (endless.whyNone() == null) {
        return endless.require(host).text();
      }
      sheet.request.normalize = false;
    }
    return Certificate.of(proof(), false).text();
  }
}
