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
 * β- or βη-equality, from the head. Both terms run to head normal forms λx₁…xₙ.y t₁ … tₖ. By
 * Church–Rosser they are equal exactly if n, y and k agree, and the arguments are equal in pairs.
 *
 * <p>Pairs are taken from the left. One that never ends must not hide a difference elsewhere, so
 * the work goes in turns of doubling length, and after each the pairs that had fewer come first.
 */
public final class Comparison implements Host {
  private static final long FIRST_TURN = 1 << 15;

  /** One of two closures, on its way to a head normal form. */
  private static final class Side {
    final Closure start;
    List<String> binders = List.of();
    @Nullable Term head;
    boolean cycles;

    /** The arguments of the head. Before there is one, the closure to go on with and its stack. */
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

  private record Pair(Side left, Side right, Descent descent, int turns, long arrival) {}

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

  /** The pairs of this turn, leftmost first. */
  private final ArrayDeque<Pair> todo = new ArrayDeque<>();

  private final PriorityQueue<Pair> waiting =
      new PriorityQueue<>(
          Comparator.comparingInt(Pair::turns)
              .thenComparingLong(pair -> pair.descent.depth())
              .thenComparingLong(Pair::arrival));

  /** Spares small terms a whole turn on parts that are the same. */
  private final Likeness atFirstSight = new Likeness(FIRST_TURN / 4);

  private long arrivals;
  private long turnLength;
  private long turnEnd;
  private boolean metCycle;

  /** The machine must measure nothing, since closures come and go here unaccounted. */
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

  /** Works on a pair for what is left of the turn, and lists what remains to be compared. */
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
    // Terms without a normal form are still equal if they are the same, as are Y f and f (Y f).
    var likeness = new Likeness(4 * turnLength);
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

  /** Lists the pairs of arguments, unless their numbers differ. */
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

  /** A side's arguments, once η has given it as many binders as the longer has. */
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

  /** Runs a side to its head variable or into a cycle. Tells whether the turn lasted so long. */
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
