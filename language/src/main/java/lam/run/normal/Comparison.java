package lam.run.normal;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.machine.Sequel;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Settings.Limits;
import lam.request.Verdict;
import lam.run.drive.Driver;
import lam.run.drive.Embedder;
import lam.run.drive.NodeMachine;
import lam.run.drive.Readback;
import lam.run.drive.Stopped;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Decides β- or βη-equality by comparing Böhm trees from the root. Both terms run to head normal
 * forms λx₁…xₙ.y t₁ … tₖ. By Church–Rosser they are equal exactly if n, y and k agree, and the
 * arguments are equal in pairs.
 *
 * <p>Pairs are taken from the left. A pair whose run never ends must not hide a difference
 * elsewhere, so the work is dovetailed: it goes in turns of doubling length, and after each turn
 * the pairs that have had the fewest turns come first.
 *
 * <p>A pair that has been proved equal is remembered, and not compared again. A pair that is still
 * being compared proves nothing, since terms with one infinite Böhm tree need not be β-equal.
 */
public final class Comparison implements Host, Sequel {
  /** The work of a pair's first turn, in which most comparisons end. */
  private static final long FIRST_TURN = 1 << 15;

  /** The constructors that may be compared in all, to see before a run that two terms are alike. */
  private static final long GLANCE = FIRST_TURN / 4;

  /**
   * After a turn, the check for alike terms may compare this many constructors for each unit of it.
   */
  private static final int LIKENESS_FACTOR = 4;

  /** After so many equal steps into the only argument, the terms are likely to be numerals. */
  private static final int CHAIN = 4;

  /** A comparison with less work than this is over before a cache would pay. */
  private static final long FIRST_REST = 1 << 12;

  /**
   * A pair whose turn has run out.
   *
   * @param arrival orders the waiting pairs that are otherwise alike
   */
  private record Waiting(Obligation pair, long arrival) {}

