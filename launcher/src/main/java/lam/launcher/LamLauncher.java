package lam.launcher;

import java.util.List;
import java.util.function.Supplier;
import lam.launcher.console.Console;
import lam.launcher.console.Endings;
import lam.launcher.console.HeapWatch;
import org.graalvm.polyglot.Context;

/** The {@code lam} command. */
public final class LamLauncher {
  private LamLauncher() {}

  public static void main(String[] arguments) {
    HeapWatch.start(Endings.OUT_OF_MEMORY);
    Console console = Console.ofProcess();
    var invocation = new Invocation(List.of(arguments), console);
    if (invocation.graalArguments().isEmpty()) {

      finish(invocation, Context::newBuilder);
    } else {
      GraalLauncher.start(invocation, console, arguments);
    }
  }

  /**
   * Runs the command and halts the JVM. A normal exit would wait for compilations that nothing
   * needs any more.
   */
  static void finish(Invocation invocation, Supplier<Context.Builder> builder) {
    Runtime.getRuntime().halt(invocation.execute(builder));
  }
}
