package lam.launcher.bound;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import lam.cost.MachineKind;
import lam.inputs.Families;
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
import lam.types.InputFamilies;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code lam bound}, which proves bounds on the costs of a program for all inputs. */
@Command(description = "Prove how space and time grow, for all inputs.")
public final class BoundCommand implements Action {
  @Mixin private ProgramOptions programs = new ProgramOptions();

  @Option(
      names = "--inputs",
      paramLabel = "FAMILIES",
      description =
          "One input of each: church, scott, scott-string, string, bits, bytes, a declared type,"
              + " or a list such as [church].")
  private @Nullable String inputs;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Write the proof of the bounds, for lam check.")
  private @Nullable String certificate;

  /** The kinds of certificate. */
  public enum ProofSystem {
    BOUND,
    GROWTH
  }

  @Option(
      names = "--system",
      paramLabel = "SYSTEM",
      description = "growth proves all costs, even where bound types could prove a constant space.")
  private ProofSystem system = ProofSystem.BOUND;

  @Mixin private GoalOptions goal = new GoalOptions();

  @Option(
      names = "--machine",
      paramLabel = "MACHINE",
      description = "space-kam (the default), by-need or by-value.")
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
    return output.write(
        session.console(),
        false,
        out ->
            lines.each(
                programs,
                ProgramOptions.Reading.WHOLE,
                session,
                out,
                item ->
                    new Bounding(
                            item.session(),
                            style,
                            item.glossary().get(),
                            system == ProofSystem.GROWTH)
                        .write(item.program(), request.inputs, settings, certificate, item.out())));
  }

  private Request request() {
    var request = new Request(Flags.WORDING);
    request.machine = machine;
    request.maxSteps = maxSteps;
    request.maxSpace = maxSpace;
    goal.fill(request);
    programs.fill(request);
    var families = new ArrayList<>(inputs == null ? List.<Family>of() : Families.parse(inputs));
    Io io = programs.io;
    // This command reads no standard input, so --io stands for all streams, unless a term is given
    // as the stream or the last family is that of the streams already.
    if (io != null
        && (families.isEmpty() ? request.arguments.isEmpty() : families.getLast() != io.family())) {
      families.add(io.family());
    }
    if (!families.isEmpty()) {
      request.inputs = new InputFamilies(families, io == null ? null : io.family());
    }
    return request;
  }
}
