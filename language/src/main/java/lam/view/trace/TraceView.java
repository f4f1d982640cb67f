package lam.view.trace;

import java.util.Map;
import java.util.function.IntFunction;
import lam.cost.MachineKind;
import lam.cost.StateView;
import lam.request.TypedRun;
import lam.term.Printer;
import lam.term.Term;
import lam.types.TypeSystem;
import lam.types.Weight;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.view.style.Weights;
import lam.write.JudgmentPrinter;
import lam.write.NamedStep;
import lam.write.Out;
import lam.write.TypePrinter;
import org.jspecify.annotations.Nullable;

/** Writes a run state by state, as it goes. */
public final class TraceView {
  /** The parts of a type, and the constructors of a term, that keep a judgment within one cell. */
  private static final int LONGEST_TYPE = 8;

  private static final int TERM_BUDGET = 24;

  private final TraceWriter writer;
  private final @Nullable IntFunction<TraceWriter.Judged> judgments;
  private long number;

  /**
   * With {@code full}, nothing is elided and definitions are written out. With a typing of the same
   * run, each state gets its judgment.
   */
  public TraceView(
      MachineKind machine,
      Style style,
      boolean full,
      Map<String, Term> definitions,
      TypedRun.@Nullable Typed typing,
      Out out) {
    boolean json = style.format() == Format.JSON;
    writer =
        json
            ? (machine.isByNeed()
                ? new JsonHeapTrace(out, style)
                : new JsonTrace(out, style, machine))
            : new TableTrace(out, style, machine, full, full ? Map.of() : definitions);
    judgments = typing == null ? null : judgments(typing, style, full || json);
  }

  public void add(StateView state) {
    writer.state(
        number, state, judgments == null ? null : judgments.apply(Math.toIntExact(number)));
    number++;
  }

  public void end() {
    writer.end();
  }

  private static IntFunction<TraceWriter.Judged> judgments(
      TypedRun.Typed typing, Style style, boolean whole) {
    TypeSystem system = typing.proof().system();
    var names = new TypePrinter(system, style.notation(), LONGEST_TYPE);
    var printer =
        new JudgmentPrinter(style.notation(), names::print, whole ? Printer.MAX_SIZE : TERM_BUDGET);
    return state -> {
      NamedStep named = typing.judgment(state);
      Weight weight = named.step().weight();
      return new TraceWriter.Judged(
          printer.print(named.step(), named::name),
          style.format() == Format.JSON ? weight.figures(system) : Weights.BOTH.of(weight, system),
          names.takeDefinitions(whole ? Integer.MAX_VALUE : LONGEST_TYPE));
    };
  }
}
