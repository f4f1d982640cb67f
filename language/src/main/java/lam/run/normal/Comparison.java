package lam.run.normal;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.machine.Closure;
import lam.machine.Relay;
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
import lam.term.Level;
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
   * Two closures at the same position of the two terms.
   *
   * @param part the innermost part around them that is to be remembered as equal
   * @param arrival orders the waiting pairs that are otherwise alike
   */
  private record Pair(
      Side left, Side right, Descent descent, @Nullable Part part, int turns, long arrival) {
    /** The sides take turns at running first, so that an endless one does not hide the other. */
    Side first() {
      return turns % 2 == 0 ? left : right;
    }

    Side second() {
      return turns % 2 == 0 ? right : left;
    }

    Pair within(Part inner) {
      return new Pair(left, right, descent, inner, turns, arrival);
    }
  }

  /** A pair of subterms that is equal once all its {@code open} pairs are. */
  private static final class Part {
    final ClosureCache<Verdict>.Entry entry;
    final @Nullable Part outer;
    long open = 1;

    Part(ClosureCache<Verdict>.Entry entry, @Nullable Part outer) {
      this.entry = entry;
      this.outer = outer;
    }
  }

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
  private final ArrayDeque<Pair> todo = new ArrayDeque<>();

  /** The pairs whose turn has run out. */
  private final PriorityQueue<Pair> waiting =
      new PriorityQueue<>(
          Comparator.comparingInt(Pair::turns)
              .thenComparingLong(pair -> pair.descent.depth())
              .thenComparingLong(Pair::arrival));

  /** Recognises equal subterms before they run, which spares small terms a turn on each of them. */
  private final Likeness atFirstSight = new Likeness(GLANCE);

  private final ClosureCache<Verdict> equalPairs;

  /** The pair that is being compared, and its side that is running. Both are null in between. */
  private @Nullable Pair pair;

  private @Nullable Side side;

  /** While the relay is at work, the pair whose heads it passes. */
  private @Nullable Pair relayed;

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
    Side first = new Side(readback.close(left));
    waiting.add(new Pair(first, new Side(readback.close(right)), Descent.TOP, null, 0, 0));
    while (difference == null && !waiting.isEmpty()) {
      todo.push(waiting.remove());
      turnLength = FIRST_TURN << Math.min(todo.element().turns, Integer.SIZE);
      turnEnd = machine.work() + turnLength;
      takeTurn();
    }
    return difference != null
        ? difference
        : metCycle ? new Verdict.Undecided(Ending.CYCLE) : new Verdict.Equal();
  }

  private void takeTurn() {
    while (startSide()) {
      try {
        driver.run(this);
      } catch (TurnIsOver _) {
        endRelay();
        suspendTurn();
      } catch (Stopped stopped) {
        if (stopped.ending != Ending.CYCLE) {
          throw stopped;
        }
        endRelay();
        readback.takeStack();
        Objects.requireNonNull(side).cycles = true;
      }
    }
  }

  @Override
  public boolean goOn(Term stop) {
    endRelay();
    Side running = side;
    if (running == null || pair == null) {
      return false;
    } else if (stop instanceof Term.Lam abstraction) {
      readback.push(readback.variable(pair.descent.level() + running.binders.count()));
      running.binders = running.binders.and(abstraction.name());
      return true;
    }
    running.head = stop;
    running.stack = readback.takeStack();
    return startSide();
  }

  /** Starts the machine on the next side that must run. Gives false if this turn has none left. */
  private boolean startSide() {
    side = null;
    while (difference == null && (pair != null || (pair = nextPair()) != null)) {
      Side next = pair.first().isRunning() ? pair.first() : pair.second();
      if (next.isRunning()) {
        side = next;
        readback.start(next.next, next.stack);
        return true;
      }
      Pair done = pair;
      conclude(done);
      pair = difference == null ? nextPair() : null;
      if (pair != null && pair.descent.isChain(CHAIN) && atFirstSight.isSpent()) {
        // The engine goes on down both chains by itself, as long as they repeat these heads.
        relayed = done;
        Relay relay = readback.relay();
        relay.alternate(
            done.first().name(), pair.first().start, done.second().name(), pair.second().start);
      }
    }
    return false;
  }

  /** Moves the current pair down to where the relay has got. */
  private void endRelay() {
    Pair heads = relayed;
    if (heads == null || pair == null) {
      return;
    }
    relayed = null;
    Relay relay = readback.relay();
    long passes = relay.end();
    side = new Side(relay.running());
    Side first = side;
    Side second = new Side(relay.parked());
    if (passes % 2 == 1) {
      first = new Side(relay.previous());
      first.head = heads.first().head;
      first.stack = new Closure[] {relay.parked()};
      second = side;
    }
    boolean leftFirst = pair.first() == pair.left;
    Descent descent = pair.descent.again(passes / 2);
    pair =
        new Pair(
            leftFirst ? first : second,
            leftFirst ? second : first,
            descent,
            pair.part,
            pair.turns,
            0);
  }

  /** Takes the next pair that is not known to be equal. */
  private @Nullable Pair nextPair() {
    for (Pair next = todo.poll(); next != null; next = todo.poll()) {
      Closure left = next.left.start;
      Closure right = next.right.start;
      if (left == right || atFirstSight.holds(left, right)) {
        close(next.part);
      } else if (!next.descent.hasSiblings() || equalPairs.isResting()) {
        return next;
      } else {
        ClosureCache<Verdict>.Entry entry = equalPairs.find(left, right);
        if (entry.value() == null) {
          return next.within(new Part(entry, next.part));
        }
        entry.use();
        close(next.part);
      }
    }
    return null;
  }

  /** Notes that one pair within a part is equal. */
  private static void close(@Nullable Part innermost) {
    for (Part part = innermost; part != null && --part.open == 0; part = part.outer) {
      part.entry.fill(new Verdict.Equal());
    }
  }

  /** Compares the two sides of a pair that run no more, and lists the pairs of their arguments. */
  private void conclude(Pair done) {
    Side left = done.left;
    Side right = done.right;
    if (differInBinders(done)) {
      differ(done);
    } else if (left.head != null && right.head != null) {
      if (!Level.isSameVariable(left.head, right.head) || !listArguments(done)) {
        differ(done);
      }
    } else if (new Likeness(LIKENESS_FACTOR * turnLength).holds(left.start, right.start)) {
      // Terms without a head normal form are still equal if they decode to the same term.
      close(done.part);
    } else {
      metCycle = true;
    }
  }

  private boolean differInBinders(Pair it) {
    return !eta && (it.left.hasFewerBinders(it.right) || it.right.hasFewerBinders(it.left));
  }

  private void differ(Pair it) {
    difference = it.descent.difference(it.left.shape(), it.right.shape());
  }

  /**
   * Saves the run that the turn's end has interrupted, and lets all pairs wait for another turn.
   */
  private void suspendTurn() {
    Side running = Objects.requireNonNull(side);
    Pair interrupted = Objects.requireNonNull(pair);
    running.next = machine.literal().current();
    running.stack = readback.takeStack();
    if (differInBinders(interrupted)) {
      differ(interrupted);
    }
    pair = null;
    var likeness = new Likeness(LIKENESS_FACTOR * turnLength);
    for (todo.push(interrupted); difference == null && !todo.isEmpty(); ) {
      Pair it = todo.removeLast();
      if (likeness.holds(it.left.start, it.right.start)) {
        close(it.part);
      } else {
        waiting.add(new Pair(it.left, it.right, it.descent, it.part, it.turns + 1, --arrivals));
      }
    }
  }

  /** Lists the pairs of arguments of two equal heads. Gives false if their numbers differ. */
  private boolean listArguments(Pair done) {
    Side longer = done.left.binders.count() < done.right.binders.count() ? done.right : done.left;
    Closure[] left = expanded(done.left, longer, done.descent);
    Closure[] right = expanded(done.right, longer, done.descent);
    if (left.length != right.length) {
      return false;
    }
    Descent.Head head = longer.shape();
    for (int i = 0; i < left.length; i++) {
      if (left[i] != right[i]) {
        Descent descent = done.descent.argument(head, left.length - 1 - i);
        todo.push(
            new Pair(new Side(left[i]), new Side(right[i]), descent, done.part, done.turns, 0));
        if (done.part != null) {
          done.part.open++;
        }
      }
    }
    close(done.part);
    return true;
  }

  /** Gives a side's stack after η-expanding it to as many binders as the longer side has. */
  private Closure[] expanded(Side shorter, Side longer, Descent descent) {
    int more = longer.binders.count() - shorter.binders.count();
    if (more == 0) {
      return shorter.stack;
    }
    var stack = new Closure[more + shorter.stack.length];
    for (int i = 0; i < more; i++) {
      stack[i] = readback.variable(descent.level() + longer.binders.count() - 1 - i);
    }
    System.arraycopy(shorter.stack, 0, stack, more, shorter.stack.length);
    return stack;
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
    if (pair != null) {
      readback.kept().addAll(List.of(pair.left.start, pair.right.start));
    }
    return true;
  }
}
