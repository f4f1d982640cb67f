package lam.service;

import java.util.function.Consumer;
import lam.data.StateView;

/**
 * Runs programs in the context that the calling thread has entered. It is a service of the
 * instrument {@link #INSTRUMENT}. Faulty programs throw a {@link lam.syntax.Fault}.
 */
public interface Evaluator {
  String INSTRUMENT = "lam-evaluator";

  /** Running the same {@code program} object again reuses its nodes and compiled code. */
  Report run(Program program, Settings settings, Host host);

  /** Runs one transition at a time, and shows each state, the first and the last included. */
  Report trace(Program program, Settings settings, Host host, Consumer<StateView> states);
}
