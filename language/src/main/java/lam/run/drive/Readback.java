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
 * Takes a machine on from where it has stopped, which is how normal forms and data are read. At a
 * free name it sets the arguments aside, and takes them up in turn. What is set aside still counts
 * towards the size of the state.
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

  /** The closure of a term without free indices. */
  public Closure close(Term term) {
    return state.close(literal.table().closed(term, Code.Role.PROGRAM), new int[0]);
  }

  /** The free name with which to go under a binder that lies under so many others. */
  public Closure variable(int level) {
    while (variables.size() <= level) {
      variables.add(close(new Term.Free("_", null, new Level(variables.size()))));
    }
    return variables.get(level);
  }

  /** Puts a closure from outside on the stack. */
  public void push(Closure argument) {
    state.push(argument);
    gain(argument);
  }

  private void gain(Closure closure) {
    state.gain(closure);
    literal.meter().arrive(true);
  }

  /** Sets a closure from outside aside. */
  public void setAside(Closure closure) {
    aside.push(closure);
    gain(closure);
  }

  /**
   * Sets the whole stack aside, so that its top comes first, and tells how many closures it had.
   */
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

  /** The closures that are set aside, the next one first. Moving them around changes no size. */
  public ArrayDeque<Closure> aside() {
    return aside;
  }

  /** Closures that the caller holds on to. Listing them here lets their memos be dropped. */
  public List<Closure> kept() {
    return kept;
  }

  /** The closure of the free name at which the machine has paused, if it has one of its own. */
  public Closure head() {
    return literal.hasJustEntered() ? state.entered() : Closure.NONE;
  }

  /**
   * Runs like the driver, but may go on from this name into its only argument without a pause, up
   * to so many times. {@link Machine#passes} counts those times.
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

  /** At a function of the host with an argument, goes on with its result. Tells whether it did. */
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

  /** Sets the current term and environment aside. */
  public void suspend() {
    Closure current = literal.current();
    aside.push(current);
    state.gainPointer(current.code());
  }

  /** Enters the closure that was set aside last, from a free name or from a suspended state. */
  public void resume() {
    Closure closure = aside.pop();
    state.enter(closure);
    literal.load(closure);
  }
}
