package lam.launcher.options;

import lam.launcher.console.Console;
import lam.view.style.Format;
import lam.view.style.Style;
import picocli.CommandLine.Option;

/** The option {@code --ascii}, which replaces λ and the other Unicode signs in the output. */
public final class AsciiOption {
  @Option(names = "--ascii", description = "Write only ASCII.")
  private boolean given;

  public Style style(Format format) {
    return Console.style(format, given);
  }
}
