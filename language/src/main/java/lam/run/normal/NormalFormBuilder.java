package lam.run.normal;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import lam.cost.ClosureView;
import lam.machine.Closure;
import lam.machine.Machine;
import lam.run.drive.Driver;
import lam.run.drive.Restartable;
import lam.term.Fault;
import lam.term.Level;
import lam.term.Remedy;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Builds a normal form with the machine that only reaches weak head normal forms. At an abstraction
 * it pushes a free name as the argument. At a free name it normalizes the arguments from left to
 * right. That is normal order, so each β transition is one of its steps, except those that only
 * enter a binder.
 */
public final class NormalFormBuilder<C extends ClosureView> {
  /**
   * A normal form has at most this many constructors, which take a gigabyte and print as 100 MB.
   */
  private static final int MAX_SIZE = 50_000_000;

  /** An unfinished part of the normal form, which waits for a subterm. */
  private sealed interface Frame<C> {}

  private record Abstraction<C>(String name) implements Frame<C> {}

  /**
   * A head with the arguments that are normalized so far. The {@code missing} ones are set aside.
   */
  private static final class Spine<C> implements Frame<C> {
    final int binders;
    Term function;
    int missing;

    /** One frame stands for all of f (f (… (f □))), so that a numeral takes constant room here. */
    long repeats = 1;

    /**
     * The closure of the head if it has exactly one argument, and otherwise {@link Closure#NONE}.
     */
    final @Nullable C unary;

    Spine(Term function, int missing, int binders, @Nullable C unary) {
      this.unary = unary;
      this.function = function;
      this.missing = missing;
      this.binders = binders;
    }
  }

  private final Machine machine;
  private final Restartable<C> readback;
  private final Driver driver;
  private final ArrayDeque<Frame<C>> frames = new ArrayDeque<>();
  private final List<Term> indices = new ArrayList<>();
  private long bindersEntered;

  /** The number of constructors of the normal form that have been found. */
  private long size;

  public NormalFormBuilder(Machine machine, Restartable<C> readback, Driver driver) {
    this.machine = machine;
    this.readback = readback;
    this.driver = driver;
  }

  /** Gives the normal form of the closure that was set aside last. */
  public Term normalizeNext() {
    readback.resume();
    return normalizeState();
  }

  /** Gives the normal form of the machine's current state. */
  public Term normalizeState() {
    Term done = head(0, driver.run());
    while (done == null || !frames.isEmpty()) {
      if (done == null) {
        var spine = (Spine<C>) frames.element();
        long passes = machine.passes();
        readback.resume();
        // Each application that is passed adds two constructors.
        long most = size < MAX_SIZE ? (MAX_SIZE - size) / 2 : Integer.MAX_VALUE;
        boolean isFinal = readback.runThrough(spine.unary, most, driver);
        spine.repeats += machine.passes() - passes;
        size += 2 * (machine.passes() - passes);
        done = head(spine.binders, isFinal);
      } else if (frames.element() instanceof Spine<C> spine) {
        done = apply(spine, done);
      } else {
        done = new Term.Lam(((Abstraction<C>) frames.pop()).name, done, null);
      }
    }
    return done;
  }

  /**
   * Goes on from where the machine has stopped, under all binders, to the head variable. Gives that
   * variable if it has no arguments. Otherwise it opens a frame for them, and gives null.
   */
  private @Nullable Term head(int outerBinders, boolean isFinal) {
    int binders = outerBinders;
    for (boolean isAbstraction = isFinal; isAbstraction; isAbstraction = driver.run()) {
      frames.push(new Abstraction<>(((Term.Lam) machine.focus()).name()));
      if (binders == indices.size()) {
        indices.add(new Term.Var(binders, null));
      }
      readback.push(readback.variable(binders++));
      bindersEntered++;
    }
    int level = Level.of(machine.focus());
    Term head = level < 0 ? machine.focus() : indices.get(binders - 1 - level);
    int arguments = readback.setAside();
    size += binders - outerBinders + 1L + arguments;
    // Under a step limit the run goes on to that limit, unless a subterm is complete and would have
    // to be built now.
    if (size > MAX_SIZE && (arguments == 0 || !driver.limitsSteps())) {
      throw new Fault(
              Fault.Kind.LIMIT,
              "the normal form is too large to print: it has %d constructors so far, and the limit is %d"
                  .formatted(size, MAX_SIZE),
              null)
          .offering(Remedy.READ_AS_NUMBER);
    }
    if (arguments == 0) {
      return head;
    } else if (arguments == 1
        && frames.peek() instanceof Spine<C> outer
        && outer.missing == 1
        && outer.function == head) {
      outer.repeats++;
    } else {
      frames.push(new Spine<>(head, arguments, binders, arguments == 1 ? readback.head() : null));
    }
    return null;
  }

  /**
   * Adds the next argument to a spine. Gives the whole application, or null if more are missing.
   */
  private @Nullable Term apply(Spine<C> spine, Term argument) {
    Term applied = argument;
    for (long i = 0; i < spine.repeats; i++) {
      applied = new Term.App(spine.function, applied, null);
    }
    if (--spine.missing > 0) {
      spine.function = applied;
      return null;
    }
    frames.pop();
    return applied;
  }

  /** Gives the number of β steps of normal order that the machine has made so far. */
  public BigInteger beta() {
    return machine.costs().beta().subtract(BigInteger.valueOf(bindersEntered));
  }
}
