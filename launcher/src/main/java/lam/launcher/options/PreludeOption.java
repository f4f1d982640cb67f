package lam.launcher.options;

import lam.answer.ProgramReader;
import lam.launcher.console.InputFiles;
import lam.launcher.console.Session;
import lam.term.Dialect;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --no-prelude}, and the reader that obeys it. */
public final class PreludeOption {
  @Option(names = "--no-prelude", description = "No prelude, and no numerals.")
  private boolean without;

  public ProgramReader reader(Session session, @Nullable Dialect from) {
    return new ProgramReader(new InputFiles(session.console()), !without, from);
  }
}
