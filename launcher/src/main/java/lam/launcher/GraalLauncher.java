package lam.launcher;

import java.util.List;
import java.util.Map;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.term.Diagnostic;
import org.graalvm.launcher.AbstractLanguageLauncher;
import org.graalvm.options.OptionCategory;
import org.graalvm.polyglot.Context;

/**
 * The start for a command line with options of the engine or the tools, which GraalVM's class
 * reads.
 */
final class GraalLauncher extends AbstractLanguageLauncher {
  private final Console console;
  private final Invocation invocation;

  private GraalLauncher(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.console = console;
  }

  static void start(Invocation invocation, Console console, String[] arguments) {
    new GraalLauncher(invocation, console).launch(arguments);
  }

  @Override
  protected List<String> preprocessArguments(List<String> arguments, Map<String, String> options) {
    return invocation.graalArguments();
  }

  @Override
  protected void launch(Context.Builder builder) {
    LamLauncher.finish(invocation, () -> builder);
  }

  @Override
  protected String getLanguageId() {
    return Session.LANGUAGE;
  }

  @Override
  protected String[] getDefaultLanguages() {
    // None named means all that the start script has put on the module path.
    return new String[0];
  }

  @Override
  protected void printHelp(OptionCategory category) {
    getOutput().print(Commands.overview());
  }

  @Override
  protected AbortException abortUnrecognizedArgument(String argument) {
    console.error(
        new Diagnostic("unknown option " + argument, null, "--help:all lists GraalVM's options"));
    return exit(Status.USAGE.code());
  }
}
