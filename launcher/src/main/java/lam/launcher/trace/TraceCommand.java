package lam.launcher.trace;

import java.math.BigInteger;
import java.util.Objects;
import lam.cost.MachineKind;
import lam.launcher.console.Action;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.MachineOptions;
import lam.launcher.options.ProgramOptions;
import lam.launcher.options.ProgramOptions.Reading;
import lam.request.Program;
import lam.request.Request;
import lam.request.Settings;
import lam.request.TypedRun;
import lam.view.style.Style;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lam trace}. */
@Command(description = "Print the run as the paper's table, a state to a row.")
public final class TraceCommand implements Action {
  @Mixin private ProgramOptions programs = new ProgramOptions();
  @Mixin private MachineOptions machine = new MachineOptions();

  @Option(
      names = "--types",
      description = "Put each state's judgment beside it. The KAM's states have multi types.")
  private boolean types;

  @Option(names = "--full", description = "Elide nothing, and write definitions out.")
  private boolean full;

  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    Console console = session.console();
    Request request = machine.request();
    // A user who asks for a number of states gets them all, even if they repeat.
    request.cycleCheck &= request.maxSteps == null;
    programs.fill(request);
    Settings settings = session.watchable(request.settings());
    Style style = output.style(false);
    Program program = programs.load(Reading.WHOLE, session);
    var tracing = new Tracing(session, style, full, programs.glossary(session));

    TypedRun.Typed typing = types ? typing(program, request, session) : null;
    return output.write(
        console, programs.io != null, out -> tracing.write(program, settings, typing, out));
  }

  /**
   * Types the whole run, since each judgment depends on all of it, however few states are shown.
   */
  private static TypedRun.Typed typing(Program program, Request request, Session session) {
    request.require(MachineKind.Ability.TYPES, "--types");
    BigInteger usual = BigInteger.valueOf(TypedRun.USUAL_LIMIT);
    var limits =
        new Settings.Limits(
            usual.max(Objects.requireNonNullElse(request.maxSteps, usual)), null, true);
    return session.type(program, request.typeSystem(), limits, false).require();
  }
}
