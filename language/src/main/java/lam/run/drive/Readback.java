package lam.run.drive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import lam.cost.ClosureView;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.Relay;
import lam.machine.State;
import lam.machine.fused.Fused;
import lam.machine.nodes.Literal;
import lam.request.Host;
import lam.term.Level;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Reads normal forms and data back from a machine whose state is made of closures. */
public final class Readback implements Restartable<Closure> {
  /**
   * A Scott numeral has binders in the millions, whose names are soon dead and must not be kept.
   */
  private static final int KEPT_VARIABLES = 256;

  private final Literal literal;
  private final State state;
  private final Fused fused;
  private final ArrayDeque<Closure> aside = new ArrayDeque<>();
  private final List<Closure> kept = new ArrayList<>();

  /** The names for the latest binders, each at its level modulo the length. */
  private final @Nullable Closure[] variables = new Closure[KEPT_VARIABLES];

  public Readback(Literal literal, Fused fused) {
    this.literal = literal;
    this.fused = fused;
    state = literal.state();
    fused.hold(aside);
    fused.hold(kept);
  }

  @Override
  public Closure close(Term term) {
    return state.close(literal.table().closed(term, Code.Role.PROGRAM), new int[0]);
  }

  @Override
  public Closure variable(int level) {
    Closure variable = variables[level % KEPT_VARIABLES];
    if (variable == null || Level.of(variable.term()) != level) {
      variable = close(new Term.Free("_", null, new Level(level)));
      variables[level % KEPT_VARIABLES] = variable;
    }
    return variable;
  }

  @Override
  public void push(Closure argument) {
    state.push(argument);
    gain(argument);
  }

  private void gain(Closure closure) {
    state.gain(closure);
    literal.meter().arrive(true);
  }

  @Override
  public void setAside(Closure closure) {
    aside.push(closure);
    gain(closure);
  }

  @Override
  public int setAside() {
    fused.interrupt();
    int count = state.depth();
    for (int i = 0; i < count; i++) {
      aside.push(state.cells()[i]);
    }
    state.setDepth(0);
    return count;
  }

  @Override
  public Closure lastArgument() {
    return state.cells()[0];
  }

  @Override
  public ArrayDeque<Closure> aside() {
    return aside;
  }

  @Override
  public List<Closure> kept() {
    return kept;
  }

  /** See {@link Fused#hold}. */
  public void hold(Collection<Closure> closures) {
    fused.hold(closures);
  }

  /** Moves the stack to an array, bottom first. Only a run that measures nothing may do so. */
  public Closure[] takeStack() {
    fused.interrupt();
    Closure[] taken = state.depth() == 0 ? Closure.NO_OTHERS : new Closure[state.depth()];
    for (int i = taken.length - 1; i >= 0; i--) {
      taken[i] = state.pop();
    }
    return taken;
  }

  /** Gives a run that measures nothing the names for so many binders, from this level inwards. */
  public void pushVariables(int level, int count) {
    for (int i = count - 1; i >= 0; i--) {
      state.push(variable(level + i));
    }
  }

  /** Restarts a run that measures nothing, with this closure and this stack, bottom first. */
  public void start(Closure closure, Closure[] stack) {
    for (Closure argument : stack) {
      state.push(argument);
    }
    fused.enter(closure);
  }

  @Override
  public void descend(Term name, long most) {
    fused.interrupt();
    fused.enter(state.pop());
    relay().follow(name, most);
  }

  @Override
  public long descended() {
    return relay().end();
  }

  public Relay relay() {
    return fused.relay();
  }

  @Override
  public void discard() {
    state.lose(aside.pop());
  }

  @Override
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

  @Override
  public void suspend() {
    Closure current = literal.current();
    aside.push(current);
    state.gainPointer(current.code());
  }

  @Override
  public void resume() {
    fused.enter(aside.pop());
  }
}
