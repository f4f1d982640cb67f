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
import lam.machine.plan.CodeShape;
import lam.machine.plan.Planner;
import org.jspecify.annotations.Nullable;

/** Runs a literal machine fast: by replays and laps where it can, and by its own steps between. */
public final class Fused {
  /** The least work between two looks at the memory. */
  private static final int TIDY_EVERY = 1 << 14;

  /** So few records between two looks take no memory to speak of. */
  private static final int FEW_RECORDS = 64;

  private final Literal machine;
  private final State state;
  private final Meter meter;
  private final Burst burst;
  private final Plans plans;
  private final @Nullable Ledger ledger;
  private final Sharing sharing;
  private final @Nullable Survey survey;
  private final MemoBudget budget;
  private final List<Collection<Closure>> held = new ArrayList<>();
  private boolean surveying;
  private Closure transparent = Closure.NONE;
  private long passes;
  private long lastPass;
  private long tidyAt;
  private long tidyBy;
  private long recordsThen;
  private long recordsAtDrop;

  public Fused(Literal machine, Plans plans) {
    this.machine = machine;
    this.plans = plans;
    ledger = plans.ledger;
    state = machine.state();
    meter = machine.meter();
    burst = meter.burst();
    budget = new MemoBudget(plans.tuning);
    sharing = new Sharing(state, plans);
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
      long now = meter.work();
      if (now >= tidyAt) {
        tidy(now);
      }
      // To end the laps takes time, so a look that is soon due waits for the slice's end.
      int slice = (int) ((end <= tidyBy ? end : tidyAt) - now);
      meter.allow(slice, until);
      plans.running.beginSlice(slice);
      run();
      plans.noteWork(meter.work() - now);
    } while (meter.work() < end
        && !meter.isAtStepLimit()
        && machine.status() == Machine.Status.RUNNING);
    assert meter.work() <= end;
  }

  /** How many runs it has begun to record. */
  public long records() {
    return sharing.records;
  }

  private void tidy(long now) {
    machine.sweep();
    meter.memos().sweep();
    boolean recording = sharing.records - recordsThen > FEW_RECORDS;
    recordsThen = sharing.records;
    // One memo may hold on to ever more, such as the head of the input, long after its record.
    boolean hasMemos = sharing.records > recordsAtDrop;
    if ((hasMemos && budget.isSpent(meter)) || (ledger != null && budget.isSpentBy(ledger))) {
      dropMemos();
    }
    if (survey != null && now >= survey.changeAt()) {
      if (survey.change(now)) {
        plans.restart();
      }
      surveying = survey.isRunning();
    }
    // Each look ends the laps, and a long run needs no samples so often.
    long gap = recording ? Math.clamp(now >> 14, TIDY_EVERY, 4 * TIDY_EVERY) : 8 * TIDY_EVERY;
    gap = Math.min(gap, plans.tuning.dropEvery);
    long change = survey == null ? Long.MAX_VALUE : survey.changeAt();
    tidyAt = Math.min(now + gap, change);
    tidyBy = Math.min(now + 2 * gap, change);
  }

  private void dropMemos() {
    recordsAtDrop = sharing.records;
    sharing.abandon();
    meter.memos().sweep();
    var all = new ArrayList<>(held);
    all.addAll(List.of(machine.environment(), state.stack(), machine.table().constants()));
    all.add(machine.hasJustEntered() ? List.of(state.entered()) : List.of());
    budget.drop(all, meter);
    if (ledger != null) {
      ledger.settle();
    }
  }

  /** The machine leaves its run, for output or because it is stuck. */
  public void interrupt() {
    sharing.abandon();
  }

  /**
   * When this free name has one argument, the run goes on in that at once, as it would after a
   * pause, up to so many times. A numeral would otherwise leave the laps at each application.
   */
  public void passThrough(Closure name, long most) {
    transparent = name;
    lastPass = passes + most;
  }

  /** How often that has happened. */
  public long passes() {
    return passes;
  }

  private void run() {
    while (true) {
      if (machine.hasJustEntered() && !machine.hasPassedMark() && !meter.isOverLimit()) {
        long before = meter.work() + passes;
        Closure last = skipAhead(state.entered());
        if (meter.work() + passes != before) {
          machine.load(last);
        }
      }
      do {
        if (sharing.isAtFloor() && machine.node().kind().isBeta()) {
          sharing.finish(machine.current());
        }
        if (!meter.hasRoom() || machine.status() != Machine.Status.RUNNING) {
          return;
        } else if (ledger != null) {
          ledger.count(machine.node());
        }
        machine.step();
      } while (!machine.hasJustEntered());
    }
  }

  /** Goes on from closure to closure without single steps. Gives the one that was entered last. */
  private Closure skipAhead(Closure entered) {
    Closure closure = entered;
    while (true) {
      closure = surveying ? replayAll(closure) : runLaps(closure);
      if (burst.steps == Burst.MAX_STEPS) {
        meter.settle();
      }
      if (closure != transparent || state.depth() != 1 || passes == lastPass || !meter.hasRoom()) {
        return closure;
      }
      sharing.abandon();
      closure = state.pop();
      state.enter(closure);
      passes++;
    }
  }

  /** A survey shares every thunk, so it runs no laps. */
  private Closure replayAll(Closure entered) {
    Closure closure = entered;
    while (meter.hasRoom()) {
      CodeShape shape = plans.shapes.of(closure.code());
      Closure result = shape.isThunk ? sharing.enter(closure, shape) : null;
      if (result == null) {
        break;
      }
      closure = result;
      if (sharing.isAtFloor()) {
        sharing.finish(closure);
      }
      prepare();
    }
    return closure;
  }

  /** Shares, and runs each tree in the fastest way that takes it. */
  private Closure runLaps(Closure entered) {
    Forest forest = plans.running;
    Closure closure = entered;
    prepare();
    while (true) {
      LapTree tree = forest.treeOf(closure.code());
      CodeShape shape = tree.shape;
      if (closure.code().laps() == null && forest == plans.usual()) {
        tree.link(closure.code());
      }
      Closure next = null;
      if (shape.shared) {
        if (burst.steps >= burst.room) {
          return closure;
        }
        next = sharing.enter(closure, shape);
      } else if (sharing.isAtFloor() && shape.isAbstraction) {
        sharing.finish(closure);
      }
      if (shape.isMark) {
        sharing.abandon();
      }
      if (next == null
          && (next = forest.runCode(tree, closure, state, burst)) == null
          && (next = interpret(forest, tree, closure)) == null) {
        return closure;
      }
      closure = next;
      if (state.depth() > state.ceiling() || burst.isSunk()) {
        prepare();
      }
    }
  }

  private @Nullable Closure interpret(Forest forest, LapTree tree, Closure closure) {
    if (burst.steps > Burst.MAX_STEPS - Planner.MAX_STEPS) {
      meter.settle();
      Closure next = forest.runCode(tree, closure, state, burst);
      if (next != null) {
        return next;
      }
    }
    return forest.lap(tree, closure, state, burst);
  }

  /** Makes true what a lap counts on: it has its cells, and its figures cannot overflow. */
  private void prepare() {
    state.setDepth(state.depth());
    if (burst.isSunk()) {
      meter.settle();
    }
  }
}
