package lam.launcher.trace;

import java.util.List;
import java.util.Map;
import lam.cost.MachineKind;
import lam.cost.StateView;
import lam.launcher.console.Sink;
import lam.launcher.output.Format;
import lam.launcher.output.Style;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Writes a run state by state, as it goes. */
public interface TraceWriter {
  /** A state's judgment, with the definitions of the type names that are new in it. */
  record Typed(String judgment, Map<String, ?> weights, List<String> definitions) {}

  void state(long number, StateView state, @Nullable Typed typed);

  void end();

  static TraceWriter of(
      Sink out, Style style, MachineKind machine, boolean full, Map<String, Term> definitions) {
    if (style.format() == Format.JSON) {
      return new JsonTrace(out, style, machine);
    }
    return new TableTrace(out, style, machine, full, full ? Map.of() : definitions);
  }
}
