package lam.request;

import java.util.List;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.term.Printer;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** The world outside a run. The defaults have no input, drop output, and never stop it. */
public interface Host {
  Host NONE = new Host() {};

  /** What {@link #read} gives to stop a run that waits for input. */
  int STOP = -2;

  /** A host without input or output, which goes on as long as another one does. */
  class Polling implements Host {
    protected final Host host;

    public Polling(Host host) {
      this.host = host;
    }

    @Override
    public final boolean proceed(Supplier<Costs> soFar) {
      return host.proceed(soFar);
    }

    @Override
    public final void check() {
      host.check();
    }

    @Override
    public final String show(Glimpse part) {
      return host.show(part);
    }
  }

  /** Called every few thousand transitions. Returning false stops the run. */
  default boolean proceed(Supplier<Costs> soFar) {
    return true;
  }

  /** Called now and then in work that has no figures to report so far. It throws to stop that. */
  default void check() {}

  /** Whether the program's free names stand for values of the host. It is then measured. */
  default boolean ownsFreeNames() {
    return false;
  }

  /** Whether such a name stands for a function, which the run is to {@link #call}. */
  default boolean isFunction(Term.Free name) {
    return false;
  }

  /** The function's result, or null to leave the application as it is. */
  default @Nullable Term call(Term.Free function, Term argument) {
    return null;
  }

  /** The definitions whose calls it is to be told of. The run then skips no transition. */
  default List<Watch> watches() {
    return List.of();
  }

  default void called(String name, List<Glimpse> arguments) {}

  /** A part of a result, as a message is to have it. */
  default String show(Glimpse part) {
    return Printer.BACKSLASH.eliding(40).print(part.term());
  }

  /** The next byte of input, -1 at its end, or {@link #STOP}. */
  default int read() {
    return -1;
  }

  /** A byte of output; under {@link Io#BITS}, the character 0 or 1. */
  default void write(int value) {}
}
