package lam.launcher.options;

import picocli.CommandLine.Option;

/** The option {@code --compare}: call by name and call by value, side by side. */
public final class CompareOption {
  @Option(
      names = "--compare",
      description =
          "Show call by name and by value side by side; with --machine by-need, all three.")
  public boolean given;
}
