package lam.launcher.console;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import lam.term.Fault;

/** Ctrl-C as a request to stop a run. Outside a run, and the second time, it ends the process. */
public final class Interrupt {
  private static final int KILLED_BY_INTERRUPT = 130;

  private final CompletableFuture<Object> never = new CompletableFuture<>();
  private volatile CompletableFuture<Object> request = never;

  /** Runs a job during which Ctrl-C only makes {@link #isRequested} true. */
  public <T> T during(Supplier<T> job) {
    var current = new CompletableFuture<Object>();
    request = current;
    Object previous =
        InterruptSignal.handle(
            () -> {
              if (!current.complete(this)) {
                System.exit(KILLED_BY_INTERRUPT);
              }
            });
    try {
      return job.get();
    } finally {
      InterruptSignal.restore(previous);
    }
  }

  /** Whether Ctrl-C came during the current job, or the last. */
  public boolean isRequested() {
    return request.isDone();
  }

  /** Stops work that has no figures to report so far. */
  public void check() {
    HeapWatch.check();
    if (isRequested()) {
      throw new Fault(Fault.Kind.LIMIT, "interrupted", null);
    }
  }

  /** Waits for work that may block. Tells whether it ended before Ctrl-C came. */
  boolean await(CompletableFuture<?> work) {
    CompletableFuture.anyOf(work, request).exceptionally(_ -> this).join();
    return work.isDone();
  }
}
