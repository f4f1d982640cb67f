package lam.run.divergence;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import lam.analysis.endless.Prover;
import lam.analysis.endless.Stretch;
import lam.analysis.frozen.FrozenClosure;
import lam.analysis.frozen.FrozenStack;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.FrozenStore;
import lam.analysis.frozen.Goal;
import lam.analysis.frozen.Holes;
import lam.analysis.frozen.Walker;
import lam.analysis.invariant.InvariantProver;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.machine.Closure;
import lam.machine.Meter;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.Literal;
import lam.request.Ending;
import lam.request.Endless;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Decides when to try a proof that a run never ends, though it may repeat no state. Tries come at
 * growing intervals, and each gets a small share of the work that the run has done, so a run that
 * halts hardly notices them. A try looks first for a {@link Stretch}, which also tells how the
 * space grows, and then for an invariant, which proves far more runs endless.
 */
public final class EndlessDetector implements Endlessness {
  /**
   * A weak run gets its first try after this much work. Even a short one costs a cold JVM 10 ms.
   */
  private static final long FIRST_TRY = 1 << 20;

  /** A run for a normal form or data gets it sooner, since it is slower and builds its answer. */
  private static final long FIRST_TRY_GOING_ON = 1 << 16;

  /** A run must have worked this many times its program's size, since a try may enter all of it. */
  private static final int PROGRAM_FACTOR = 4;

  /** Up to this much work a run is short, and failed tries are a noticeable part of its time. */
  private static final long SHORT_RUN = 1 << 24;

  /** From one try to the next, the work grows by the first factor in a short run, or the second. */
  private static final int SHORT_RUN_INTERVAL = 16;

  private static final int LONG_RUN_INTERVAL = 8;

  /** A try gets this much fuel, plus the root of the run's work, plus a {@link #FUEL_DIVISOR}th. */
  private static final long BASE_FUEL = 1024;

  /** A frozen transition costs far more than a fused one, so the share is small. */
  private static final int FUEL_DIVISOR = 8192;

  /** No try gets more fuel, since the prover keeps its states. */
  private static final long MAX_FUEL = 1 << 20;

  /** The last try, when a run is about to be given up, gets between these two amounts of fuel. */
  private static final long LEAST_LAST_FUEL = 4000;

  private static final long LAST_FUEL = 1 << 16;

  /**
   * After this much work, a try also looks for an invariant. A run for a normal form gets there
   * sooner, since it is slower and builds its answer.
   */
  private static final long INVARIANTS = 1 << 23;

  private static final long INVARIANTS_GOING_ON = 1 << 19;

  /** That search gets this much work, which proves most small terms, plus a share of the run's. */
  private static final long BASE_SEARCH = 1 << 14;

  /** A unit of the search costs a hundred fused transitions, so this share is about a tenth. */
  private static final int SEARCH_DIVISOR = 1024;

  /** The search proves most endless terms of up to this many constructors, and few larger ones. */
  private static final int SMALL_TERM = 48;

  /** The cap on {@link #patience}, so that a large term still gets its search within seconds. */
  private static final int MOST_PATIENCE = 16;

  /** At a limit, the search gets one unit for so many of the transitions that were allowed. */
  private static final int LAST_SEARCH_DIVISOR = 4;

  /** The last search gets at least this much, which takes about 10 ms. */
  private static final long LEAST_LAST_SEARCH = 1 << 16;

  /**
   * An invariant tells no space, so a run that may be in a long cycle gets this much work: a
   * second.
   */
  private static final long CYCLE_PATIENCE = 1 << 27;

  /** The space is sampled whenever the work has grown by one part in this many. */
  private static final int SAMPLES = 12;

  /** Sampling starts, and a rise counts as recent, at one part in this many of the work. */
  private static final int RECENT_DIVISOR = 4;

  /** An early peak may hide that a run grows, so after this much work tries are made regardless. */
  private static final long ANY_RUN = 1 << 30;

  /**
   * A run gets an extra try when a count has this many bits, and again each time that the width has
   * doubled. Sharing can double a count in a few transitions, and each memo stores its counts, so
   * such a run fills the heap before it has worked enough for its first regular try.
   */
  private static final int WIDE_COUNT = 2048;

  private final @Nullable Span home;

  /** What the whole program is run for. */
  private final Goal whole;

