package lam.machine.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import java.util.function.Supplier;
import lam.machine.Machine;
import org.jspecify.annotations.Nullable;

/** Runs the machine through Truffle's call targets, so that tools see each state. */
public final class Watched {
  private final Literal machine;
  private final Supplier<Object> scope;
  private final Calls calls = new Calls();
  private int remaining;
  private boolean begun;
  private boolean showFinal;

  /** {@code scope} makes what a debugger shows of the current state. */
  public Watched(Literal machine, Supplier<Object> scope) {
    this.machine = machine;
    this.scope = scope;
  }

  static Watched of(Frame frame) {
    return (Watched) frame.getArguments()[0];
  }

  /** What a debugger shows at a node that runs in a frame. */
  static Object scopeOf(@Nullable Frame frame) throws UnsupportedMessageException {
    if (frame == null) {
      throw UnsupportedMessageException.create();
    }
    return of(frame).scope();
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
      // The fused engine hands over anywhere. Tools should not meet a line in its middle.
      begun |= machine.hasJustEntered();
      if (begun) {
        call();
      } else {
        machine.step();
      }
    }
  }

  /** Lets tools see the final state, in which no transition is made. */
  public void showFinal() {
    // Every definition ends here, so that a step over or out stops here at the latest.
    leave();
    remaining = 1;
    showFinal = true;
    call();
    showFinal = false;
  }

  /** Tells tools that the run has left the definitions that it was in. */
  public void leave() {
    calls.leaveAll(Calls.Jump.INSTANCE);
  }

  private void call() {
    try {
      machine.table().roots().rootOf(machine.node()).getCallTarget().call(this);
    } catch (Error e) {
      if (!calls.leaveAll(e)) {
        throw e;
      }
    }
  }

  /** Notes that a segment of a definition goes on, and tells whether that is from its entry. */
  @TruffleBoundary
  boolean arrive(Object definition, @Nullable TransitionNode entry) {
    // A final state starts nothing. To say that it does would make a step out run past it.
    boolean enters = remaining > 0 && !showFinal && machine.node() == entry;
    if (remaining > 0) {
      calls.arrive(definition, enters);
    }
    return enters;
  }

  Calls calls() {
    return calls;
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
  private Object scope() {
    return scope.get();
  }
}
