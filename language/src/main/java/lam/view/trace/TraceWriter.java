package lam.view.trace;

import java.util.List;
import java.util.Map;
import lam.cost.StateView;
import org.jspecify.annotations.Nullable;

/** Writes a run state by state, as it goes. */
interface TraceWriter {
  /** A state's judgment, with the definitions of the type names that are new in it. */
  record Judged(String judgment, Map<String, ?> weights, List<String> definitions) {}

  void state(long number, StateView state, @Nullable Judged judged);

  default void end() {}
}
