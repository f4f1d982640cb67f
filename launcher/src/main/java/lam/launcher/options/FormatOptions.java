package lam.launcher.options;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import lam.launcher.console.Console;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.term.Diagnostic;
import lam.term.Keyword;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The format of a report, and where it goes. */
public final class FormatOptions {
  private static final Map<String, Format> BY_EXTENSION =
      Map.of(".tex", Format.LATEX, ".json", Format.JSON, ".csv", Format.CSV);

  /**
   * The values of {@code --format}: the general formats, and the Elsa notation of {@code lam
   * steps}.
   */
  public enum Named {
    TEXT,
    JSON,
    LATEX,
    CSV,
    ELSA
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "text (the default), json or latex; for scale and profile also csv; for steps also elsa.")
  private @Nullable Named named;

  @Mixin private OutputOptions output = new OutputOptions();

  /** Whether the output is text only because the user has named no format. */
  private boolean textByDefault;

  /** The style for a command that cannot write CSV. */
  public Style style(boolean lines) {
    Usage.exclude(named == Named.CSV, "--format csv", "this command", "scale and profile have it");
    return tableStyle(lines);
  }

  /** The style of Elsa's notation, if that is asked for. */
  public @Nullable Style elsaStyle() {
    return named == Named.ELSA ? output.style(Format.TEXT) : null;
  }

  public Style tableStyle(boolean lines) {
    Usage.exclude(named == Named.ELSA, "--format elsa", "this command", "lam steps has it");
    Format format = named == null ? null : Format.valueOf(named.name());
    textByDefault = format == null && !lines;
    if (lines && format != null && format != Format.JSON) {
      throw Usage.fault(
          "--lines does not go with --format " + Keyword.of(format), "it writes JSON lines");
    }
    return output.style(lines ? Format.JSON : Objects.requireNonNullElse(format, Format.TEXT));
  }

  /**
   * Gives the writer its destination. Under {@code --io} the program has standard output, so a
   * report goes to standard error.
   */
  public Status write(Console console, boolean io, Function<Sink, Status> writer) {
    BY_EXTENSION.forEach(
        (extension, meant) -> {
          if (textByDefault && output.fileEndsWith(extension)) {
            console.warn(
                new Diagnostic(
                    "the " + extension + " file gets plain text",
                    null,
                    "did you mean --format " + Keyword.of(meant) + "?"));
          }
        });
    return output.write(console, io ? console.err() : console.out(), writer);
  }
}
