package lam.launcher.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import lam.term.Diagnostic;
import lam.view.message.Diagnostics;
import lam.view.style.Format;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/**
 * Ends work that has all but filled the heap. The JVM would go on for as long as each collection
 * frees a few bytes, which can be hours. Once the heap is tight, nothing here allocates.
 */
public final class HeapWatch implements Runnable {
  private static final long LOOK_EVERY_NANOS = 200_000_000;
  private static final long PATIENCE_MILLIS = 1500;
  private static final int BUSY_PERCENT = 70;

  /** After so many more alarms that the work does not hear, the process is ended. */
  private static final int MOST_UNHEARD = 2;

  /** A twentieth of the heap and this much more is the least room to work in. */
  private static final long ROOM = 24L << 20;

  private static final int RESERVE = 1 << 20;

  /** Whether the heap was found full, and the work has not heard of it yet. */
  static final AtomicBoolean FULL = new AtomicBoolean();

  private static final Runtime RUNTIME = Runtime.getRuntime();

  /** Let go of with the alarm, so that the work has room to come to its next {@link #check}. */
  @SuppressWarnings("UnusedVariable")
  private byte @Nullable [] reserve;

  private final FileOutputStream err = new FileOutputStream(FileDescriptor.err);
  private final Diagnostic message;

  private HeapWatch(Diagnostic message) {
    this.message = message;
  }

  /** Watches from now on. Work that does not {@link #check} ends the process with the message. */
  public static void start(Diagnostic message) {
    var thread = new Thread(new HeapWatch(message), "heap watch");
    thread.setDaemon(true);
    thread.start();
  }

  /** Fails as an allocation would, if the heap was found full. */
  static void check() {
    // The work that filled it may have failed by itself since, and other work have begun.
    if (FULL.get() && FULL.getAndSet(false) && isFull()) {
      throw new OutOfMemoryError();
    }
  }

  @Override
  public void run() {
    var garbage = new OldGarbage();
    while (true) {
      // Most commands never come near, and need not load the JVM's management classes.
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
        // There was no room even for that. The work meets the same error, or makes room.
      }
    }
  }

  private void watch(GarbageCollectorMXBean[] collectors, byte[] lastWords) {
    for (int unheard = 0; unheard < MOST_UNHEARD; ) {
      if (staysStuck(collectors)) {
        reserve = null;
        unheard = FULL.getAndSet(true) ? unheard + 1 : 0;
      } else if (reserve == null && free() > RUNTIME.maxMemory() / 2) {
        return;
      } else {
        unheard = 0;
      }
    }
    giveUp(lastWords);
  }

  /** Whether the heap stays tight for a while, and collecting takes most of that time. */
  private boolean staysStuck(GarbageCollectorMXBean[] collectors) {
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
    // Until now, garbage has counted as in use.
    RUNTIME.gc();
    return !hasRoom();
  }

  private static boolean hasRoom() {
    return free() > RUNTIME.maxMemory() / 20 + ROOM;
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

  private void giveUp(byte[] lastWords) {
    try {
      err.write(lastWords);
      OutputFile.abandon();
    } catch (IOException | OutOfMemoryError _) {
      // The status still tells.
    }
    RUNTIME.halt(Status.LIMIT.code());
  }
}
