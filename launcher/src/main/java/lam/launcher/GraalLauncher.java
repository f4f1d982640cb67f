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
 * Starts a command line that has options for the engine or its tools. GraalVM's launcher class
 * reads those.
 */
final class GraalLauncher extends AbstractLanguageLauncher {
  private static final String SEE_HELP = "--help:all lists GraalVM's options";

  private final Console console;
  private final Invocation invocation;

  private GraalLauncher(Invocation invocation, Console console) {
    this.invocation = invocation;
    this.console = console;
  }

  static void start(Invocation invocation, Console console, String[] arguments) {
    new GraalLauncher(invocation, console).launch(arguments);
  }

  /**
   * Accepts experimental options too, since the help lists them, and reports a bad value as a usage
   * error.
   */
  @Override
  protected List<String> preprocessArguments(List<String> arguments, Map<String, String> options) {
    for (String argument : invocation.graalArguments()) {
      try {
        parseUnrecognizedOptions(
            getLanguageId(), options, List.of(argument, "--experimental-options"));
      } catch (AbortException e) {
        if (e.getExitCode() == Status.DONE.code() || e.getMessage() == null) {
          throw e;
        }
        String why =
            e.getMessage().replaceFirst("^(ERROR: )?(Invalid .*? specified\\. )?", "").strip();
        console.error(new Diagnostic("wrong value in " + argument + ": " + why, null, SEE_HELP));
        throw exit(Status.USAGE.code());
      }
    }
    return List.of();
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
    // An empty list permits every language that the start script has put on the module path.
    return new String[0];
  }

  @Override
  protected void printHelp(OptionCategory category) {
    getOutput().print(Commands.overview());
  }

  @Override
  protected AbortException abortUnrecognizedArgument(String argument) {
    console.error(new Diagnostic("unknown option " + argument, null, SEE_HELP));
    return exit(Status.USAGE.code());
  }
}
