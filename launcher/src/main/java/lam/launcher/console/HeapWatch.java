package lam.launcher.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import lam.term.Diagnostic;
import lam.view.message.Diagnostics;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/**
 * Detects garbage-collector thrashing, and ends the work with an OutOfMemoryError. The JVM alone
 * would continue for as long as each collection frees a few bytes, which can be hours. Once the
 * heap is nearly full, this class allocates nothing.
 */
public final class HeapWatch implements Runnable {
  private static final long LOOK_EVERY_NANOS = 200_000_000;

  /**
   * The heap counts as thrashing if, for this long, collections take {@link #BUSY_PERCENT} of the
   * time. A single large collection is shorter.
   */
  private static final long PATIENCE_MILLIS = 1500;

  private static final int BUSY_PERCENT = 70;

  /** If the work ignores this many further alarms, it is not polling, and the process is halted. */
  private static final int MAX_IGNORED_ALARMS = 2;

  /**
   * The heap counts as full if less is free than this many bytes plus {@link #ROOM_FRACTION} of its
   * size.
   */
  private static final long ROOM = 24L << 20;

  /** With less than a twentieth of the heap free, the collector does little but run. */
  private static final int ROOM_FRACTION = 20;

  private static final int RESERVE = 1 << 20;

  /** The alarm. The watcher sets it, and the work's next {@link #check} clears it. */
  static final AtomicBoolean FULL = new AtomicBoolean();

  /** How many errors {@link #check} has thrown. */
  private static final AtomicInteger THROWN = new AtomicInteger();

  private static final Runtime RUNTIME = Runtime.getRuntime();

  /** Memory that is released with the alarm, so that the work can reach its next {@link #check}. */
  @SuppressWarnings("UnusedVariable")
  private byte @Nullable [] reserve;

  private final FileOutputStream err = new FileOutputStream(FileDescriptor.err);
  private final Diagnostic message;

  private HeapWatch(Diagnostic message) {
    this.message = message;
  }

  /** Starts the watcher. It prints the message if it has to halt the process. */
  public static void start(Diagnostic message) {
    var thread = new Thread(new HeapWatch(message), "heap watch");
    thread.setDaemon(true);
    thread.start();
  }

  /** Throws an OutOfMemoryError if the watcher has found the heap full. */
  static void check() {
    // The alarm may be stale: the work that filled the heap may have failed, and other work begun.
    if (FULL.get() && FULL.getAndSet(false) && isFull()) {
      THROWN.incrementAndGet();
      throw new OutOfMemoryError();
    }
  }

  /**
   * Tells whether any thread may have got an OutOfMemoryError since it was made, wherever that was
   * caught. The JVM promises to clear all soft references before it throws one.
   */
  static final class Sentinel {
    private final SoftReference<Object> canary = new SoftReference<>(new Object());
    private final int thrownBefore = THROWN.get();

    boolean hasFilled() {
      return canary.get() == null || THROWN.get() != thrownBefore;
    }
  }

  @Override
  public void run() {
    var garbage = new OldGarbage();
    while (true) {
      // Wait until the heap is half full. Most commands never are, and so never load the management
      // classes.
      do {
        LockSupport.parkNanos(LOOK_EVERY_NANOS);
        garbage.collectIfMuch();
      } while (free() > RUNTIME.maxMemory() / 2 + ROOM);
      try {
        reserve = new byte[RESERVE];
        watch(
            ManagementFactory.getGarbageCollectorMXBeans().toArray(GarbageCollectorMXBean[]::new),
            Diagnostics.render("error", Flags.WORDING.worded(message), new Style(Format.TEXT, true))
                .getBytes(UTF_8));
      } catch (OutOfMemoryError | LinkageError _) {
        // The watcher itself ran out of memory. The work will either get the same error or free
        // some.
      }
    }
  }

  private void watch(GarbageCollectorMXBean[] collectors, byte[] finalMessage) {
    for (int ignored = 0; ignored < MAX_IGNORED_ALARMS; ) {
      if (isThrashing(collectors)) {
        reserve = null;
        ignored = FULL.getAndSet(true) ? ignored + 1 : 0;
      } else if (reserve == null && free() > RUNTIME.maxMemory() / 2) {
        return;
      } else {
        ignored = 0;
      }
    }
    giveUp(finalMessage);
  }

  /** Whether the heap stays tight for a while, and collecting takes most of that time. */
  private boolean isThrashing(GarbageCollectorMXBean[] collectors) {
    long start = System.nanoTime();
    long before = pausedMillis(collectors);
    long elapsed;
    do {
      LockSupport.parkNanos(LOOK_EVERY_NANOS);
      if (hasRoom()) {
        return false;
      }
      elapsed = (System.nanoTime() - start) / 1_000_000;
    } while (elapsed < PATIENCE_MILLIS);
    return (pausedMillis(collectors) - before) * 100 >= elapsed * BUSY_PERCENT && isFull();
  }

  private static boolean isFull() {
    // Collect first, since garbage counts as used memory.
    RUNTIME.gc();
    return !hasRoom();
  }

  private static boolean hasRoom() {
    return free() > RUNTIME.maxMemory() / ROOM_FRACTION + ROOM;
  }

  private static long free() {
    return RUNTIME.maxMemory() - RUNTIME.totalMemory() + RUNTIME.freeMemory();
  }

  private static long pausedMillis(GarbageCollectorMXBean[] collectors) {
    long sum = 0;
    for (GarbageCollectorMXBean collector : collectors) {
      sum += collector.getCollectionTime();
    }
    return sum;
  }

  private void giveUp(byte[] finalMessage) {
    try {
      err.write(finalMessage);
      OutputFile.abandon();
    } catch (IOException | OutOfMemoryError _) {
      // The message is lost, but the exit status still reports the limit.
    }
    RUNTIME.halt(Status.LIMIT.code());
  }
}