  /**
   * The factor by which a weak run's search for an invariant comes later and is shorter. It is the
   * square of the term's size over {@link #SMALL_TERM}.
   */
  private final long patience;

  /** Null once memory has run out. */
  private @Nullable Literal machine;

  private Collection<Closure> aside;
  private CodeTable table;

  /** What the machine is running for at the moment. */
  private Goal current = Goal.WEAK_HEAD;

  /** How many of the closures that are set aside belong to outer goals, and not to the current. */
  private int floor;

  private long nextTry;
  private long nextSample;
  private long nextWidthCheck;
  private int nextWidth = WIDE_COUNT;
  private BigInteger mostSpace = BigInteger.ZERO;

  /** In how many samples in a row the space has risen. */
  private int rises;

  /** The work at the last sample in which the space had risen. */
  private long roseAt;

  /** A stretch that the run itself repeats for ever. */
  private @Nullable Stretch own;

  /** What an invariant has proved. It says nothing of the space. */
  private @Nullable Endless invariant;

  /** The transition at which the first round of {@link #own} ends. */
  private BigInteger endOfFirstRound = BigInteger.ZERO;

  /**
   * Makes a detector for a machine that is about to start.
   *
   * @param aside the closures that the machine has set aside, as a live view
   * @param whole what the machine's program is run for
   */
  public EndlessDetector(
      Literal machine, Collection<Closure> aside, @Nullable Span home, Goal whole) {
    this.machine = machine;
    this.aside = aside;
    this.home = home;
    this.whole = whole;
    table = machine.table();
    long size = Math.min(table.start().term().cappedSize(), SHORT_RUN / PROGRAM_FACTOR);
    patience = Math.clamp(size * size / (SMALL_TERM * SMALL_TERM), 1, MOST_PATIENCE);
    nextTry =
        Math.max(whole == Goal.WEAK_HEAD ? FIRST_TRY : FIRST_TRY_GOING_ON, PROGRAM_FACTOR * size);
    nextSample = nextTry / RECENT_DIVISOR;
    nextWidthCheck = Math.max(WIDE_COUNT, PROGRAM_FACTOR * size);
  }

  /** Tries once to prove that a machine's run on a term never reaches a goal. */
  public static @Nullable Endless prove(Term term, MachineKind kind, Goal goal) {
    var table = new CodeTable(CodeTable.Text.of(term, null), kind, Measure.NOTHING, null);
    var detector = new EndlessDetector(new Literal(table, null), List.of(), term.span(), goal);
    detector.machine = null;
    detector.current = goal;
    detector.attempt(LAST_FUEL, LEAST_LAST_SEARCH);
    return detector.proof();
  }

  @Override
  public void aim(Goal goal) {
    current = goal;
    floor = aside.size();
  }

  @Override
  public boolean isEndless(long silentWork) {
    Meter meter = Objects.requireNonNull(machine).meter();
    long work = meter.work();
    if (own == null && work >= nextWidthCheck) {
      checkWidth(meter, work);
    }
    if (own == null && work >= nextSample) {
      sample(meter, work);
    }
    if (own == null) {
      return invariant != null && !mayBeCycling(work, silentWork);
    }
    // In constant space the report gives the space, which is final only after one whole round.
    return !own.isCycle()
        && (own.growth() != Endless.Growth.CONSTANT
            || meter.transitions().compareTo(endOfFirstRound) >= 0);
  }

  /** Tells whether the run has neither grown nor answered in the latter half of its work. */
  private boolean mayBeCycling(long work, long silentWork) {
    return table.measure() != Measure.NOTHING
        && work < CYCLE_PATIENCE
        && silentWork >= work / 2
        && roseAt < work / 2;
  }

  private void checkWidth(Meter meter, long work) {
    nextWidthCheck = work + work / 2;
    int width = meter.transitions().max(meter.size()).bitLength();
    if (width >= nextWidth) {
      nextWidth = 2 * width;
      attempt(Math.min(width, LAST_FUEL), BASE_SEARCH + width);
    }
  }

