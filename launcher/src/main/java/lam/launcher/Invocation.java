package lam.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import lam.launcher.console.Abort;
import lam.launcher.console.Console;
import lam.launcher.console.Endings;
import lam.launcher.console.Session;
import lam.launcher.console.Sink;
import lam.launcher.console.Status;
import lam.launcher.script.ScriptCommand;
import lam.term.Fault;
import org.graalvm.polyglot.Context;
import org.jspecify.annotations.Nullable;

/** One command line: which command it names, and how its failures become exit statuses. */
public final class Invocation {
  /** The word after one of these is the user's own text, whatever it looks like. */
  private static final Set<String> TAKE_TEXT =
      Set.of("-e", "--input", "--judgment", "-o", "--output", "--using");

  private static final Pattern TOOL =
      Pattern.compile(
          "--(inspect|dap|cpusampler|cputracer|memtracer|heapmonitor|coverage)([.=].*)?");

  /** GraalVM's options that name a file to write. */
  private static final Pattern TOOL_OUTPUT = Pattern.compile("--(\\w+\\.OutputFile|log\\.file)=.+");

  private static final Pattern GRAAL =
      Pattern.compile("--(\\w+[.:].*|polyglot|experimental-options(=.*)?)");

  /** The options that belong to GraalVM even when they come after the name of a script. */
  private static final Pattern ENGINE =
      Pattern.compile(
          "--((engine|compiler|log|lam|js|python)\\..*|polyglot|experimental-options(=.*)?)");

  private final Console console;
  private final List<String> graal = new ArrayList<>();
  private final List<String> own = new ArrayList<>();
  private @Nullable String command;
  private boolean tools;

  public Invocation(List<String> arguments, Console console) {
    this.console = console;
    boolean isText = false;
    boolean afterDashes = false;
    boolean forScript = false;
    for (String argument : arguments) {
      if (!forScript && !afterDashes && ScriptCommand.isComplete(own)) {
        forScript = true;
        own.add("--");
      }
      if (isText || afterDashes) {
        own.add(argument);
      } else if (TOOL.matcher(argument).matches()) {
        tools = true;
        graal.add(argument);
      } else if ((forScript ? ENGINE : GRAAL).matcher(argument).matches()) {
        graal.add(argument);
      } else if (forScript) {
        afterDashes = argument.equals("--");
        own.addAll(afterDashes ? List.of() : List.of(argument));
      } else if (command == null && Commands.NAMES.contains(argument)) {
        command = argument;
      } else {
        own.add(argument);
        afterDashes = argument.equals("--");
      }
      isText = !isText && TAKE_TEXT.contains(argument);
    }
  }

  /** The options of the engine, the tools and other languages. */
  public List<String> graalArguments() {
    return graal;
  }

  /** Runs the command, and gives the exit status. */
  public int execute(Supplier<Context.Builder> builder) {
    console.useAscii(own.contains("--ascii"));
    try (var session = new Session(console, builder, tools, graal)) {
      try {
        graal.stream()
            .filter(it -> TOOL_OUTPUT.matcher(it).matches())
            .distinct()
            .forEach(it -> console.noteToolOutput(it.substring(it.indexOf('=') + 1)));
        return Commands.parse(command, own, console).run(session).code();
      } catch (Abort abort) {
        session.abandon();
        throw abort;
      } finally {
        console.out().flush();
      }
    } catch (Sink.Closed _) {
      return Status.DONE.code();
    } catch (Abort abort) {
      console.error(abort.fault());
      return Status.of(abort.fault()).code();
    } catch (Fault fault) {
      console.error(fault);
      return Status.of(fault).code();
    } catch (OutOfMemoryError _) {
      console.error(Endings.OUT_OF_MEMORY);
      return Status.LIMIT.code();
    }
  }
}
