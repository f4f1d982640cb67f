package lam.run;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import lam.cost.ClosureView;
import lam.cost.Costs;
import lam.cost.Share;
import lam.cost.StateView;
import lam.machine.Closure;
import lam.machine.Code;
import lam.machine.Machine;
import lam.machine.State;
import lam.machine.fused.Fused;
import lam.machine.fused.Plans;
import lam.machine.nodes.CodeTable;
import lam.machine.nodes.Literal;
import lam.machine.nodes.Watched;
import lam.request.Host;
import lam.request.Settings;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The nodes as a machine to drive: fused, or one state at a time while tools watch.
 *
 * <p>At a free name it can set the arguments aside and take them up in turn, which is how normal
 * forms and data are read. What is set aside still counts towards the size of the state.
 */
public final class SpaceKamMachine implements Machine {
  /** Work between two looks for a debugger. */
  private static final int LOOK_EVERY = 1 << 12;

  /** The origin of the free name that stands for the binder under {@code binders} others. */
  private record Level(int binders) {}

  private final Literal literal;
  private final State state;
  private final Fused fused;
  private final Watched watched;
  private final Tools tools;
  private final boolean visible;
  private final ArrayDeque<Closure> aside = new ArrayDeque<>();
  private final List<Closure> remembered = new ArrayList<>();
  private final List<Closure> kept = new ArrayList<>();
  private final List<Closure> variables = new ArrayList<>();
  private long lookAt;

  SpaceKamMachine(
      CodeTable table, Plans plans, Settings settings, Tools tools, Supplier<Object> scope) {
    this.tools = tools;
    literal = new Literal(table, settings.limits().maxSpace());
    state = literal.state();
    fused = new Fused(literal, plans, List.of(aside, remembered, kept));
    watched = new Watched(literal, scope);
    // Whoever asks to skip transitions everywhere has nothing to show to a tool.
    visible = settings.share() != Share.EVERYWHERE && tools != Tools.NONE;
    if (visible && !isWatched()) {
      watched.offer();
    }
  }

  public Literal literal() {
    return literal;
  }

  private boolean isWatched() {
    if (visible && work() >= lookAt) {
      lookAt = work() + LOOK_EVERY;
      if (tools.wantWholeProgram()) {
        literal.table().roots().announce(literal.table().start());
      }
    }
    return visible && literal.table().isWatched();
  }

  @Override
  public Status status() {
    return literal.status();
  }

  @Override
  public void advance(int work, @Nullable BigInteger until) {
    if (isWatched()) {
      fused.interrupt();
      literal.meter().allow(work, until);
      watched.advance();
    } else {
      fused.advance(work, until);
    }
  }

  @Override
  public long work() {
    return literal.meter().work();
  }

  void showFinal() {
    if (isWatched()) {
      watched.showFinal();
    }
  }

  /** Tells tools that the run is over, however it ended. */
  void leave() {
    watched.leave();
  }

  /** The closure of a term without free indices. */
  Closure close(Term term) {
    return state.close(literal.table().closed(term, Code.Role.PROGRAM), new int[0]);
  }

  /** The free name with which to go under a binder that lies under so many others. */
  Closure variable(int level) {
    while (variables.size() <= level) {
      variables.add(close(new Term.Free("_", null, new Level(variables.size()))));
    }
    return variables.get(level);
  }

  /** The level of such a {@link #variable}, or -1 for any other term. */
  static int levelOf(Term term) {
    return term instanceof Term.Free free && free.origin() instanceof Level(int level) ? level : -1;
  }

  /** Puts a closure from outside on the stack. */
  void push(Closure argument) {
    state.push(argument);
    gain(argument);
  }

  private void gain(Closure closure) {
    state.gain(closure);
    literal.meter().arrive(true);
  }

  /** Sets a closure from outside aside. */
  void setAside(Closure closure) {
    aside.push(closure);
    gain(closure);
  }

  /**
   * Sets the whole stack aside, so that its top comes first, and tells how many closures it had.
   */
  int setAside() {
    fused.interrupt();
    int count = state.depth();
    for (int i = 0; i < count; i++) {
      aside.push(state.cells()[i]);
    }
    state.setDepth(0);
    return count;
  }

  /** The closures that are set aside, the next one first. Moving them around changes no size. */
  ArrayDeque<Closure> aside() {
    return aside;
  }

  /** Closures that the caller holds on to. Listing them here lets their memos be dropped. */
  List<Closure> kept() {
    return kept;
  }

  /** The closure of the free name at which the machine has paused, if it has one of its own. */
  Closure head() {
    return literal.hasJustEntered() ? state.entered() : Closure.NONE;
  }

  /**
   * Runs like the driver, but may go on from this name into its only argument without a pause.
   * {@link #passes} counts those times.
   */
  boolean runThrough(Closure name, Driver driver) {
    fused.passThrough(name);
    boolean isFinal = driver.run();
    fused.passThrough(Closure.NONE);
    return isFinal;
  }

  @Override
  public long passes() {
    return fused.passes();
  }

  /** Drops the closure that was set aside last. */
  void discard() {
    state.lose(aside.pop());
  }

  /** At a function of the host with an argument, goes on with its result. Tells whether it did. */
  boolean call(Host host) {
    if (state.depth() == 0 || !(focus() instanceof Term.Free free) || !host.isFunction(free)) {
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
  void suspend() {
    Closure current = literal.current();
    aside.push(current);
    state.gainPointer(current.code());
  }

  /** Enters the closure that was set aside last, from a free name or from a suspended state. */
  void resume() {
    Closure closure = aside.pop();
    state.enter(closure);
    literal.load(closure);
  }

  @Override
  public Term focus() {
    return literal.node().site().term();
  }

  @Override
  public int depth() {
    return state.depth();
  }

  @Override
  public void passMark() {
    fused.interrupt();
    literal.passMark();
  }

  @Override
  public void read(Supplier<@Nullable Term> input) {
    // No earlier state can come again, and one that is remembered would hold all later input.
    remembered.clear();
    literal.read(input.get());
  }

  @Override
  public BigInteger transitions() {
    return literal.meter().transitions();
  }

  @Override
  public Costs costs() {
    return literal.costs();
  }

  @Override
  public void restartPeak() {
    literal.meter().restartPeak();
  }

  @Override
  public StateView view() {
    return literal.view();
  }

  @Override
  public int fingerprint() {
    return Snapshot.fingerprint(literal);
  }

  @Override
  public BooleanSupplier remember() {
    return new Snapshot(literal, remembered)::isCurrent;
  }
}
