package lam.launcher.options;

import lam.cost.MachineKind;
import picocli.CommandLine.Option;

/** Call by name and call by value, side by side. */
public final class CompareOption {
  @Option(names = "--compare", description = "Show the Space KAM and call by value side by side.")
  public boolean given;

  /** The machine to check the source for. By value it may use Z, and Y gets its warning. */
  public MachineKind reading(MachineOptions machine) {
    if (given) {
      machine.requireNodes("--compare", "it runs space-kam and by-value");
      Usage.refuse(
          machine.split,
          "--split",
          "--compare",
          MachineKind.BY_VALUE.whyNo(MachineKind.Ability.SPLIT));
    }
    return given ? MachineKind.BY_VALUE : machine.kind;
  }
}
