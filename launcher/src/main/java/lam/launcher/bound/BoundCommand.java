package lam.launcher.bound;

import java.math.BigInteger;
import lam.cost.MachineKind;
import lam.launcher.console.Action;
import lam.launcher.console.Flags;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.launcher.options.FormatOptions;
import lam.launcher.options.GoalOptions;
import lam.launcher.options.LinesOption;
import lam.launcher.options.ProgramOptions;
import lam.launcher.options.Usage;
import lam.request.Io;
import lam.request.Request;
import lam.request.Settings;
import lam.types.Family;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code lam bound}, which proves or refutes a constant bound on a program's space. */
@Command(description = "Prove the most space that a program takes, for all inputs.")
public final class BoundCommand implements Action {
  @Mixin private ProgramOptions programs = new ProgramOptions();

  @Option(
      names = "--inputs",
      paramLabel = "FAMILY",
      description =
          "All church or scott numerals, all scott-strings over two letters, or all strings.")
  private @Nullable Family inputs;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Write the derivation of the bound, for lam check.")
  private @Nullable String certificate;

  @Mixin private GoalOptions goal = new GoalOptions();

  @Option(
      names = "--machine",
      paramLabel = "MACHINE",
      description = "space-kam (the default) or by-value.")
  private MachineKind machine = MachineKind.SPACE_KAM;

  @Option(names = "--max-steps", paramLabel = "N", description = "Give up after N states.")
  private @Nullable BigInteger maxSteps;

  @Option(
      names = "--max-space",
      paramLabel = "N",
      description = "Give up at the first real run that takes more than N.")
  private @Nullable BigInteger maxSpace;

  @Mixin private LinesOption lines = new LinesOption();
  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Status run(Session session) {
    session.refuseTools("lam bound");
    Style style = output.style(lines.given);
    Usage.exclude(
        lines.given && certificate != null, "--certificate", "--lines", "it is of one program");
    Request request = request();
    Settings settings = request.settings();
    var bounding = new Bounding(session, style);
    return output.write(
        session.console(),
        false,
        out ->
            lines.each(
                programs,
                ProgramOptions.Reading.WHOLE,
                session,
                out,
                program -> bounding.write(program, request.family, settings, certificate, out)));
  }

  private Request request() {
    var request = new Request(Flags.WORDING);
    request.machine = machine;
    request.maxSteps = maxSteps;
    request.maxSpace = maxSpace;
    goal.fill(request);
    programs.fill(request);
    // This command reads no standard input: without --input, --io stands for all streams.
    Io io = programs.io;
    request.family =
        inputs == null && io != null && request.arguments.isEmpty() ? io.family() : inputs;
    return request;
  }
}
