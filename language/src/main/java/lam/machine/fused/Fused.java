package lam.machine.fused;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import lam.cost.Share;
import lam.machine.Burst;
import lam.machine.Closure;
import lam.machine.Machine;
import lam.machine.Meter;
import lam.machine.State;
import lam.machine.nodes.Literal;
import org.jspecify.annotations.Nullable;

/** Runs a literal machine fast: by replays and laps where it can, and by its own steps between. */
public final class Fused {
  /** The work between two looks at the memory. */
  private static final int TIDY_EVERY = 1 << 14;

  private final Literal machine;
  private final State state;
  private final Meter meter;
  private final Plans plans;
  private final Sharing sharing;
  private final @Nullable Survey survey;
  private final MemoBudget budget;
  private final List<Collection<Closure>> held = new ArrayList<>();
  private boolean surveying;

  private Closure transparent = Closure.NONE;
  private long passes;
  private long tidyAt;
  private long recordsThen;

  public Fused(Literal machine, Plans plans) {
    budget = new MemoBudget(plans.tuning.dropEvery());
    this.machine = machine;
    this.plans = plans;
    state = machine.state();
    meter = machine.meter();
    sharing = new Sharing(state, meter);
    survey = plans.share == Share.WHERE_IT_PAYS ? new Survey(plans.shapes, plans.tuning) : null;
    surveying = survey != null;

    for (Closure constant : machine.table().constants()) {
      constant.remember(null);
    }
  }

  /** The caller keeps closures outside the state in this, and their memos may be dropped too. */
  public void hold(Collection<Closure> closures) {
    held.add(closures);
  }

  /** See {@link Machine#advance}. */
  public void advance(int work, @Nullable BigInteger until) {
    long end = meter.work() + work;
    do {
      if (meter.work() >= tidyAt) {
        tidy();
      }
      meter.allow(Math.min(end, tidyAt) - meter.work(), until);
      run();
    } while (meter.work() < end
        && !meter.isAtStepLimit()
        && machine.status() == Machine.Status.RUNNING);
  }

  private void tidy() {
    machine.sweep();
    plans.pollCompiler();

    long now = meter.work();
    boolean recording = sharing.records > recordsThen;
    recordsThen = sharing.records;
    if (recording && budget.isSpent(meter)) {
      sharing.abandon();
      var all = new ArrayList<>(held);
      all.addAll(List.of(machine.environment(), state.stack(), machine.table().constants()));
      all.add(machine.hasJustEntered() ? List.of(state.entered()) : List.of());
      budget.drop(all, meter);
    }
    if (survey != null && now >= survey.changeAt()) {
      if (survey.change(now)) {
        plans.restart();
      }
      surveying = survey.isRunning();
    }
    tidyAt = now + Math.min(recording ? TIDY_EVERY : 8 * TIDY_EVERY, plans.tuning.dropEvery());
    tidyAt = survey == null ? tidyAt : Math.min(tidyAt, survey.changeAt());
  }

  /** The machine leaves its run, for output or because it is stuck. */
  public void interrupt() {
    sharing.abandon();
  }

  /**
   * When this free name has one argument, the run goes on in that at once, as it would after a
   * pause. A numeral would otherwise leave the laps at each of its millions of applications.
   */
  public void passThrough(Closure name) {
    transparent = name;
  }

  /** How often that has happened. */
  public long passes() {
    return passes;
  }

  private void run() {
    while (true) {
      if (machine.hasJustEntered() && !meter.isOverLimit()) {
        long before = meter.work() + passes;
        Closure last = skipAhead(state.entered());
        if (meter.work() + passes != before) {
          machine.load(last);
        }
      }
      do {
        if (machine.node().kind().isBeta() && sharing.isAtFloor()) {
          sharing.update(machine.current());
        }
        if (!meter.hasRoom() || machine.status() != Machine.Status.RUNNING) {
          return;
        }
        plans.count(machine.node());
        machine.step();

      } while (!machine.hasJustEntered());
    }
  }

  /** Replays and runs laps for as long as that works. Gives the closure that was entered last. */
  private Closure skipAhead(Closure entered) {
    Closure closure = entered;
    while (meter.hasRoom()) {
      while (closure == transparent && state.depth() == 1) {
        sharing.abandon();
        closure = state.pop();
        state.enter(closure);
        passes++;
      }
      Shape shape = plans.shapes.of(closure.code());
      if (shape.shared || (surveying && shape.thunk)) {
        Closure result = sharing.enter(closure, shape);
        shape.shared &= survey == null || shape.balance > -plans.tuning.credit();
        if (result != null) {
          closure = result;
          continue;
        }
      } else if (shape.abstraction) {
        sharing.update(closure);
      }
      long before = meter.work();
      closure = surveying ? closure : plans.run(closure, shape, state, meter);
      if (meter.burst().steps > Burst.MAX_STEPS - Symbolic.MAX_STEPS) {
        meter.settle();
      }
      if (meter.work() == before) {
        break;
      }
    }
    return closure;
  }
}