  /** Unwinds the driver at the end of a turn. */
  private static final class TurnIsOver extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TurnIsOver() {
      super(null, null, false, false);
    }
  }

  private final NodeMachine machine;
  private final Readback readback;
  private final Driver driver;
  private final Host host;
  private final boolean eta;
  private final boolean timed;
  private final long began = System.nanoTime();

  /** The pairs that this turn still has to compare, leftmost first. */
  private final ArrayDeque<Obligation> todo = new ArrayDeque<>();

  private final PriorityQueue<Waiting> waiting =
      new PriorityQueue<>(
          Comparator.<Waiting>comparingInt(it -> it.pair.turns())
              .thenComparingLong(it -> it.pair.descent().depth())
              .thenComparingLong(Waiting::arrival));

  /** Recognises equal subterms before they run, which spares small terms a turn on each of them. */
  private final Likeness atFirstSight = new Likeness(GLANCE);

  private final ClosureCache<Verdict> equalPairs;

  /** The pair of which one side is running. It is null between two turns. */
  private @Nullable Obligation current;

  /** While the relay is at work, the pair whose heads it passes. */
  private @Nullable Obligation relayed;

  private @Nullable Verdict difference;
  private long arrivals;
  private long turnLength;
  private long turnEnd;
  private boolean metCycle;

  /**
   * Prepares a comparison. The machine must measure nothing, since closures come and go uncounted.
   */
  public Comparison(NodeMachine machine, Limits limits, boolean eta, Host host, Embedder embedder) {
    this.machine = machine;
    readback = machine.readback();
    this.host = host;
    this.eta = eta;
    timed = limits.maxSteps() == null;
    driver = new Driver(machine, limits, this, embedder, null, null);
    equalPairs = new ClosureCache<>(machine, machine.isEager() ? 0 : FIRST_REST);
  }

  public Verdict compare(Term left, Term right) {
    var first = new Side(readback.close(left));
    var second = new Side(readback.close(right));
    waiting.add(new Waiting(new Obligation(first, second, Descent.TOP, null, 0), 0));
    while (difference == null && !waiting.isEmpty()) {
      todo.push(waiting.remove().pair);
      turnLength = FIRST_TURN << Math.min(todo.element().turns(), Integer.SIZE);
      turnEnd = machine.work() + turnLength;
      takeTurn();
    }
    return difference != null
        ? difference
        : metCycle ? new Verdict.Undecided(Ending.CYCLE) : new Verdict.Equal();
  }

  private void takeTurn() {
    for (start(nextPair()); current != null; ) {
      try {
        driver.run(this);
      } catch (TurnIsOver _) {
        suspendTurn(catchUp());
      } catch (Stopped stopped) {
        if (stopped.ending != Ending.CYCLE) {
          throw stopped;
        }
        Obligation pair = catchUp();
        pair.running().cycles = true;
        readback.takeStack();
        start(pair);
      }
    }
  }

  @Override
  public boolean goOn(Term stop) {
    if (current == null) {
      return false;
    }
    Obligation pair = catchUp();
    Side side = pair.running();
    if (stop instanceof Term.Lam) {
      // No sizes are measured, so all the binders in a row can get their names at one stop.
      int outer = side.binders.count();
      for (Term term = stop; term instanceof Term.Lam abstraction; term = abstraction.body()) {
        side.binders = side.binders.and(abstraction.name());
      }
      readback.pushVariables(pair.descent().level() + outer, side.binders.count() - outer);
    } else {
      side.head = stop;
      side.stack = readback.takeStack();
      start(pair);
    }
    return current != null;
  }

  /** Gives the current pair, after moving it down to where the relay has got. */
  private Obligation catchUp() {
    Obligation pair = Objects.requireNonNull(current);
    if (relayed != null) {
      pair = pair.takeFrom(readback.relay(), relayed);
      current = pair;
      relayed = null;
    }
    return pair;
  }

  /** Starts the machine on a side of this pair, or of the next one if both its sides have run. */
  private void start(@Nullable Obligation pair) {
    Obligation next = pair;
    while (next != null && !next.running().isRunning()) {
      Obligation done = next;
      conclude(done);
      next = difference == null ? nextPair() : null;
      if (next != null && next.descent().isChain(CHAIN) && atFirstSight.isSpent()) {
        next.handTo(readback.relay(), done);
        relayed = done;
      }
    }
    current = next;
    if (next != null) {
      readback.start(next.running().next, next.running().stack);
    }
  }

  /** Takes the next pair of this turn that is not known to be equal. */
  private @Nullable Obligation nextPair() {
    for (Obligation pair = todo.poll(); pair != null; pair = todo.poll()) {
      if (!isAlike(pair, atFirstSight)) {
        if (!pair.descent().hasSiblings() || equalPairs.isResting()) {
          return pair;
        }
        ClosureCache<Verdict>.Entry entry = equalPairs.find(pair.left().start, pair.right().start);
        if (entry.value() == null) {
          // A last argument is not remembered, so that a long list takes constant room.
          return pair.descent().isLast() ? pair : pair.filling(entry);
        }
        entry.use();
      }
      pair.discharge();
    }
    return null;
  }

  /** Compares the two sides of a pair that run no more, and lists the pairs of their arguments. */
  private void conclude(Obligation pair) {
    if (!eta && pair.differsInBinders()) {
      difference = pair.difference();
    } else if (!pair.left().cycles && !pair.right().cycles) {
      difference = pair.split(readback, todo) ? null : pair.difference();
    } else if (isAlike(pair, new Likeness(LIKENESS_FACTOR * turnLength))) {
      // Terms without a head normal form are still equal if they decode to the same term.
      pair.discharge();
    } else {
      metCycle = true;
    }
  }

  private static boolean isAlike(Obligation pair, Likeness likeness) {
    return likeness.holds(pair.left().start, pair.right().start);
  }

  /** Saves the run that the turn's end has interrupted, and lets all pairs wait for a turn. */
  private void suspendTurn(Obligation interrupted) {
    current = null;
    interrupted.running().next = machine.literal().current();
    interrupted.running().stack = readback.takeStack();
    if (!eta && interrupted.differsInBinders()) {
      difference = interrupted.difference();
    }
    var likeness = new Likeness(LIKENESS_FACTOR * turnLength);
    for (todo.push(interrupted); difference == null && !todo.isEmpty(); ) {
      Obligation pair = todo.removeLast();
      if (isAlike(pair, likeness)) {
        pair.discharge();
      } else {
        waiting.add(new Waiting(pair.inNextTurn(), --arrivals));
      }
    }
  }

  @Override
  public boolean proceed(Supplier<Costs> soFar) {
    if (!host.proceed(soFar)) {
      return false;
    } else if (timed && System.nanoTime() - began > Verdict.TIME_LIMIT.toNanos()) {
      throw new Stopped(Ending.TIME_LIMIT, null);
    } else if (machine.work() >= turnEnd) {
      throw new TurnIsOver();
    }
    // The engine must know the closures that are held here, to drop their memos with the others.
    readback.kept().clear();
    if (current != null) {
      readback.kept().addAll(List.of(current.left().start, current.right().start));
    }
    return true;
  }
}
