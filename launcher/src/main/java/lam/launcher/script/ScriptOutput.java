package lam.launcher.script;

import java.io.OutputStream;
import java.time.Duration;
import lam.launcher.console.Abort;
import lam.launcher.console.Console;
import lam.launcher.console.Sink;
import org.graalvm.polyglot.Context;
import org.jspecify.annotations.Nullable;

/**
 * A script's standard output. JavaScript and Python would keep running after a failed write, so
 * this cancels their context.
 */
final class ScriptOutput extends OutputStream {
  private final Console console;
  private @Nullable Context context;
  private @Nullable RuntimeException failure;

  ScriptOutput(Console console) {
    this.console = console;
  }

  void cancelsOnFailure(Context running) {
    context = running;
  }

  /** Throws what stopped the script, if its output did. */
  void rethrowFailure() {
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int count) {
    if (failure != null) {
      return;
    }
    try {
      console.out().write(bytes, offset, count);
      console.out().flush();
      console.requireReader(Duration.ZERO);
    } catch (Sink.Closed | Abort e) {
      failure = e;
      Context running = context;
      if (running != null) {
        // A context can be cancelled cleanly only from a thread that is not running in it.
        Thread.ofPlatform().daemon().start(() -> running.close(true));
      }
    }
  }
}
