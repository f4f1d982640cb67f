package lam.run;

import java.util.function.Supplier;
import lam.machine.fused.Tuning;
import lam.machine.nodes.Roots;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/** What the engine needs from the polyglot context that it runs in. */
public interface Tools {
  /** No context at all. A run then starts at once, and no tool can watch it. */
  Tools NONE = new Tools() {};

  /** Where a program's nodes show to tools. Those without a text are placed at {@code home}. */
  default @Nullable Roots roots(Span home) {
    return null;
  }

  /** Whether a tool is attached that must see every node, not only the program's start. */
  default boolean wantWholeProgram() {
    return false;
  }

  /** Makes what a debugger shows of an evaluation's current state. */
  default Supplier<Object> scopes(Evaluation evaluation) {
    return Object::new;
  }

  /** Lets an embedder cancel or interrupt, and a sampler sample. */
  default void poll() {}

  default Tuning tuning() {
    return Tuning.USUAL;
  }
}
