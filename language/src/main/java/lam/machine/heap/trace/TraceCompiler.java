package lam.machine.heap.trace;

import java.util.function.Supplier;
import lam.machine.heap.Trace;
import org.jspecify.annotations.Nullable;

/** Turns trees of turns into code. A platform that can define classes hands one in. */
public interface TraceCompiler {
  /**
   * Starts to compile a tree, perhaps on another thread. The supplier gives null until the trace is
   * ready, and for ever if the platform has refused it.
   *
   * @param isBusy whether the trace will run long enough to be worth larger and faster code
   */
  Supplier<@Nullable Trace> compile(Turn root, boolean isBusy);
}
