package lam.machine.watched;

import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.nodes.ControlFlowException;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A shadow call stack of definitions, with which debuggers can step over and out. The machine only
 * jumps and never returns. So a definition counts as left when the code of one below it on this
 * stack runs again. No definition is on the stack twice.
 */
final class Calls {
  /**
   * The exception by which tools are told that a definition was left. A normal return would make a
   * debugger stop there, at a step that is no transition.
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

  /**
   * Called before code of a definition runs. {@code entry} tells whether that code is the
   * definition's start.
   */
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

  /**
   * Unwinds the whole stack. Gives true if a debugger intercepted the unwinding to restart a frame.
   */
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
