package lam.launcher.options;

import lam.launcher.output.Format;
import lam.launcher.output.Style;
import picocli.CommandLine.Option;

/** The signs that output is written in. */
public final class AsciiOption {
  @Option(names = "--ascii", description = "Write only ASCII.")
  private boolean given;

  public Style style(Format format) {
    return new Style(format, given);
  }
}
