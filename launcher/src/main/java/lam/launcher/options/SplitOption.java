package lam.launcher.options;

import lam.cost.Measure;
import lam.types.TypeSystem;
import picocli.CommandLine.Option;

/** Split space. */
public final class SplitOption {
  @Option(names = "--split", description = "Also count program and input pointers apart.")
  public boolean given;

  public Measure measure() {
    return Measure.of(given);
  }

  /** The closure types that count the same. */
  public TypeSystem system() {
    return given ? TypeSystem.SPLIT : TypeSystem.CLOSURE;
  }
}
