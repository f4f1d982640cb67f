package lam.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lam.web.Playground.STYLE;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import lam.answer.Answers;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.request.Shape;
import lam.request.SpaceProfile;
import lam.request.TypedRun;
import lam.term.Diagnostic;
import lam.term.Fault;
import lam.term.Term;
import lam.types.Proof;
import lam.types.TypeSystem;
import lam.view.derivation.DerivationLatex;
import lam.view.document.Fields;
import lam.view.names.Vocabulary;
import lam.view.page.PageRuns;
import lam.view.run.ReportView;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.view.style.Weights;
import lam.write.CertificateWriter;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/** The answers that come from one run: its result, its exploration and its derivation. */
record Runs(Question question, Worksheet sheet, Answers requests, PageHost host) {
  /** How much of a result is shown: as a plain term, and in names or as data. */
  private static final int CONSTRUCTORS = 600;

  private static final int CHARACTERS = 20_000;

  /** A normal form that nobody has asked for gets so many transitions. */
  private static final BigInteger GLANCE = BigInteger.valueOf(300_000);

  /** Typing takes about 1 GB for each million transitions. */
  private static final int MAX_TYPED = 200_000;

  private record Run(Program program, Report report) {}

  private Settings weak() {
    return Settings.DEFAULT.on(sheet.machine);
  }

  private Run run() {
    String goal = sheet.io == null ? question.getGoal() : "weak";
    boolean normalize = goal.equals("normal");
    Shape shape = normalize || goal.equals("weak") ? null : Shape.parse(goal);
    Program program = sheet.reader.build(sheet.applied(normalize, true), sheet.machine);
    if (normalize || goal.endsWith("list")) {
      host.expectNormalForm();
    }
    Settings settings = weak().goingOn(normalize, shape);
    return new Run(program, requests.run(program, settings, host.reading(sheet.bytes())));
  }

  Fields result() {
    Run run = run();
    Report report = run.report;
    var view = new ReportView(report, run.program, STYLE);
    Term result = sheet.io == null && report.value() == null ? report.result() : null;
    return new Fields()
        .put("result", result == null ? null : shown(result))
        .put("normal", result == null || !result.hasRedex() ? null : normalForm(run.program))
        .put("value", report.value() == null ? null : value(view))
        .put("output", sheet.io == null ? null : host.output())
        .put("costs", view.costs().rows())
        .put(
            "stopped", report.ending() == Ending.HALTED ? null : sheet.message("stop", why(report)))
        .put("endless", report.ending().isProvedEndless());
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

  /** A weak head normal form seldom shows that it is 5, so a quick look further goes with it. */
  private @Nullable Fields normalForm(Program program) {
    Settings settings =
        Settings.of(Measure.NOTHING, new Settings.Limits(GLANCE, null, true))
            .on(sheet.machine)
            .goingOn(true, null);
    Term normal = requests.run(program, settings, Host.NONE).result();
    return normal == null ? null : shown(normal);
  }

  private Diagnostic why(Report report) {
    return Objects.requireNonNullElse(host.stopped(), report.whyStopped());
  }

  String latex() {
    Run run = run();
    return Out.text(new ReportView(run.report, run.program, new Style(Format.LATEX, false))::write);
  }

  Fields machine() {
    Program read = sheet.applied(false, false);
    Function<MachineKind, Program> built = kind -> sheet.reader.build(read, kind);
    Program program = built.apply(sheet.machine);
    // A profile counts the closures at the peak even of a run that was stopped for its size.
    Report trial = requests.run(program, weak(), host);
    if (host.stopped() != null) {
      throw new Fault(Fault.Kind.LIMIT, List.of(why(trial)));
    }
    SpaceProfile profile = requests.profile(program, weak(), new Host.Polling(host));
    boolean compare = question.isCompare() && sheet.io == null;
    boolean hint = !sheet.hasInput() && PageRuns.endsAtFunction(profile.report(), sheet.glossary());
    return PageRuns.of(profile, built, weak(), compare, STYLE, requests, host)
        .put("output", sheet.io == null ? null : host.output())
        .put("hint", hint ? "The run ends at a function. To apply it, give it an input." : null);
  }

  private Proof proof() {
    Program program = sheet.reader.build(sheet.applied(false, false), sheet.machine);
    var limits = new Settings.Limits(BigInteger.valueOf(MAX_TYPED), null, true);
    TypeSystem system = TypeSystem.of(sheet.machine, false).orElseThrow();
    return switch (requests.type(program, system, limits, host)) {
      case TypedRun.Typed typed -> typed.proof();
      case TypedRun.Refused(Report report, int limit) ->
          throw report.ending() == Ending.STEP_LIMIT
              ? new Fault(Fault.Kind.LIMIT, TypedRun.beyond(limit), "lam type goes further")
              : new Fault(
                  Fault.Kind.LIMIT, why(report).message(), "only a run that halts has a type");
    };
  }

  String derivation() {
    return Out.text(new DerivationLatex(proof(), Weights.BOTH, false)::write);
  }

  String certificate() {
    var bytes = new ByteArrayOutputStream();
    CertificateWriter.write(proof(), bytes, false);
    return new String(bytes.toByteArray(), UTF_8);
  }
}
