package lam.run;

import java.util.List;
import java.util.function.Supplier;
import lam.machine.fused.Tier;
import lam.machine.fused.Tuning;
import lam.machine.heap.trace.TraceCompiler;
import lam.machine.nodes.Audience;
import lam.run.drive.Embedder;
import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * What the engine gets from the platform that it runs on: compilers, threads and Truffle's tools.
 * The engine names none of those itself, so it also runs where there are none, as in a browser.
 */
public interface Tools extends Embedder {
  /** Provides nothing, which leaves the engine's own loop. */
  Tools NONE = new Tools() {};

  /**
   * Gives the tools that may watch a program's nodes. Nodes without a text are placed at {@code
   * home}.
   */
  default @Nullable Audience audience(Span home) {
    return null;
  }

  /**
   * Tells whether a tool is attached that must see every node, and not only the program's start.
   */
  default boolean wantWholeProgram() {
    return false;
  }

  /** Makes what a debugger shows of an evaluation's current state. */
  default Supplier<Object> scopes(Evaluation evaluation) {
    return Object::new;
  }

  default Tuning tuning() {
    return new Tuning("", 0);
  }

  /** The most states that a search may keep by default, where a full heap cannot be detected. */
  default long maxStates() {
    return Long.MAX_VALUE;
  }

  /** Gives the compilers that run hot laps faster than the engine's loop does. */
  default List<Tier.Maker> tiers() {
    return List.of();
  }

  /** What compiles the hot paths of a run by need, if anything does. */
  default @Nullable TraceCompiler traceCompiler() {
    return null;
  }

  /** Gives the same compilers for a run that no tool may see, and that counts towards no limit. */
  default Tools compilersOnly() {
    Tools all = this;
    return new Tools() {
      @Override
      public void poll() {
        all.poll();
      }

      @Override
      public Tuning tuning() {
        return all.tuning();
      }

      @Override
      public long maxStates() {
        return all.maxStates();
      }

      @Override
      public List<Tier.Maker> tiers() {
        return all.tiers();
      }

      @Override
      public @Nullable TraceCompiler traceCompiler() {
        return all.traceCompiler();
      }
    };
  }
}
