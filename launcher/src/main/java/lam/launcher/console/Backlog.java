package lam.launcher.console;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a {@link Batch} that have begun and are not yet written, in order. The first entry
 * is written as soon as it ends, with all that have ended behind it, as in a reorder buffer.
 *
 * <p>The JVM does not tell which thread has filled the heap, and any of them may get the error. So
 * if several entries were running when the heap filled, all of them are void. No entry begins until
 * each of those has been run again alone. Since the heap may be full at any time, the methods that
 * workers call allocate nothing.
 */
final class Backlog {
  /** Output that waits for a slow entry takes at most this many bytes, or this part of the heap. */
  private static final long MAX_WAITING = 32 << 20;

  private static final int HEAP_SHARE = 64;

  /** One attempt at an entry. */
  static final class Attempt {
    final Transcript transcript;
    Entries.Pending entry = _ -> null;
    Status status = Status.DONE;

    /** What ends the whole command when it is this entry's turn. */
    @Nullable Throwable thrown;

    private boolean isValid;
    private boolean isLast;
    private @Nullable Attempt next;

    Attempt(Transcript transcript) {
      this.transcript = transcript;
    }
  }

  private final Console console;
  private final Sink out;
  private final Thread supervisor = Thread.currentThread();
  private final long room = Math.min(MAX_WAITING, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
  private @Nullable Attempt first;
  private @Nullable Attempt last;
  private long waiting;
  private int code;
  private boolean isStarved;
  private boolean hasAll;
  private @Nullable Throwable failure;
  private volatile HeapWatch.Sentinel heap = new HeapWatch.Sentinel();
  private final AtomicInteger running = new AtomicInteger();
  private volatile boolean hasVoid;
  private volatile boolean isClosed;

  /** The calling thread becomes the supervisor, which is woken when it has something to do. */
  Backlog(Console console, Sink out) {
    this.console = console;
    this.out = out;
  }

  /** Waits until another entry may begin. Returns false if none ever will. */
  synchronized boolean awaitRoom() {
    await(false);
    return !isClosed && !hasAll;
  }

  /** Waits until no entry holds any memory. */
  synchronized void awaitEmpty() {
    await(true);
  }

  private void await(boolean untilEmpty) {
    try {
      while (!isClosed
          && (untilEmpty ? first != null : !hasAll && (isPaused() || waiting > room))) {
        wait();
      }
    } catch (InterruptedException e) {
      fail(e);
    }
  }

  private boolean isPaused() {
    return hasVoid || heap.hasFilled() || console.interrupt().isRequested();
  }

  /** Notes that the next entry has yet to arrive. Its writer may be waiting for the answers. */
  synchronized void starve() {
    isStarved = true;
    flush();
  }

  /** Adds an entry, once there is room. Returns false if the batch is over. */
  synchronized boolean begin(Attempt attempt) {
    isStarved = false;
    if (!awaitRoom()) {
      return false;
    } else if (last == null) {
      first = attempt;
    } else {
      last.next = attempt;
    }
    last = attempt;
    running.incrementAndGet();
    return true;
  }

  /** Whether the running entries should stop, since their results will not be used. */
  boolean cancels() {
    return isClosed || isHeapContested();
  }

  private boolean isHeapContested() {
    return heap.hasFilled() && (running.get() > 1 || hasVoid);
  }

  /** Takes the result of an entry, and writes all entries whose turn has come. */
  synchronized void end(Attempt attempt) {
    attempt.isValid = attempt.transcript.isWhole() && !isHeapContested();
    attempt.isLast = console.interrupt().isRequested();
    if (attempt.isValid) {
      waiting += attempt.transcript.size();
    } else {
      attempt.transcript.discard();
      hasVoid = true;
    }
    running.decrementAndGet();
    writeEnded();
    if (running.get() == 0 && (hasAll || isPaused())) {
      LockSupport.unpark(supervisor);
    }
  }

  private void writeEnded() {
    for (Attempt head = first; head != null && head.isValid && !isClosed; head = first) {
      waiting -= head.transcript.size();
      head.transcript.replay(console);
      remove(head);
      if (head.thrown != null) {
        fail(head.thrown);
      }
    }
    if (isStarved) {
      flush();
    }
    notifyAll();
  }

  private void remove(Attempt head) {
    first = head.next;
    last = first == null ? null : last;
    // A dead attempt in the old generation would otherwise keep all later ones alive.
    head.next = null;
    code = Status.worse(code, head.status.code());
    if (head.isLast) {
      close();
    }
  }

  /** Shows the progress of the entry that the user is waiting for, and of no other. */
  synchronized void showProgress(Attempt attempt, String line) {
    if (attempt == first && !isClosed) {
      console.showProgress(line);
    }
  }

  private void flush() {
    if (!isClosed) {
      out.flush();
      console.out().flush();
    }
  }

  /** Notes that every entry has begun. */
  synchronized void complete() {
    hasAll = true;
    LockSupport.unpark(supervisor);
  }

  /** Ends the batch with an exception, which the supervisor throws. */
  synchronized void fail(Throwable cause) {
    failure = failure == null ? cause : failure;
    close();
  }

  /** Makes the workers stop, and keeps them from writing any more. */
  synchronized void close() {
    isClosed = true;
    notifyAll();
    LockSupport.unpark(supervisor);
  }

  /**
   * Does the supervisor's part: it flushes the output, and runs void entries again in its session
   * while the workers wait. Returns whether the batch goes on.
   */
  synchronized boolean supervise(Session session) {
    flush();
    if (running.get() == 0 && isPaused()) {
      for (Attempt head = first; head != null && !isClosed; head = first) {
        head.status = Batch.runAlone(head.entry, session, out);
        head.isLast = console.interrupt().isRequested();
        remove(head);
        writeEnded();
      }
      if (console.interrupt().isRequested()) {
        close();
      }
      heap = new HeapWatch.Sentinel();
      hasVoid = false;
      notifyAll();
    }
    switch (failure) {
      case null -> {}
      case RuntimeException e -> throw e;
      case Error e -> throw e;
      default -> throw new IllegalStateException(failure);
    }
    return !(isClosed ? running.get() == 0 : hasAll && first == null);
  }

  /** The combined status of the entries that have been written. */
  synchronized Status status() {
    return new Status(code);
  }
}
