package lam.machine.nodes;

import java.util.function.Supplier;

/** The tools that may watch one program's nodes. Whoever has tools hands this in. */
public interface Audience {
  /** One run before them. The defaults are those of a run that nobody can see. */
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

  /** Whether a tool has taken hold of a node. */
  boolean isWatching();

  /** {@code scope} makes what a debugger shows of the current state. */
  Show show(Literal machine, Supplier<Object> scope);
}
