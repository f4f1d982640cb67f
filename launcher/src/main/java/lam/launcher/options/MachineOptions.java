package lam.launcher.options;

import java.math.BigInteger;
import lam.cost.MachineKind;
import lam.launcher.console.Flags;
import lam.request.Request;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which machine runs, what it counts, and when it stops. */
public final class MachineOptions {

  @Option(
      names = "--machine",
      paramLabel = "MACHINE",
      description =
          "space-kam (the default), by-need or by-value. Plain runs also have kam, and reduce: weak head reduction.")
  private MachineKind kind = MachineKind.SPACE_KAM;

  @Option(names = "--split", description = "Also count program and input pointers apart.")
  private boolean split;

  @Option(names = "--max-steps", paramLabel = "N", description = "Stop after N transitions.")
  private @Nullable BigInteger maxSteps;

  @Option(
      names = "--max-space",
      paramLabel = "N",
      description = "Stop at the first state larger than N.")
  private @Nullable BigInteger maxSpace;

  @Option(names = "--no-cycle-check", description = "Run on through a cycle.")
  private boolean noCycleCheck;

  /** A new request with these options. The command fills in the rest. */
  public Request request() {
    var request = new Request(Flags.WORDING);
    request.machine = kind;
    request.split = split;
    request.maxSteps = maxSteps;
    request.maxSpace = maxSpace;
    request.cycleCheck = !noCycleCheck;
    return request;
  }
}
