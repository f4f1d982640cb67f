package lam.run.drive;

import java.math.BigInteger;
import java.util.function.BooleanSupplier;
import lam.analysis.frozen.Goal;
import lam.machine.Machine;
import lam.machine.Sequel;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Settings.Limits;
import lam.run.divergence.CycleDetector;
import lam.run.divergence.Endlessness;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Runs a machine in slices of some thousands of transitions. Between two slices it checks the
 * limits, serves input and output, looks for a cycle or an endless run, and polls the host.
 */
public final class Driver {
  /** The host is polled after this much work, which is a fraction of a millisecond. */
  private static final int POLL_WORK = 1 << 14;

  /** Each slice counts as this much extra work, so that a run of tiny slices is polled too. */
  private static final int SLICE_OVERHEAD = 64;

  private final Machine machine;
  private final Host host;
  private final @Nullable Streams streams;
  private final @Nullable Observer observer;
  private final Embedder embedder;
  private final @Nullable BigInteger maxSteps;
  private final CycleDetector cycles;
  private @Nullable Endlessness endless;
  private boolean stopsAtProof;
  private long unpolled;

  public Driver(
      Machine machine,
      Limits limits,
      Host host,
      Embedder embedder,
      @Nullable Streams streams,
      @Nullable Observer observer) {
    this.machine = machine;
    this.host = host;
    this.streams = streams;
    this.observer = observer;
    this.embedder = embedder;
    maxSteps = limits.maxSteps();
    cycles = new CycleDetector(machine, limits);
    if (streams != null) {
      machine.writeTo(streams);
    }
  }

  /** Has the detector try to prove the run endless. If {@code stops}, a proof ends the run. */
  public void watch(Endlessness detector, boolean stops) {
    endless = detector;
    stopsAtProof = stops;
  }

  /** Declares what the following runs are for, which a proof that they are endless must know. */
  public void aim(Goal goal) {
    if (endless != null) {
      endless.aim(goal);
    }
  }

  /**
   * Runs until the machine stops. Gives true at a final state, and false at a free name in head
   * position. Throws {@link Stopped} at a limit, an interrupt, or a run that never ends.
   */
  public boolean run() {
    cycles.reset();
    boolean repeated = false;
    while (true) {
      Machine.Status status = machine.status();
      if (status == Machine.Status.PAUSED) {
        if (!(streams != null ? streams.serve(machine) : callHost())) {
          return false;
        }
        cycles.reset();
        continue;
      }
      BigInteger until = observer == null ? maxSteps : observer.look(machine, maxSteps);
      if (status == Machine.Status.FINAL) {
        return true;
      } else if (status == Machine.Status.TOO_LARGE) {
        throw new Stopped(Ending.SPACE_LIMIT, null);
      } else if (repeated) {
        throw new Stopped(Ending.CYCLE, cycles.measure(rememberTerms(), embedder::poll));
      } else if (endless != null && endless.isEndless(cycles.silentWork()) && stopsAtProof) {
        throw new Stopped(Ending.ENDLESS, null);
      }
      int slice = nextSlice();
      long before = machine.work();
      long answered = answered();
      machine.advance(slice, until);
      int worked = (int) (machine.work() - before);
      if (worked == 0) {
        throw new Stopped(Ending.STEP_LIMIT, null);
      }
      if (!machine.isWatched()) {
        embedder.charge(worked);
      }
      unpolled += worked + SLICE_OVERHEAD;
      if (answered() != answered) {
        // The run has produced a part of its answer, so a repeated state would be no cycle.
        cycles.reset();
      }
      repeated = machine.status() == Machine.Status.RUNNING && cycles.repeats(worked);
    }
  }

  /** Runs the machine, and has a sequel restart it at each stop until the sequel declines. */
  public void run(Sequel sequel) {
    if (observer == null && streams == null) {
      machine.passStopsTo(
          host.ownsFreeNames() ? stop -> !isFunction(stop) && sequel.goOn(stop) : sequel);
    }
    try {
      do {
        run();
      } while (sequel.goOn(machine.focus()));
    } finally {
      machine.passStopsTo(null);
    }
  }

  private boolean isFunction(Term stop) {
    return stop instanceof Term.Free name && host.isFunction(name);
  }

  /** Whether the run has no effects and no onlooker, so that nobody would miss skipped work. */
  public boolean isUnobserved() {
    return observer == null && streams == null && !host.ownsFreeNames();
  }

  /** Ends the run as endless if a last try proves it so, unless it is to go on to a limit. */
  public void stopIfEndless() {
    // The detector makes its last and longest try when it is told of a limit.
    if (endless != null && stopsAtProof && endless.explain(Ending.STEP_LIMIT) != null) {
      throw new Stopped(Ending.ENDLESS, null);
    }
  }

  /** Counts the parts of the answer that the engine has passed without stopping. */
  private long answered() {
    return machine.passes() + (streams == null ? 0 : streams.marks());
  }

  /** The paper compares states by their terms, so the least period is measured by those. */
  private @Nullable BooleanSupplier rememberTerms() {
    return machine instanceof NodeRun nodes ? nodes.rememberTerms() : null;
  }

  /** Calls the host's function if the free name at the head is one, and tells whether it did. */
  private boolean callHost() {
    return host.ownsFreeNames() && machine instanceof NodeRun kam && kam.readback().call(host);
  }

  private int nextSlice() {
    int slice = cycles.nextSlice();
    if (unpolled >= POLL_WORK) {
      unpolled = 0;
      embedder.poll();
      if (!host.proceed(machine::costs)) {
        throw new Stopped(Ending.INTERRUPTED, null);
      }
    }
    return slice;
  }

  public boolean limitsSteps() {
    return maxSteps != null;
  }
}
