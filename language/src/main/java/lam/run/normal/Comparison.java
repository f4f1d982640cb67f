package lam.run.normal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.machine.Closure;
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
 */
public final class Comparison implements Host {
  /** The work of a pair's first turn, in which most comparisons end. */
  private static final long FIRST_TURN = 1 << 15;

  /** The constructors that may be compared in all, to see before a run that two terms are alike. */
  private static final long GLANCE = FIRST_TURN / 4;

  /**
   * After a turn, the check for alike terms may compare this many constructors for each unit of it.
   */
  private static final int LIKENESS_FACTOR = 4;

  /** One of the two closures of a pair, on its way to a head normal form. */
  private static final class Side {
    final Closure start;
    List<String> binders = List.of();
    @Nullable Term head;
    boolean cycles;

    /**
     * The arguments of the head. Until that is found, the closure to resume, and then its stack.
     */
    List<Closure> closures;

    Side(Closure start) {
      this.start = start;
      closures = List.of(start);
    }

    boolean isRunning() {
      return head == null && !cycles;
    }

    Descent.Head shape() {
      return new Descent.Head(binders, head, head == null ? 0 : closures.size());
    }
  }

  /**
   * Two closures at the same position of the two terms.
   *
   * @param arrival orders the waiting pairs that are otherwise alike
   */
  private record Pair(Side left, Side right, Descent descent, int turns, long arrival) {}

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
  }

  public Verdict compare(Term left, Term right) {
    waiting.add(
        new Pair(
            new Side(readback.close(left)), new Side(readback.close(right)), Descent.TOP, 0, 0));
    while (!waiting.isEmpty()) {
      todo.push(waiting.remove());
      turnLength = FIRST_TURN << Math.min(todo.element().turns, Integer.SIZE);
      turnEnd = machine.work() + turnLength;
      while (!todo.isEmpty()) {
        Pair pair = todo.pop();
        if (!agreesSoFar(pair)) {
          return pair.descent.difference(pair.left.shape(), pair.right.shape());
        }
      }
    }
    return metCycle ? new Verdict.Undecided(Ending.CYCLE) : new Verdict.Equal();
  }

  /**
   * Works on a pair for the rest of the turn, and lists what remains to be compared. Gives false if
   * the two are proved different.
   */
  private boolean agreesSoFar(Pair pair) {
    Side left = pair.left;
    Side right = pair.right;
    if (atFirstSight.holds(left.start, right.start)) {
      return true;
    }
    boolean leftFirst = pair.turns % 2 == 0;
    readback.kept().clear();
    readback.kept().add(left.start);
    readback.kept().add(right.start);
    boolean inTime =
        advance(leftFirst ? left : right, pair.descent)
            && advance(leftFirst ? right : left, pair.descent);
    if (!eta && (hasFewerBinders(left, right) || hasFewerBinders(right, left))) {
      return false;
    } else if (left.head != null && right.head != null) {
      return Level.isSameVariable(left.head, right.head) && listArguments(pair);
    }
    // Terms without a head normal form are still equal if they decode to the same term.
    var likeness = new Likeness(LIKENESS_FACTOR * turnLength);
    if (inTime) {
      metCycle |= !likeness.holds(left.start, right.start);
    } else {
      for (todo.push(pair); !todo.isEmpty(); ) {
        Pair next = todo.removeLast();
        if (!likeness.holds(next.left.start, next.right.start)) {
          waiting.add(new Pair(next.left, next.right, next.descent, next.turns + 1, --arrivals));
        }
      }
    }
    return true;
  }

  private static boolean hasFewerBinders(Side side, Side other) {
    return side.head != null && side.binders.size() < other.binders.size();
  }

  /** Lists the pairs of arguments of two equal heads. Gives false if their numbers differ. */
  private boolean listArguments(Pair pair) {
    Side longer = pair.left.binders.size() < pair.right.binders.size() ? pair.right : pair.left;
    List<Closure> left = expanded(pair.left, longer, pair.descent);
    List<Closure> right = expanded(pair.right, longer, pair.descent);
    if (left.size() != right.size()) {
      return false;
    }
    Descent.Head head = longer.shape();
    for (int i = left.size() - 1; i >= 0; i--) {
      if (left.get(i) != right.get(i)) {
        Descent descent = pair.descent.argument(head, i);
        todo.push(new Pair(new Side(left.get(i)), new Side(right.get(i)), descent, pair.turns, 0));
      }
    }
    return true;
  }

  /** Gives a side's arguments after η-expanding it to as many binders as the longer side has. */
  private List<Closure> expanded(Side side, Side longer, Descent descent) {
    if (side.binders.size() == longer.binders.size()) {
      return side.closures;
    }
    var arguments = new ArrayList<>(side.closures);
    for (int i = side.binders.size(); i < longer.binders.size(); i++) {
      arguments.add(readback.variable(descent.level() + i));
    }
    return arguments;
  }

  /** Runs a side to its head variable or into a cycle. Gives false if the turn ends first. */
  private boolean advance(Side side, Descent descent) {
    if (!side.isRunning()) {
      return true;
    }
    readback.setAside(side.closures.getFirst());
    readback.resume();
    for (int i = side.closures.size() - 1; i > 0; i--) {
      readback.push(side.closures.get(i));
    }
    try {
      while (driver.run()) {
        readback.push(readback.variable(descent.level() + side.binders.size()));
        side.binders = side.binders.isEmpty() ? new ArrayList<>() : side.binders;
        side.binders.add(((Term.Lam) machine.focus()).name());
      }
      side.head = machine.focus();
    } catch (TurnIsOver _) {
      // The side goes on in a later turn.
    } catch (Stopped stopped) {
      if (stopped.ending != Ending.CYCLE) {
        throw stopped;
      }
      side.cycles = true;
    }
    readback.setAside();
    if (side.isRunning()) {
      readback.suspend();
    }
    side.closures = new ArrayList<>(readback.aside().size());
    while (!readback.aside().isEmpty()) {
      side.closures.add(readback.aside().pop());
    }
    return !side.isRunning();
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
    return true;
  }
}
