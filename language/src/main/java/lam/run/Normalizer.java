package lam.run;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import lam.machine.Closure;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Normal forms, by the same machine. At an abstraction it goes on with a free name for the
 * argument; at a free name it normalises the arguments in turn. That is normal order, so the
 * machine's β transitions are its β steps, but for those that only went under a binder.
 */
final class Normalizer {
  /** A part of the normal form that waits for a subterm. */
  private sealed interface Frame {}

  private record Abstraction(String name) implements Frame {}

  /** A head and its first arguments. The others are set aside, and lie under so many binders. */
  private static final class Spine implements Frame {
    final int binders;
    Term function;
    int missing;

    /** One frame stands for all of f (f (… (f □))), so that a numeral takes no room here. */
    long repeats = 1;

    /** The closure of the function, if that is a variable with one argument. */
    final Closure unary;

    Spine(Term function, int missing, int binders, Closure unary) {
      this.unary = unary;
      this.function = function;
      this.missing = missing;
      this.binders = binders;
    }
  }

  private final NodeMachine machine;
  private final Readback readback;
  private final Driver driver;
  private final ArrayDeque<Frame> frames = new ArrayDeque<>();
  private final List<Term> indices = new ArrayList<>();
  private long bindersEntered;

  Normalizer(NodeMachine machine, Driver driver) {
    this.machine = machine;
    readback = machine.readback();
    this.driver = driver;
  }

  /** The normal form of the closure that was set aside last. */
  Term normalizeNext() {
    readback.resume();
    return normalizeState();
  }

  /** The normal form of the machine's current state. */
  Term normalizeState() {
    Term done = head(0, driver.run());
    while (done == null || !frames.isEmpty()) {
      if (done == null) {
        var spine = (Spine) frames.element();
        long passes = machine.passes();
        readback.resume();
        boolean isFinal = readback.runThrough(spine.unary, Integer.MAX_VALUE, driver);
        spine.repeats += machine.passes() - passes;
        done = head(spine.binders, isFinal);
      } else if (frames.element() instanceof Spine spine) {
        done = apply(spine, done);
      } else {
        done = new Term.Lam(((Abstraction) frames.pop()).name, done, null);
      }
    }
    return done;
  }

  /**
   * Goes on from the end of a run to the head normal form. Gives its variable, or null if that
   * waits for arguments.
   */
  private @Nullable Term head(int outerBinders, boolean isFinal) {
    int binders = outerBinders;
    for (boolean isAbstraction = isFinal; isAbstraction; isAbstraction = driver.run()) {
      frames.push(new Abstraction(((Term.Lam) machine.focus()).name()));
      if (binders == indices.size()) {
        indices.add(new Term.Var(binders, null));
      }
      readback.push(readback.variable(binders++));
      bindersEntered++;
    }
    int level = Readback.levelOf(machine.focus());
    Term head = level < 0 ? machine.focus() : indices.get(binders - 1 - level);
    int arguments = readback.setAside();
    if (arguments == 0) {
      return head;
    } else if (arguments == 1
        && frames.peek() instanceof Spine outer
        && outer.missing == 1
        && outer.function == head) {
      outer.repeats++;
    } else {
      frames.push(
          new Spine(head, arguments, binders, arguments == 1 ? readback.head() : Closure.NONE));
    }
    return null;
  }

  /** Gives the spine its next argument. Gives the application, or null if it waits for more. */
  private @Nullable Term apply(Spine spine, Term argument) {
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

  /** The β steps of normal order that the machine has made so far. */
  BigInteger beta() {
    return machine.costs().beta().subtract(BigInteger.valueOf(bindersEntered));
  }
}
