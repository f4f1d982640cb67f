package lam.launcher.options;

import java.math.BigInteger;
import lam.request.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** When to stop a run. */
public final class LimitOptions {
  @Option(names = "--max-steps", paramLabel = "N", description = "Stop after N transitions.")
  public @Nullable BigInteger maxSteps;

  @Option(
      names = "--max-space",
      paramLabel = "N",
      description = "Stop at the first state larger than N.")
  public @Nullable BigInteger maxSpace;

  @Option(names = "--no-cycle-check", description = "Run on through a cycle.")
  public boolean noCycleCheck;

  public Settings.Limits limits() {
    return new Settings.Limits(maxSteps, maxSpace, !noCycleCheck);
  }
}
