package lam.launcher.console;

import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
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
  private final BooleanSupplier isPassedOn;

  /** Whether a job is running already, which a further one is then a part of. */
  private boolean isInJob;

  Interrupt() {
    isPassedOn = () -> false;
  }

  /** For the parts of a job on another thread, which leave the signal to that job. */
  Interrupt(BooleanSupplier isPassedOn) {
    this.isPassedOn = isPassedOn;
    isInJob = true;
  }

  /** Runs a job during which Ctrl-C only makes {@link #isRequested} true. */
  public <T> T during(Supplier<T> job) {
    if (isInJob) {
      return job.get();
    }
    var current = new CompletableFuture<Object>();
    request = current;
    Object previous =
        InterruptSignal.handle(
            () -> {
              if (!current.complete(this)) {
                System.exit(KILLED_BY_INTERRUPT);
              }
            });
    isInJob = true;
    try {
      return job.get();
    } finally {
      isInJob = false;
      InterruptSignal.restore(previous);
    }
  }

  /** Whether Ctrl-C came during the current job, or the last. */
  public boolean isRequested() {
    return request.isDone() || isPassedOn.getAsBoolean();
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
