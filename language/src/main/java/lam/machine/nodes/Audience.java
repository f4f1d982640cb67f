package lam.machine.nodes;

import java.util.function.Supplier;

/**
 * The tools that may watch one program's nodes, such as debuggers. This interface keeps Truffle's
 * instrumentation out of the engine: a platform that has tools hands in an implementation.
 */
public interface Audience {
  /** One run as the tools see it. The default methods suit a run that no tool can see. */
  interface Show {
    Show NONE = new Show() {};

    /** Whether a tool wants to see each state by now. */
    default boolean isWatched() {
      return false;
    }

    /** Makes the transitions that the meter has room for, where the tools see them. */
    default void advance() {}

    /** Lets tools see the final state, in which no transition is made. */
    default void showFinal() {}

    /** Tells tools that the run is over, however it ended. */
    default void leave() {}
  }

  /** Whether a tool has instrumented any node of the program. */
  boolean isWatching();

  /** {@code scope} makes what a debugger shows of the current state. */
  Show show(Steppable machine, Supplier<Object> scope);
}
