package lam.run.loops;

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
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.machine.Closure;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.Literal;
import lam.request.Ending;
import lam.request.Endless;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Tries now and then to prove that a run never ends, though it may repeat no state. A try gets a
 * small share of the work that the run has done, so a run that halts hardly notices.
 */
public final class EndlessDetector {
  /** Even a short try takes milliseconds in a cold JVM, so they are few. */
  private static final long FIRST_TRY = 1 << 20;

  /** Going on from the weak head normal form is slower, and fills the memory sooner. */
  private static final long FIRST_TRY_GOING_ON = 1 << 16;

  /** From here on, a cycle in an earlier part of the normal form has had its chance. */
  private static final long ANY_PART = 1 << 19;

  private static final long MAX_WORK = 1 << 20;

  /** The space is looked at whenever the work has grown by one part in so many. */
  private static final int LOOKS = 12;

  /** An early peak may hide that a run grows, so from here on no try waits for that. */
  private static final long ANY_RUN = 1 << 30;

  /** Let go of when memory has run out. */
  private @Nullable Literal machine;

  private Collection<Closure> aside;

  private final CodeTable table;
  private final Span home;
  private final Goal whole;
  private Goal current = Goal.WEAK_HEAD;

  /** How many of the closures that are set aside lie below those of the current goal. */
  private int floor;

  private long nextTry;
  private long nextLook;
  private BigInteger mostSpace = BigInteger.ZERO;

  /** At how many looks in a row the space has risen, and the work when it last did. */
  private int rises;

  private long roseAt;
  private @Nullable Stretch proved;

  /** In constant space, the run has had all its sizes after so many transitions. */
  private BigInteger seenAll = BigInteger.ZERO;

  /** Whether the machine's run on a term is proved never to reach a goal. */
  public static @Nullable Endless prove(Term term, MachineKind kind, Goal goal) {
    var table = new CodeTable(CodeTable.Text.of(term, null), kind, Measure.NOTHING, null);
    Stretch loop =
        fromStart(
            new Walker(FrozenStore.plain(), Holes.NONE, table), table, goal, MAX_WORK / 16, true);
    return loop == null ? null : loop.in(term.span());
  }

  private static @Nullable Stretch fromStart(
      Walker walker, CodeTable table, Goal goal, long work, boolean anyPart) {
    FrozenState first = FrozenState.start(walker.store().closure(table.start(), List.of()), goal);
    Stretch loop = Prover.find(walker, first, work);
    return loop == null && anyPart && goal == Goal.NORMAL
        ? Prover.findInAnyPart(walker, first, work)
        : loop;
  }

  /** {@code whole} is what the machine's program is run for. */
  public EndlessDetector(Literal machine, Collection<Closure> aside, Span home, Goal whole) {
    this.aside = aside;
    this.machine = machine;
    table = machine.table();
    this.home = home;
    this.whole = whole;
    // A try may take a whole block at once, so the run must have outgrown the program.
    long outgrown = 4 * Math.min(table.start().term().cappedSize(), 4 * FIRST_TRY);
    nextTry = Math.max(whole == Goal.WEAK_HEAD ? FIRST_TRY : FIRST_TRY_GOING_ON, outgrown);
    nextLook = nextTry / 4;
  }

  /** The machine is about to run for this goal, and for nothing that is set aside now. */
  public void aim(Goal goal) {
    current = goal;
    floor = aside.size();
  }

  /** Whether the run is proved endless, and no cycle will be found in it. */
  public boolean isEndless() {
    Literal running = Objects.requireNonNull(machine);
    long work = running.meter().work();
    if (proved == null && work >= nextLook) {
      look(running, work);
    }
    return proved != null
        && !proved.isCycle()
        && (proved.growth() != Endless.Growth.CONSTANT
            || running.meter().transitions().compareTo(seenAll) >= 0);
  }

  private void look(Literal running, long work) {
    nextLook = work + work / LOOKS;
    BigInteger space = running.meter().latePeak();
    rises = space.compareTo(mostSpace) > 0 ? rises + 1 : 0;
    roseAt = rises > 0 ? work : roseAt;
    mostSpace = mostSpace.max(space);
    if (work >= nextTry && mayBeEndless(work)) {
      nextTry = (work < 16 * FIRST_TRY ? 16 : 8) * work;
      long share = 1024 + (long) Math.sqrt((double) work) + work / 8192;
      attempt(Math.min(share, MAX_WORK), work >= ANY_PART);
    }
  }

  /**
   * An endless weak run that is no cycle grows for ever: steadily, or in rounds that get longer.
   * Most runs that halt show neither, and get no try.
   */
  private boolean mayBeEndless(long work) {
    return current != Goal.WEAK_HEAD
        || table.measure() == Measure.NOTHING
        || rises >= LOOKS
        || (work >= 16 * FIRST_TRY && roseAt >= work / 4)
        || work >= ANY_RUN;
  }

  /** Why a run that has ended so would have gone on for ever. At a limit there is one last try. */
  public @Nullable Endless explain(Ending ending) {
    if (ending == Ending.HALTED || ending == Ending.CYCLE) {
      return null;
    } else if (proved == null && ending != Ending.INTERRUPTED && machine != null) {
      long work = Math.clamp(machine.meter().work(), 4000, MAX_WORK / 16);
      if (ending == Ending.OUT_OF_MEMORY) {
        machine = null;
        aside = List.of();
      }
      try {
        attempt(work, true);
      } catch (OutOfMemoryError _) {
        return null;
      }
    }
    return proved == null ? null : proved.in(home);
  }

  /**
   * Rounds are shortest at the start of a run. But it may come to its loop only late, so the
   * current state is tried too.
   */
  private void attempt(long work, boolean anyPart) {
    var walker = new Walker(FrozenStore.plain(), Holes.NONE, table);
    Goal goal = current == Goal.WEAK_HEAD ? current : whole;
    proved = fromStart(walker, table, goal, work, anyPart);
    BigInteger before = BigInteger.ZERO;
    if (proved == null && machine != null && machine.isSmall()) {
      before = machine.meter().transitions();
      proved = Prover.find(walker, now(machine, walker, (int) work), work);
    }
    seenAll = before.add(BigInteger.valueOf(proved == null ? 0 : proved.transitions()));
  }

  private FrozenState now(Literal machine, Walker walker, int most) {
    int known = current == Goal.NORMAL ? Math.clamp(aside.size() - floor, 0, most) : 0;
    return new FrozenState(
        FrozenClosure.of(machine.current()),
        FrozenStack.of(machine.state().stack()),
        FrozenStack.aside(aside.stream().limit(known).toList(), current, walker.name()),
        current);
  }
}
