package lam.request;

import java.util.function.Supplier;
import lam.cost.Costs;

/** The world outside a run. The defaults have no input, drop output, and never stop it. */
public interface Host {
  Host NONE = new Host() {};

  /** What {@link #read} gives to stop a run that waits for input. */
  int STOP = -2;

  /** A host without input or output, which goes on as long as another one does. */
  static Host polling(Host other) {
    return new Host() {
      @Override
      public boolean proceed(Supplier<Costs> soFar) {
        return other.proceed(soFar);
      }

      @Override
      public void check() {
        other.check();
      }
    };
  }

  /** Called every few thousand transitions. Returning false stops the run. */
  default boolean proceed(Supplier<Costs> soFar) {
    return true;
  }

  /** Called now and then in work that has no figures to report so far. It throws to stop that. */
  default void check() {}

  /** The next byte of input, -1 at its end, or {@link #STOP}. */
  default int read() {
    return -1;
  }

  /** A byte of output; under {@link Io#BITS}, the character 0 or 1. */
  default void write(int value) {}
}
