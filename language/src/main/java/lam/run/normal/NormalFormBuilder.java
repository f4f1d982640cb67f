package lam.run.normal;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import lam.cost.ClosureView;
import lam.machine.Machine;
import lam.machine.Sequel;
import lam.run.drive.Driver;
import lam.run.drive.NodeMachine;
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
public final class NormalFormBuilder<C extends ClosureView> implements Sequel {
  /**
   * A normal form has at most this many constructors, which take a gigabyte and print as 100 MB.
   */
  private static final int MAX_SIZE = 50_000_000;

  /** An unfinished part of the normal form, which waits for a subterm. */
  private sealed interface Frame {}

  private record Abstraction(String name) implements Frame {}

  /** An argument whose normal form is to be remembered. */
  private record Remembering(KnownForms.Pending argument) implements Frame {}

  /**
   * A head with the arguments that are normalized so far. The {@code missing} ones are set aside.
   */
  private static final class Spine implements Frame {
    Term function;
    int missing;

    /** One frame stands for all of f (f (… (f □))), so that a numeral takes constant room here. */
    long repeats = 1;

    Spine(Term function, int missing) {
      this.function = function;
      this.missing = missing;
    }
  }

  private final Machine machine;
  private final Restartable<C> readback;
  private final Driver driver;
  private final @Nullable KnownForms known;
  private final ArrayDeque<Frame> frames = new ArrayDeque<>();

  /** The variables of the normal form, by their de Bruijn indices. */
  private final List<Term> indices = new ArrayList<>();

  /** The number of binders around the subterm that the machine is working on. */
  private int binders;

  private long bindersEntered;

  /** The number of constructors of the normal form that have been found. */
  private long size;

  private @Nullable Term normalForm;
  private boolean hasSkippedWork;

  public NormalFormBuilder(Machine machine, Restartable<C> readback, Driver driver) {
    this.machine = machine;
    this.readback = readback;
    this.driver = driver;
    known =
        machine instanceof NodeMachine nodes && nodes.mayRepeat() && driver.isUnobserved()
            ? new KnownForms(nodes)
            : null;
  }

  /** Gives the normal form of the closure that was set aside last. */
  public Term normalizeNext() {
    readback.resume();
    return normalizeState();
  }

  /** Gives the normal form of the machine's current state. */
  public Term normalizeState() {
    normalForm = null;
    driver.run(this);
    if (normalForm != null) {
      return normalForm;
    } else if (hasSkippedWork) {
      // The skipped work would have come with tries at proving that the normal form is infinite.
      driver.stopIfEndless();
    }
    throw new Fault(
            Fault.Kind.LIMIT,
            "the normal form is too large to print: it has %d constructors so far, and the limit is %d"
                .formatted(size + 1 + machine.depth(), MAX_SIZE),
            null)
        .offering(Remedy.READ_AS_NUMBER);
  }

  @Override
  public boolean goOn(Term stop) {
    long passed = readback.descended();
    if (passed > 0) {
      ((Spine) frames.element()).repeats += passed;
      size += 2 * passed;
    }
    if (normalForm != null) {
      return false;
    } else if (stop instanceof Term.Lam abstraction) {
      enterBinder(abstraction.name());
      return true;
    }
    int arguments = machine.depth();
    // Under a step limit the run goes on to that limit, unless a subterm is complete and would have
    // to be built now.
    if (size + arguments >= MAX_SIZE && (arguments == 0 || !driver.limitsSteps())) {
      return false;
    }
    size += 1L + arguments;
    int level = Level.of(stop);
    Term head = level < 0 ? stop : variable(binders - 1 - level);
    if (arguments == 1) {
      if (frames.peek() instanceof Spine outer && outer.missing == 1 && outer.function == head) {
        outer.repeats++;
      } else {
        frames.push(new Spine(head, 1));
      }
      // Each application that is passed adds two constructors.
      readback.descend(stop, driver.limitsSteps() ? Long.MAX_VALUE : (MAX_SIZE - size) / 2);
      return true;
    }
    readback.setAside();
    if (arguments > 0) {
      frames.push(new Spine(head, arguments));
    }
    return nextArgument(arguments == 0 ? head : null);
  }

  private Term variable(int index) {
    while (indices.size() <= index) {
      indices.add(new Term.Var(indices.size(), null));
    }
    return indices.get(index);
  }

  private void enterBinder(String name) {
    frames.push(new Abstraction(name));
    readback.push(readback.variable(binders++));
    bindersEntered++;
    size++;
  }

  /**
   * Puts a complete subterm, if there is one, into the frames that wait for it, and starts on the
   * next argument whose normal form is unknown. Gives false if none is left.
   */
  private boolean nextArgument(@Nullable Term complete) {
    for (Term done = complete != null ? complete : recall(); done != null; ) {
      if (frames.isEmpty()) {
        normalForm = done;
        return false;
      }
      done = fill(frames.element(), done);
    }
    readback.resume();
    return true;
  }

  /** Gives the innermost frame its subterm. The result is the next complete subterm, if any. */
  private @Nullable Term fill(Frame frame, Term subterm) {
    Term filled = subterm;
    if (frame instanceof Spine spine) {
      filled = Term.App.iterate(spine.function, Math.toIntExact(spine.repeats), subterm);
      if (--spine.missing > 0) {
        spine.function = filled;
        return recall();
      }
    } else if (frame instanceof Abstraction(String name)) {
      filled = new Term.Lam(name, subterm, null);
      binders--;
    } else if (frame instanceof Remembering(KnownForms.Pending argument)) {
      argument.finish(subterm, bindersEntered);
    }
    frames.pop();
    return filled;
  }

  /** Gives the next argument's normal form if it is known, and else may arrange to remember it. */
  private @Nullable Term recall() {
    var entry = known == null ? null : known.find();
    if (known == null || entry == null) {
      return null;
    }
    KnownForms.Known form = known.reuse(entry, binders, MAX_SIZE - size);
    if (form == null) {
      frames.push(new Remembering(known.begin(entry, binders, bindersEntered)));
      return null;
    }
    hasSkippedWork = true;
    size += form.term().cappedSize();
    bindersEntered += form.entered();
    return form.term();
  }

  /** Gives the number of β steps of normal order that the machine has made so far. */
  public BigInteger beta() {
    return machine.costs().beta().subtract(BigInteger.valueOf(bindersEntered));
  }
}
