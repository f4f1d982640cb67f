package lam.launcher.options;

import lam.cost.MachineKind;
import lam.request.Program;
import lam.request.Reader;
import picocli.CommandLine.Option;

/** Call by name and call by value, side by side. */
public final class CompareOption {
  @Option(names = "--compare", description = "Show the Space KAM and call by value side by side.")
  public boolean given;

  /** The machine to read the source for. Read by value, it may use Z, and Y gets its warning. */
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

  /** The program that was read so, as a machine runs it. */
  public Program programFor(MachineKind machine, Program read, Reader reader) {
    return given && machine != MachineKind.BY_VALUE ? reader.inOtherOrder(read) : read;
  }
}
