package lam.machine.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.function.Supplier;
import lam.machine.Machine;

/** Runs the machine through Truffle's call targets, so that tools see each state. */
public final class Watched {
  private final Literal machine;
  private final Supplier<Object> scope;
  private int remaining;
  private boolean showFinal;

  /** {@code scope} makes what a debugger shows of the current state. */
  public Watched(Literal machine, Supplier<Object> scope) {
    this.machine = machine;
    this.scope = scope;
  }

  /** Executes no node, but lets the tools that are attached wrap the current one. */
  public void offer() {
    if (!(machine.node() instanceof PauseNode)) {
      remaining = 0;
      call();
    }
  }

  /** Makes the transitions that the meter has room for. */
  public void advance() {
    remaining = Integer.MAX_VALUE;
    while (machine.meter().hasRoom() && machine.status() == Machine.Status.RUNNING) {
      call();
    }
  }

  /** Lets tools see the final state, in which no transition is made. */
  public void showFinal() {
    remaining = 1;
    showFinal = true;
    call();
    showFinal = false;
  }

  private void call() {
    try {
      machine.table().roots().rootOf(machine.node()).getCallTarget().call(this);
    } catch (SegmentNode.Jump _) {
      // The machine knows where to go on.
    }
  }

  /** Whether the node at this site is to execute now. If so, it is taken out of the burst. */
  @TruffleBoundary
  boolean takes(TransitionNode.Site site) {
    boolean due =
        remaining > 0
            && machine.node().site() == site
            && (showFinal
                || (machine.meter().hasRoom() && machine.status() == Machine.Status.RUNNING));
    remaining -= due ? 1 : 0;
    return due;
  }

  Literal machine() {
    return machine;
  }

  @TruffleBoundary
  Object scope() {
    return scope.get();
  }
}
