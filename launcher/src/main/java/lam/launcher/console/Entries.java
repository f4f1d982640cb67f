package lam.launcher.console;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a command that are independent of each other, such as its lines or its tests. An
 * entry is first read and then run. Entries are read one at a time and in order, so reading may
 * depend on the entries before it. They run at the same time as others.
 *
 * <p>If the heap fills up, an entry may be read and run a second time, after later ones have been
 * read. It must write only through the session and the sink that it is given.
 */
public interface Entries {
  /** An entry that has not been read. */
  interface Pending {
    /** Gives the entry's work, or null if reading was all that there was to do. */
    @Nullable Job read(Session session);
  }

  /** The work of an entry. */
  interface Job {
    Status run(Session session, Sink out);
  }

  /** Entries that need no reading in order, with the numbers from 0 up to {@code count}. */
  static Entries numbered(int count, IntFunction<Job> jobs) {
    return new Entries() {
      private int taken;

      @Override
      public @Nullable Pending next() {
        int number = taken;
        Pending entry = number == count ? null : _ -> jobs.apply(number);
        taken = Math.min(number + 1, count);
        return entry;
      }
    };
  }

  /** The next entry, or null after the last. If the heap is full, a later call can try again. */
  @Nullable Pending next();

  /** Whether {@link #next} is sure to return without waiting for input. */
  default boolean isReady() {
    return true;
  }
}
