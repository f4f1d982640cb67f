package lam.run.drive;

import java.math.BigInteger;
import java.util.function.BooleanSupplier;
import lam.analysis.frozen.Goal;
import lam.machine.Machine;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Settings.Limits;
import lam.run.divergence.CycleDetector;
import lam.run.divergence.EndlessDetector;
import org.jspecify.annotations.Nullable;

/** Runs a machine in slices. Between them it sees to limits, input, output, cycles and the host. */
public final class Driver {
  /** The host is asked whether to go on after this much work, or this many short slices. */
  private static final int POLL_WORK = 1 << 14;

  private static final int SLICE_OVERHEAD = 64;

  private final Machine machine;
  private final Host host;
  private final @Nullable Streams streams;
  private final @Nullable Observer observer;
  private final Embedder embedder;
  private final @Nullable BigInteger maxSteps;
  private final CycleDetector cycles;
  private @Nullable EndlessDetector endless;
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

  /** From now on it tries to prove the run endless, and with {@code stops} ends it if it can. */
  public void watch(EndlessDetector detector, boolean stops) {
    endless = detector;
    stopsAtProof = stops;
  }

  /** The runs that follow are for this goal. */
  public void aim(Goal goal) {
    if (endless != null) {
      endless.aim(goal);
    }
  }

  /** Runs to a final state, and says so; or to a free name at the head. */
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
        // A part of the answer has come, as after a pause.
        cycles.reset();
      }
      repeated = machine.status() == Machine.Status.RUNNING && cycles.repeats(worked);
    }
  }

  /** How many parts of the answer have come without a pause, or with one. */
  private long answered() {
    return machine.passes() + (streams == null ? 0 : streams.marks());
  }

  /** The paper compares states by their terms, so the least period is measured by those. */
  private @Nullable BooleanSupplier rememberTerms() {
    return machine instanceof NodeMachine nodes ? nodes.rememberTerms() : null;
  }

  private boolean callHost() {
    return host.ownsFreeNames() && machine instanceof NodeMachine kam && kam.readback().call(host);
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
}
