package lam.launcher;

import java.util.List;
import java.util.Map;
import lam.launcher.commands.Commands;
import lam.launcher.console.Console;
import lam.launcher.console.Session;
import lam.launcher.console.Status;
import lam.syntax.Diagnostic;
import org.graalvm.launcher.AbstractLanguageLauncher;
import org.graalvm.options.OptionCategory;
import org.graalvm.polyglot.Context;

/** The {@code lam} command. GraalVM's base class sees to the engine's and the tools' options. */
public final class LamLauncher extends AbstractLanguageLauncher {
  private final Console console = Console.ofProcess();
  private final Invocation invocation;

  private LamLauncher(List<String> arguments) {
    invocation = new Invocation(arguments, console);
  }

  public static void main(String[] arguments) {
    new LamLauncher(List.of(arguments)).launch(arguments);
  }

  @Override
  protected List<String> preprocessArguments(List<String> arguments, Map<String, String> options) {
    return invocation.graalArguments();
  }

  @Override
  protected void launch(Context.Builder builder) {
    int status = invocation.execute(builder);
    // Leaving by the front door would wait for compilations that nothing needs any more.
    Runtime.getRuntime().halt(status);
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
