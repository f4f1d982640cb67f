package lam.launcher.options;

import java.util.Locale;
import java.util.function.Function;
import lam.launcher.console.Console;
import lam.launcher.console.OutputFile;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options {@code -o} and {@code --ascii}. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write to this file. A failure leaves the old one as it was.")
  private @Nullable String file;

  @Mixin private AsciiOption ascii = new AsciiOption();

  public boolean hasFile() {
    return file != null && !file.equals("-");
  }

  public boolean fileEndsWith(String extension) {
    return file != null && file.toLowerCase(Locale.ROOT).endsWith(extension);
  }

  public Style style(Format format) {
    return ascii.style(format);
  }

  /** Runs the writer on the output file, or on {@code usual} if none is named. */
  public Status write(Console console, Sink usual, Function<Sink, Status> writer) {
    if (file != null && hasFile()) {
      return OutputFile.write(console, file, writer);
    }
    try {
      return writer.apply(usual);
    } finally {
      usual.flush();
    }
  }
}
