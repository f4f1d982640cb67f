package lam.request;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lam.cost.StateView;
import lam.term.Term;

/**
 * Runs programs in the context that the calling thread has entered. It is a service of the
 * instrument {@link #INSTRUMENT}. Faulty programs throw a {@link lam.term.Fault}.
 */
public interface Evaluator {
  String INSTRUMENT = "lam-evaluator";

  /** Running the same {@code program} object again reuses its nodes and compiled code. */
  Report run(Program program, Settings settings, Host host);

  /** Runs one transition at a time, and shows each state, the first and the last included. */
  Report trace(Program program, Settings settings, Host host, Consumer<StateView> states);

  /** Runs the Space KAM twice: for the costs and the work, and then up to the peak. */
  SpaceProfile profile(Program program, Settings settings, Host host);

  /** The sizes over a run, with one point for each stretch of {@code every} transitions. */
  List<Sample> curve(Program program, Settings settings, Host host, long every);

  /** Makes definitions known to debuggers, whose consoles may then use them. */
  void publish(Map<String, Term> definitions);

  /** The largest size in the stretch that ends with this state. */
  record Sample(long state, BigInteger size) {}
}
