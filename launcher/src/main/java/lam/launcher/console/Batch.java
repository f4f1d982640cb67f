package lam.launcher.console;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import lam.launcher.console.Backlog.Attempt;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Entries} on every core, with the output that they would give one after another. Each
 * worker reads the next entry and runs it, in a session whose output goes to a {@link Transcript}.
 * The {@link Backlog} writes the transcripts in order.
 */
public final class Batch {
  /** The supervisor flushes the output, and looks for Ctrl-C, often enough to seem immediate. */
  private static final long LOOK_EVERY = Duration.ofMillis(20).toNanos();

  /**
   * The transcripts of the running entries take at most this part of the heap. An entry that writes
   * more is run again alone, without a transcript.
   */
  private static final int HEAP_SHARE = 16;

  private final Entries entries;
  private final Session session;
  private final Sink out;
  private final Backlog backlog;
  private final int cores = Runtime.getRuntime().availableProcessors();
  private final long transcriptLimit = Runtime.getRuntime().maxMemory() / HEAP_SHARE / cores;

  /** The lock that a worker holds while it takes an entry and reads it. */
  private final Object reading = new Object();

  private int workers;

  private Batch(Entries entries, Session session, Sink out) {
    this.entries = entries;
    this.session = session;
    this.out = out;
    backlog = new Backlog(session.console(), out);
  }

  /**
   * Runs the entries and combines their statuses. Ctrl-C makes the first unfinished one the last.
   */
  public static Status run(Entries entries, Session session, Sink out) {
    Interrupt interrupt = session.console().interrupt();
    Status status = interrupt.during(new Batch(entries, session, out)::supervise);
    if (interrupt.isRequested() && status.code() == Status.DONE.code()) {
      // Ctrl-C came between two entries, so none of them has told of it.
      interrupt.check();
    }
    return status;
  }

  /** Runs the entries one after another on this thread, for work that is watched or timed. */
  public static Status runInTurn(Entries entries, Session session, Sink out) {
    Status status = Status.DONE;
    while (!session.console().interrupt().isRequested()) {
      if (!entries.isReady()) {
        out.flush();
      }
      Entries.Pending entry = entries.next();
      if (entry == null) {
        break;
      }
      status = status.and(runAlone(entry, session, out));
    }
    return status;
  }

  static Status runAlone(Entries.Pending entry, Session session, Sink out) {
    try {
      Entries.Job job = entry.read(session);
      return job == null ? Status.DONE : job.run(session, out);
    } finally {
      session.forgetRuns();
    }
  }

  private Status supervise() {
    try {
      synchronized (reading) {
        addWorker();
      }
      while (backlog.supervise(session)) {
        LockSupport.parkNanos(LOOK_EVERY);
      }
      return backlog.status();
    } finally {
      backlog.close();
    }
  }

  private void addWorker() {
    workers++;
    var thread = new Thread(new Worker(), "lam worker");
    // A worker may still be waiting for input when the command ends.
    thread.setDaemon(true);
    thread.start();
  }

  /** Workers start as there is work for them, so that a short file needs few. */
  private void tryToAddWorker() {
    try {
      addWorker();
    } catch (OutOfMemoryError _) {
      // The heap is full or the system allows no more threads, and fewer workers will do.
    }
  }

  /** A thread that takes entries until there are no more. */
  private final class Worker implements Runnable {
    private final Session own;
    private final Sink ownOut;
    private @Nullable Attempt attempt;
    private Entries.@Nullable Job job;

    Worker() {
      Console real = session.console();
      Console console =
          real.standIn(
              this::standIn,
              line -> backlog.showProgress(attempt(), line),
              () -> backlog.cancels() || !attempt().transcript.isWhole());
      own = session.on(console);
      ownOut = out == real.out() ? console.out() : standIn(out);
    }

    private Sink standIn(Sink real) {
      return Transcript.standIn(real, () -> attempt().transcript);
    }

    private Attempt attempt() {
      return Objects.requireNonNull(attempt);
    }

    @Override
    public void run() {
      try {
        while (read()) {
          if (job != null) {
            work();
            end();
          }
        }
      } catch (RuntimeException | Error e) {
        backlog.fail(e);
      }
    }

    /** Begins the next entry and reads it. Returns false if there is none. */
    private boolean read() {
      synchronized (reading) {
        if (!backlog.awaitRoom() || !fetch() || !backlog.begin(attempt())) {
          return false;
        }
        try {
          job = attempt().entry.read(own);
        } catch (RuntimeException | Error e) {
          attempt().thrown = e;
        }
        if (job == null) {
          // Later entries may depend on this one, so none is taken until it is known to be valid.
          end();
        } else if (workers < cores) {
          tryToAddWorker();
        }
        return true;
      }
    }

    private boolean fetch() {
      try {
        return tryToFetch();
      } catch (OutOfMemoryError _) {
        backlog.awaitEmpty();
        return backlog.awaitRoom() && tryToFetch();
      } catch (RuntimeException e) {
        // The earlier entries are still answered, as they would be in turn.
        backlog.awaitEmpty();
        throw e;
      }
    }

    private boolean tryToFetch() {
      attempt = new Attempt(new Transcript(transcriptLimit));
      if (!entries.isReady()) {
        backlog.starve();
      }
      Entries.Pending entry = entries.next();
      if (entry == null) {
        backlog.complete();
        return false;
      }
      attempt().entry = entry;
      return true;
    }

    private void work() {
      try {
        attempt().status = Objects.requireNonNull(job).run(own, ownOut);
      } catch (RuntimeException | Error e) {
        attempt().thrown = e;
      }
    }

    private void end() {
      job = null;
      own.forgetRuns();
      ownOut.flush();
      own.console().out().flush();
      own.console().err().flush();
      backlog.end(attempt());
      attempt = null;
    }
  }
}
