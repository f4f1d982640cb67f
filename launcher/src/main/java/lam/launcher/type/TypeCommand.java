package lam.launcher.type;

import java.math.BigInteger;
import lam.answer.Certificate;
import lam.answer.ProgramReader.Needs;
import lam.cost.MachineKind;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Flags;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.LinesOption;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.ProgramOptions;
import lam.launcher.options.ProgramOptions.Reading;
import lam.launcher.options.Usage;
import lam.request.Judgment;
import lam.request.Program;
import lam.request.Request;
import lam.request.Settings;
import lam.request.TypedRun;
import lam.term.SourceFile;
import lam.types.Proof;
import lam.types.TypeSystem;
import lam.types.TypeSystem.Ability;
import lam.view.derivation.DerivationLatex;
import lam.view.derivation.DerivationText;
import lam.view.run.ReportView;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.view.style.Weights;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lam type}. */
@Command(
    description = "Derive a run's type, whose weights are its costs. As JSON it is a certificate.")
public final class TypeCommand implements Action {
  /** The values of {@code --system}. */
  enum Types {
    CLOSURE,
    MULTI
  }

  @Mixin private ProgramOptions programs = new ProgramOptions();
  @Mixin private LinesOption lines = new LinesOption();

  @Option(
      names = "--judgment",
      paramLabel = "JUDGMENT",
      description = "Derive 'x:[*]^1 |- t : A'. A SOURCE then only gives definitions.")
  private @Nullable String judgment;

  @Option(
      names = "--system",
      paramLabel = "SYSTEM",
      description = "closure (the default) or multi.")
  private Types types = Types.CLOSURE;

  @Mixin private MachineOptions machine = new MachineOptions();

  @Option(names = "--at", paramLabel = "N", description = "Type the state after N transitions.")
  private @Nullable BigInteger at;

  @Option(
      names = "--weights",
      paramLabel = "WHICH",
      description = "Show space, time, or both (the default).")
  private Weights weights = Weights.BOTH;

  @Option(names = "--full", description = "Fold nothing.")
  private boolean full;

  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    Console console = session.console();
    Style style = output.style(lines.given);
    boolean multi = types == Types.MULTI;
    Request request = machine.request();
    programs.fill(request);
    request.requireNodes("lam type", "--system multi gives the types of the KAM's run");
    request.require(MachineKind.Ability.TYPES, "lam type");
    Usage.exclude(
        multi && request.machine.isByValue(),
        "--system multi",
        "--machine by-value",
        "multi types count the KAM's run, by name");
    Settings.Limits limits = request.settings().limits();
    TypeSystem system = multi ? TypeSystem.MULTI : request.typeSystem();
    String chosen = multi ? "--system multi" : Flags.WORDING.name(request.machine);
    Request.refuse("--split", chosen, request.split ? system.whyNo(Ability.SPLIT) : null);
    Request.refuse("--at", chosen, at != null ? system.whyNo(Ability.STATES) : null);
    Request.refuse("--judgment", chosen, judgment != null ? system.whyNo(Ability.SEARCH) : null);
    Request.refuse(
        "--weights", chosen, weights != Weights.BOTH ? system.whyNo(Ability.TWO_WEIGHTS) : null);
    Usage.exclude(
        style.format() == Format.JSON && weights != Weights.BOTH,
        "--weights",
        "JSON",
        "a certificate has every weight");

    if (judgment != null) {
      return derive(judgment, multi || request.split ? system : null, limits, style, session);
    }
    boolean io = programs.io != null;
    return output.write(
        console,
        io,
        out ->
            lines.each(
                programs,
                Reading.WHOLE,
                session,
                out,
                item -> {
                  Sink reports = lines.given ? item.out() : io ? console.err() : console.out();
                  return type(
                      item.program(), system, limits, item.session(), style, item.out(), reports);
                }));
  }

  /**
   * The report of a run without a type goes to {@code reports}, so that it never replaces a
   * certificate in the output file.
   */
  private Status type(
      Program program,
      TypeSystem system,
      Settings.Limits limits,
      Session session,
      Style style,
      Sink out,
      Sink reports) {
    return switch (session.type(program, system, limits, true)) {
      case TypedRun.Typed run ->
          write(at == null ? run.proof() : run.proofOfState(state(at, run)), style, out);
      case TypedRun.Refused run -> {
        if (style.format() == Format.JSON) {
          new ReportView(run.report(), program, style).write(reports);
        }
        session.console().tell("stopped", run.explain());
        yield Status.LIMIT;
      }
    };
  }

  private static int state(BigInteger number, TypedRun.Typed typing) {
    if (number.compareTo(BigInteger.valueOf(typing.transitions())) > 0) {
      throw Usage.fault(
          "there is no state " + number, "the states of this run are 0 to " + typing.transitions());
    }
    return number.intValueExact();
  }

  private Status derive(
      String text,
      @Nullable TypeSystem system,
      Settings.Limits limits,
      Style style,
      Session session) {
    String reason = "a judgment is no run";
    Usage.exclude(at != null, "--at", "--judgment", reason);
    Usage.exclude(limits.maxSpace() != null, "--max-space", "--judgment", reason);
    Usage.exclude(programs.io != null, "--io", "--judgment", reason);
    Usage.exclude(
        !programs.inputs.isEmpty(), "--input", "--judgment", "write the argument in the judgment");
    Usage.exclude(lines.given, "--lines", "--judgment", "it takes one judgment");
    if (programs.source.isGiven()) {
      programs.source.load(Needs.OPEN, session);
    }
    Judgment goal =
        programs.source.reader(session).judgment(new SourceFile("--judgment", null, text), system);
    return new JudgmentSearch(session, style, limits.maxSteps())
        .derive(
            goal, proof -> output.write(session.console(), false, out -> write(proof, style, out)));
  }

  private Status write(Proof proof, Style style, Sink out) {
    switch (style.format()) {
      case JSON -> Certificate.of(proof, lines.given).write(out);
      case LATEX -> new DerivationLatex(proof, weights, full).write(out);
      case TEXT, CSV -> new DerivationText(proof, style, weights, full).write(out);
    }
    return Status.DONE;
  }
}
