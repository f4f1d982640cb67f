package lam.launcher.console;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import lam.term.Fault;

/**
 * Turns Ctrl-C into a request to stop the current job. Outside a job, or when pressed twice, it
 * ends the process.
 */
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

  /**
   * Throws if Ctrl-C was pressed or the heap is full, for work that has no partial result to
   * report.
   */
  public void check() {
    HeapWatch.check();
    if (isRequested()) {
      throw new Fault(Fault.Kind.LIMIT, "interrupted", null);
    }
  }

  /** Waits for blocking work or for Ctrl-C. Returns whether the work has finished. */
  boolean await(CompletableFuture<?> work) {
    CompletableFuture.anyOf(work, request).exceptionally(_ -> this).join();
    return work.isDone();
  }
}
