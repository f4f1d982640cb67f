package lam.run.drive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import lam.cost.ClosureView;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.State;
import lam.machine.fused.Fused;
import lam.machine.nodes.Literal;
import lam.request.Host;
import lam.term.Level;
import lam.term.Term;

/**
 * Restarts a machine from where it has stopped, which is how normal forms and data are read back.
 *
 * <p>At a free name, the arguments on the stack are <em>set aside</em>: they move to a second
 * stack, from which they are resumed one at a time. They still count towards the size of the state.
 */
public final class Readback {
  private final Literal literal;
  private final State state;
  private final Fused fused;
  private final ArrayDeque<Closure> aside = new ArrayDeque<>();
  private final List<Closure> kept = new ArrayList<>();
  private final List<Closure> variables = new ArrayList<>();

  public Readback(Literal literal, Fused fused) {
    this.literal = literal;
    this.fused = fused;
    state = literal.state();
    fused.hold(aside);
    fused.hold(kept);
  }

  /** Makes the closure of a term without free indices. */
  public Closure close(Term term) {
    return state.close(literal.table().closed(term, Code.Role.PROGRAM), new int[0]);
  }

  /** Gives the free name that stands for the binder at this de Bruijn level. */
  public Closure variable(int level) {
    while (variables.size() <= level) {
      variables.add(close(new Term.Free("_", null, new Level(variables.size()))));
    }
    return variables.get(level);
  }

  /** Pushes a closure that the state does not hold yet, which makes the state larger. */
  public void push(Closure argument) {
    state.push(argument);
    gain(argument);
  }

  private void gain(Closure closure) {
    state.gain(closure);
    literal.meter().arrive(true);
  }

  /** Sets aside a closure that the state does not hold yet, which makes the state larger. */
  public void setAside(Closure closure) {
    aside.push(closure);
    gain(closure);
  }

  /** Sets the whole stack aside, so that its top is resumed first, and gives its depth. */
  public int setAside() {
    fused.interrupt();
    int count = state.depth();
    for (int i = 0; i < count; i++) {
      aside.push(state.cells()[i]);
    }
    state.setDepth(0);
    return count;
  }

  /** Gives the closure at the bottom of the stack. */
  public Closure lastArgument() {
    return state.cells()[0];
  }

  /** Gives the closures that are set aside, the next one first. Reordering them changes no size. */
  public ArrayDeque<Closure> aside() {
    return aside;
  }

  /**
   * Gives a list for the closures that the caller holds on to, so that the engine can drop their
   * memos.
   */
  public List<Closure> kept() {
    return kept;
  }

  /**
   * Gives the closure of the free name at which the machine has stopped, or {@link Closure#NONE} if
   * the name is only the end of a longer block.
   */
  public Closure head() {
    return literal.hasJustEntered() ? state.entered() : Closure.NONE;
  }

  /**
   * Runs like {@link Driver#run}, but where this name has exactly one argument, goes straight into
   * that argument, up to {@code most} times. That keeps a numeral in the fused laps. {@link
   * Machine#passes} counts those times.
   */
  public boolean runThrough(Closure name, long most, Driver driver) {
    fused.passThrough(name, most);
    boolean isFinal = driver.run();
    fused.passThrough(Closure.NONE, 0);
    return isFinal;
  }

  /** Drops the closure that was set aside last. */
  public void discard() {
    state.lose(aside.pop());
  }

  /**
   * If the machine has stopped at a function of the host that has an argument, calls the function
   * and goes on with its result. Tells whether it did.
   */
  public boolean call(Host host) {
    if (state.depth() == 0
        || !(literal.node().site().term() instanceof Term.Free free)
        || !host.isFunction(free)) {
      return false;
    }
    Term argument = ClosureView.decode(List.of(state.top())).getFirst();
    Term result = host.call(free, argument);
    if (result != null) {
      fused.interrupt();
      state.lose(state.pop());
      setAside(close(result));
      resume();
    }
    return result != null;
  }

  /** Sets the current term and environment aside, as a new closure. */
  public void suspend() {
    Closure current = literal.current();
    aside.push(current);
    state.gainPointer(current.code());
  }

  /**
   * Enters the closure that was set aside last. The machine must be at a free name, or suspended.
   */
  public void resume() {
    Closure closure = aside.pop();
    state.enter(closure);
    literal.load(closure);
  }
}
