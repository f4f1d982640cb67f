package lam.launcher.commands;

import java.math.BigInteger;
import picocli.CommandLine.Command;
import lam.launcher.console.Console;
import lam.launcher.console.ConsoleHost;
import java.util.function.Consumer;
import lam.syntax.Diagnostic;
import lam.launcher.render.Endings;
import lam.service.Evaluator;
import lam.syntax.Fault;
import lam.launcher.render.Format;
import java.util.function.IntFunction;
import lam.types.JudgmentPrinter;
import lam.service.MachineKind;
import picocli.CommandLine.Mixin;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import picocli.CommandLine.Option;
import lam.types.Place;
import lam.syntax.Printer;
import lam.service.Program;
import lam.typing.Recorder;
import lam.service.Report;
import lam.launcher.render.ReportView;
import lam.launcher.console.Session;
import lam.service.Settings;
import lam.data.StateView;
import lam.launcher.console.Status;
import lam.launcher.render.Style;
import lam.launcher.render.TraceWriter;
import lam.types.TypePrinter;
import lam.types.TypeSystem;
import lam.typing.Typing;
import lam.types.Weight;
import lam.launcher.render.Weights;

/** {@code lam trace}. */
@Command(description = "Print the run as the paper's table, a state to a row.")
final class TraceCommand implements Action {
  private static final int LONGEST_TYPE = 8;
  private static final int TERM_BUDGET = 24;

  @Mixin private ProgramOptions programs = new ProgramOptions();
  @Mixin private MachineOptions machine = new MachineOptions();

  @Option(names = "--types", description = "Put each state's judgment beside it. The KAM's states have multi types.")
  private boolean types;

  @Option(names = "--full", description = "Elide no term, environment or stack.")
  private boolean full;

  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    Console console = session.console();
    Settings given = machine.settings(false, session);
    Settings.Limits limits = given.limits();
    // Whoever asks for so many steps gets them all.
    boolean cycleCheck = limits.cycleCheck() && limits.maxSteps() == null;
    Settings settings = given.weak(given.machine(), new Settings.Limits(limits.maxSteps(), limits.maxSpace(), cycleCheck));
    Style style = output.style(console, false);
    Program program = programs.whole(console);
    IntFunction<TraceWriter.@Nullable Typed> judgments = types ? judgments(typing(program, session), style) : _ -> null;
    return output.write(
        console,
        programs.io != null,
        out -> {
          TraceWriter writer = TraceWriter.of(out, style, settings.machine(), full);
          Report report = trace(program, settings, session, writer, judgments);
          if (style.format() == Format.TEXT) {
            out.print("\n" + new ReportView(report, program, style).costs().text(style));
          }
          Diagnostic why = Endings.explain(report);
          if (why != null) {
            console.tell("stopped", why);
          }
          return Status.of(report.ending());
        });
  }

  /** A judgment depends on the whole run, however little of it is shown. */
  private Typing typing(Program program, Session session) {
    Usage.exclude(machine.kind == MachineKind.REDUCE, "--types", "--machine reduce", "judgments are states of a machine");
    boolean kam = machine.kind == MachineKind.KAM;
    Usage.exclude(kam && machine.split, "--types", "--machine kam --split", "multi types have no indices");
    TypeSystem system = kam ? TypeSystem.MULTI : machine.split ? TypeSystem.SPLIT : TypeSystem.CLOSURE;
    BigInteger usual = BigInteger.valueOf(Recorder.USUAL_LIMIT);
    var limits = new Settings.Limits(usual.max(Objects.requireNonNullElse(machine.limits.maxSteps, usual)), null, true);
    return switch (TypedRun.of(program, system, limits, false, session)) {
      case TypedRun.Typed(Typing typing) -> typing;
      case TypedRun.Refused(Report _, Diagnostic why) -> throw new Fault(Fault.Kind.LIMIT, why.message(), why.hint());
    };
  }

  private IntFunction<TraceWriter.@Nullable Typed> judgments(Typing typing, Style style) {
    boolean json = style.format() == Format.JSON;
    var names = new TypePrinter(typing.system(), style.notation(), LONGEST_TYPE);
    var printer = new JudgmentPrinter(style.notation(), names::print, full || json ? Printer.MAX_SIZE : TERM_BUDGET);
    return number -> {
      Place place = typing.judgment(number);
      Weight weight = place.step().weight();
      String judgment = printer.print(place.step(), place::name);
      return new TraceWriter.Typed(
          judgment,
          json ? weight.figures(typing.system()) : Weights.BOTH.of(weight, typing.system()),
          names.takeDefinitions(full || json ? Integer.MAX_VALUE : LONGEST_TYPE));
    };
  }

  private static Report trace(
      Program program, Settings settings, Session session, TraceWriter writer, IntFunction<TraceWriter.@Nullable Typed> judgments) {
    Evaluator evaluator = session.evaluator();
    long[] count = {0};
    Consumer<StateView> states =
        state -> {
          long number = count[0]++;
          // Only a run that was short enough to type has judgments.
          writer.state(number, state, judgments.apply((int) number));
        };
    try {
      return ConsoleHost.serve(
          session.console(),
          host -> {
            host.noteOutput();
            return evaluator.trace(program, settings, host, states);
          });
    } finally {
      writer.end();
    }
  }
}