  private void sample(Meter meter, long work) {
    nextSample = work + work / SAMPLES;
    BigInteger space = meter.latePeak();
    rises = space.compareTo(mostSpace) > 0 ? rises + 1 : 0;
    roseAt = rises > 0 ? work : roseAt;
    mostSpace = mostSpace.max(space);
    if (work >= nextTry && mayBeEndless(work)) {
      nextTry = (work < SHORT_RUN ? SHORT_RUN_INTERVAL : LONG_RUN_INTERVAL) * work;
      long fuel = BASE_FUEL + (long) Math.sqrt((double) work) + work / FUEL_DIVISOR;
      long earned = current == Goal.WEAK_HEAD ? work / patience : work;
      boolean searches = earned >= (current == Goal.WEAK_HEAD ? INVARIANTS : INVARIANTS_GOING_ON);
      attempt(Math.min(fuel, MAX_FUEL), searches ? BASE_SEARCH + earned / SEARCH_DIVISOR : 0);
    }
  }

  /**
   * An endless weak run that repeats no state must grow for ever: steadily, or in rounds that get
   * longer. Most runs that halt show neither, and so get no try.
   */
  private boolean mayBeEndless(long work) {
    return current != Goal.WEAK_HEAD
        || table.measure() == Measure.NOTHING
        || rises >= SAMPLES
        || (work >= SHORT_RUN && roseAt >= work / RECENT_DIVISOR)
        || work >= ANY_RUN;
  }

  @Override
  public @Nullable Endless explain(Ending ending) {
    if (ending == Ending.HALTED || ending == Ending.CYCLE) {
      return null;
    } else if (own == null
        && ending != Ending.INTERRUPTED
        && ending != Ending.ENDLESS
        && machine != null) {
      long fuel = Math.clamp(machine.meter().work(), LEAST_LAST_FUEL, LAST_FUEL);
      long made = machine.meter().transitions().min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
      long search =
          Math.clamp(made / LAST_SEARCH_DIVISOR, LEAST_LAST_SEARCH, InvariantProver.MOST_WORK);
      try {
        if (ending == Ending.OUT_OF_MEMORY) {
          releaseRun();
          search = InvariantProver.MOST_WORK;
        }
        findStretch(fuel);
        findInvariant(search);
      } catch (OutOfMemoryError _) {
        // What was proved before still holds.
      }
    }
    return proof();
  }

  /** Lets go of the run's state, and of its code, whose closed blocks hold memos. */
  private void releaseRun() {
    machine = null;
    aside = List.of();
    table = new CodeTable(table.text(), table.machine(), Measure.NOTHING, null);
  }

  private @Nullable Endless proof() {
    return own != null ? own.in(home) : invariant;
  }

  /** Looks for a stretch with some fuel, and failing that for an invariant with some work. */
  private void attempt(long fuel, long search) {
    findStretch(fuel);
    findInvariant(search);
    if (own == null && invariant != null && fuel < LAST_FUEL) {
      // The run is about to be stopped, and only a stretch tells how its space grows.
      findStretch(LAST_FUEL);
    }
  }

  private Goal goal() {
    return current == Goal.WEAK_HEAD ? current : whole;
  }

  private void findInvariant(long search) {
    if (own == null && invariant == null && search > 0) {
      invariant = InvariantTries.prove(table, goal(), search, home);
    }
  }

  /**
   * Tries the initial state first, since rounds are shortest at the start of a run. The run may
   * come to its stretch only late, so the current state is tried next.
   */
  private void findStretch(long fuel) {
    var walker = new Walker(FrozenStore.plain(), Holes.NONE, table);
    FrozenState first = FrozenState.start(walker.store().closure(table.start(), List.of()), goal());
    own = Prover.find(walker, first, fuel);
    BigInteger before = BigInteger.ZERO;
    if (own == null && machine != null && machine.isSmall()) {
      before = machine.meter().transitions();
      own = Prover.find(walker, freeze(machine, walker, (int) fuel), fuel);
    }
    if (own != null) {
      endOfFirstRound = before.add(BigInteger.valueOf(own.transitions()));
    }
  }

  /**
   * Gives the current state, with up to {@code most} of the arguments that wait to be normalized.
   */
  private FrozenState freeze(Literal running, Walker walker, int most) {
    int known = current == Goal.NORMAL ? Math.clamp(aside.size() - floor, 0, most) : 0;
    return new FrozenState(
        FrozenClosure.of(running.current()),
        FrozenStack.of(running.state().stack()),
        FrozenStack.aside(aside.stream().limit(known).toList(), current, walker.name()),
        current);
  }
}
