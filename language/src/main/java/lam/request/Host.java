package lam.request;

import java.util.List;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.term.Printer;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A run's connection to its front end: input, output, progress and cancellation. By default there
 * is no input, output is dropped, and the run is never stopped.
 */
public interface Host {
  Host NONE = new Host() {};

  /** The value of {@link #read} that stops a run which is waiting for input. */
  int STOP = -2;

  /** A host for a repeated run: it has no input or output, but stops when another host would. */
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

  /** Called now and then by work that has no figures to report. It may throw to stop that work. */
  default void check() {}

  /**
   * Whether the program's free names stand for values of another language. Such a run is measured
   * although its term is open.
   */
  default boolean ownsFreeNames() {
    return false;
  }

  /** Whether a free name stands for a foreign function, which the run should {@link #call}. */
  default boolean isFunction(Term.Free name) {
    return false;
  }

  /** Calls a foreign function. Returns its result, or null to leave the application as it is. */
  default @Nullable Term call(Term.Free function, Term argument) {
    return null;
  }

  /** The definitions whose calls go to {@link #called}. With any, the run skips no transition. */
  default List<Watch> watches() {
    return List.of();
  }

  default void called(String name, List<Glimpse> arguments) {}

  /** Prints a part of a result for a message. */
  default String show(Glimpse part) {
    return Printer.BACKSLASH.eliding(40).print(part.term());
  }

  /** The next byte of input, -1 at its end, or {@link #STOP}. */
  default int read() {
    return -1;
  }

  /** Takes a byte of output. Under {@link Io#BITS} it is the character 0 or 1. */
  default void write(int value) {}
}
