package lam.launcher.options;

import lam.read.Definitions;
import picocli.CommandLine.Option;

/** What names mean before the user has defined any. */
public final class PreludeOption {
  @Option(names = "--no-prelude", description = "No prelude, and no numerals.")
  private boolean without;

  public Definitions definitions() {
    return new Definitions(!without);
  }
}
