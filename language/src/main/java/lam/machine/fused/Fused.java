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
import lam.machine.Relay;
import lam.machine.Sequel;
import lam.machine.State;
import lam.machine.nodes.Literal;
import lam.machine.plan.CodeShape;
import lam.machine.plan.Planner;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Literal} machine fast. Whenever a closure has just been entered, this class tries a
 * replay or a lap. Where neither applies, the machine makes single transitions until it next enters
 * a closure.
 */
public final class Fused {
  /** The least work between two tidyings, which free dead closures and check the memos' memory. */
  private static final int TIDY_EVERY = 1 << 14;

  /**
   * Fewer records than this between two tidyings take so little memory that tidying can be rarer.
   */
  private static final int FEW_RECORDS = 64;

  /** A run that records much is tidied about this many times over its length so far. */
  private static final int TIDYINGS_PER_RUN = 1 << 14;

  /** The longest gaps between tidyings, for a run that records much and for one that does not. */
  private static final int LONGEST_GAP_RECORDING = 4 * TIDY_EVERY;

  private static final int QUIET_GAP = 8 * TIDY_EVERY;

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
  private final Relay relay = new Relay();
  private boolean surveying;
  private @Nullable Sequel sequel;
  private long passes;

  /** Whether laps are running, which leave the literal machine behind until they end. */
  private boolean isAhead;

  /** The work at which the next tidying is due. It may be put off until {@code tidyBy}. */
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

  /**
   * Registers closures that the caller keeps outside the state, so that their memos are dropped
   * too.
   */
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
      // Leaving the laps takes time, so a tidying that is due shortly before the end of this slice
      // waits for that end.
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

  /** How many runs of thunks have been recorded, or are being recorded. */
  public long records() {
    return sharing.records;
  }

  private void tidy(long now) {
    machine.sweep();
    meter.memos().sweep();
    boolean recording = sharing.records - recordsThen > FEW_RECORDS;
    recordsThen = sharing.records;
    // Even a single old memo can keep more and more alive, such as all input that is read after
    // it. So the budget is checked for as long as any memo exists.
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
    // Each tidying interrupts the laps and takes a sample, and a long run needs fewer samples.
    long gap =
        recording
            ? Math.clamp(now / TIDYINGS_PER_RUN, TIDY_EVERY, LONGEST_GAP_RECORDING)
            : QUIET_GAP;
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

  /** Gives up all recordings, because the run has paused for output or at a free name. */
  public void interrupt() {
    sharing.abandon();
  }

  /** See {@link Machine#passStopsTo}. */
  public void passStopsTo(@Nullable Sequel onward) {
    sequel = onward;
    relay.halt();
  }

  public Relay relay() {
    return relay;
  }

  /** See {@link Machine#passes}. */
  public long passes() {
    return passes + relay.passes();
  }

  /** Whether work that is done again may be counted without being done, and is not profiled. */
  public boolean mayRepeat() {
    return plans.share != Share.NOWHERE && ledger == null;
  }

  /** Restarts the stopped machine with a closure that the state already holds. */
  public void enter(Closure closure) {
    state.enter(closure);
    if (!isAhead) {
      machine.load(closure);
    }
  }

  private void run() {
    while (true) {
      if (machine.hasJustEntered() && !machine.hasPassedMark() && !meter.isOverLimit()) {
        skipAhead();
      }
      do {
        if (sharing.isAtFloor() && machine.node().kind().isBeta()) {
          sharing.finish(machine.current());
        }
        if (!meter.hasRoom()) {
          return;
        } else if (machine.status() == Machine.Status.RUNNING) {
          if (ledger != null) {
            ledger.count(machine.node());
          }
          machine.step();
        } else if (!passStop(machine.node().site().term())) {
          return;
        }
      } while (!machine.hasJustEntered());
    }
  }

  /**
   * Lets the sequel restart the machine, and tells whether it has. A survey leaves its stops to the
   * driver: it runs no laps anyway, and a short run, which is all survey, then ends a slice at each
   * stop. Where the slices end decides which state of a cycle is reported.
   */
  private boolean passStop(Term stop) {
    if (sequel == null || surveying || meter.isOverLimit()) {
      return false;
    }
    passes++;
    return sequel.goOn(stop);
  }

  /** Gives the closure in which the run goes on after a free name, or null if it must stop. */
  private @Nullable Closure passName(Closure entered, Term name) {
    sharing.abandon();
    Closure argument = relay.run(entered, state, burst);
    if (argument != null) {
      entered.code().setLaps(relay);
      return argument;
    }
    return meter.hasRoom() && passStop(name) ? state.entered() : null;
  }

  /** Advances by laps and replays alone, and lets the literal machine catch up. */
  private void skipAhead() {
    long before = meter.work() + passes();
    isAhead = true;
    Closure last = surveying ? replayAll(state.entered()) : runLaps(state.entered());
    isAhead = false;
    if (burst.steps == Burst.MAX_STEPS) {
      meter.settle();
    }
    if (meter.work() + passes() != before) {
      machine.load(last);
    }
  }

  /** Advances during a {@link Survey}. That records or replays every thunk, so no lap can run. */
  private Closure replayAll(Closure entered) {
    Closure closure = entered;
    while (meter.hasRoom()) {
      CodeShape shape = plans.shapes.of(closure.code());
      Closure result = shape.isThunk ? sharing.enter(closure, shape) : null;
      if (sequel != null && closure.term() instanceof Term.Free name) {
        result = passName(closure, name);
      }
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

  /**
   * Replays or records shared thunks, and runs each other lap in the fastest tier that takes it.
   */
  private Closure runLaps(Closure entered) {
    Forest forest = plans.running;
    Closure closure = entered;
    prepare();
    while (true) {
      while (sequel != null && closure.term() instanceof Term.Free name) {
        Closure argument = passName(closure, name);
        if (argument == null) {
          return closure;
        }
        closure = argument;
      }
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
      } else if (sequel != null && shape.isAbstraction && state.depth() == 0) {
        if (!meter.hasRoom() || !passStop(closure.term()) || meter.isOverLimit()) {
          return closure;
        }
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

  /**
   * Restores the preconditions of a lap: free cells above the stack, and a burst that cannot
   * overflow.
   */
  private void prepare() {
    state.setDepth(state.depth());
    if (burst.isSunk()) {
      meter.settle();
    }
  }
}
