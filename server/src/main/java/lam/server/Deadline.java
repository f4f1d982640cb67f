package lam.server;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.request.Host;
import lam.term.Fault;

/**
 * The host of one piece of work. It stops that work when its result is no longer wanted, when its
 * time is up, and well before the heap is full, since then any thread of the server could fail.
 */
final class Deadline implements Host {
  /** The time for a test, a proof, a reading or a search. Longer work belongs on a command line. */
  static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final Runtime RUNTIME = Runtime.getRuntime();

  /** A run may fill a third of the heap, but no more than an editor's helper should take. */
  private static final long RUN_BYTES = Math.min(RUNTIME.maxMemory() / 3, 1L << 30);

  private final BooleanSupplier isUnwanted;
  private final Duration time;
  private final long bytes;
  private final long started = System.nanoTime();

  private Deadline(BooleanSupplier isUnwanted, Duration time, long bytes) {
    this.isUnwanted = isUnwanted;
    this.time = time;
    this.bytes = bytes;
  }

  static Deadline ofRun(BooleanSupplier isUnwanted, Duration time) {
    return new Deadline(isUnwanted, time, RUN_BYTES);
  }

  /** Reading gets twice the memory, so that a greedy run beside it is stopped first. */
  static Deadline ofReading(BooleanSupplier isUnwanted) {
    return new Deadline(isUnwanted, PATIENCE, 2 * RUN_BYTES);
  }

  boolean isSpent() {
    return isUnwanted.getAsBoolean() || System.nanoTime() - started > time.toNanos();
  }

  /** Says why work was given up. Where it was merely unwanted, nobody sees this. */
  String excuse() {
    return "an editor waits only " + time.toSeconds() + " s for this";
  }

  @Override
  public boolean proceed(Supplier<Costs> soFar) {
    requireRoom();
    return !isSpent();
  }

  @Override
  public void check() {
    requireRoom();
    if (isSpent()) {
      throw new Fault(Fault.Kind.LIMIT, excuse(), null);
    }
  }

  /** Ends the work as a full heap would, which every request already turns into a result. */
  private void requireRoom() {
    if (used() > bytes) {
      // Garbage counts as used. The margin keeps work near the limit from collecting at each poll.
      RUNTIME.gc();
      if (used() > bytes - bytes / 4) {
        throw new OutOfMemoryError();
      }
    }
  }

  private static long used() {
    return RUNTIME.totalMemory() - RUNTIME.freeMemory();
  }
}
