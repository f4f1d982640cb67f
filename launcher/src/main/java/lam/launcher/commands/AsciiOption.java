package lam.launcher.commands;

import lam.launcher.render.Format;
import lam.launcher.render.Style;
import picocli.CommandLine.Option;

/** The signs that output is written in. */
final class AsciiOption {
  @Option(names = "--ascii", description = "Write only ASCII.")
  private boolean given;

  Style style(Format format) {
    return new Style(format, given);
  }
}
