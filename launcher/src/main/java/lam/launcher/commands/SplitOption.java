package lam.launcher.commands;

import lam.cost.Measure;
import lam.types.TypeSystem;
import picocli.CommandLine.Option;

/** Split space. */
final class SplitOption {
  @Option(names = "--split", description = "Also count program and input pointers apart.")
  boolean given;

  Measure measure() {
    return Measure.of(given);
  }

  /** The closure types that count the same. */
  TypeSystem system() {
    return given ? TypeSystem.SPLIT : TypeSystem.CLOSURE;
  }
}
