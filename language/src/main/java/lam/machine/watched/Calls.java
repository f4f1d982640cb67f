package lam.machine.watched;

import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.nodes.ControlFlowException;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The definitions that a watched run is in, for stepping over and out. The machine only jumps, so a
 * definition counts as left when code of one that came before it runs again. None is listed twice.
 */
final class Calls {
  /**
   * What tools are told a definition was left by. A debugger stops at each return of a value, which
   * would be a step that is no transition.
   */
  static final class Jump extends ControlFlowException {
    private static final long serialVersionUID = 1L;

    @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace, and no other state.
    static final Jump INSTANCE = new Jump();
  }

  private static final class Activation {
    final Object definition;

    /** Where tools heard of the entry, and must hear of the exit. */
    @Nullable ProbeNode probe;

    @Nullable MaterializedFrame frame;

    Activation(Object definition) {
      this.definition = definition;
    }
  }

  private final ArrayDeque<Activation> calls = new ArrayDeque<>();
  private final Set<Object> open = new HashSet<>();

  /** Code of a definition is about to run: its start if {@code entry}, or else a part of it. */
  void arrive(Object definition, boolean entry) {
    if (!open.add(definition)) {
      while (!calls.element().definition.equals(definition)) {
        leave(Jump.INSTANCE);
      }
      if (!entry) {
        return;
      }
      leave(Jump.INSTANCE);
      open.add(definition);
    }
    calls.push(new Activation(definition));
  }

  /** Tells tools of the entry that was noted last. */
  void announce(ProbeNode probe, MaterializedFrame frame) {
    calls.element().probe = probe;
    calls.element().frame = frame;
    probe.onEnter(frame);
  }

  /** Leaves every definition. Tells whether a debugger caught the cause, to restart its frame. */
  boolean leaveAll(Throwable cause) {
    while (!calls.isEmpty()) {
      if (leave(cause)) {
        return true;
      }
    }
    return false;
  }

  private boolean leave(Throwable cause) {
    Activation call = calls.pop();
    open.remove(call.definition);
    return call.probe != null
        && call.probe.onReturnExceptionalOrUnwind(call.frame, cause, false) != null;
  }
}
