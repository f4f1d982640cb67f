package lam.view.trace;

import java.util.List;
import lam.cost.ClosureView;
import lam.cost.Figures;
import lam.cost.MachineKind;
import lam.cost.StateView;
import lam.request.Report;
import lam.term.Term;
import lam.view.document.Fields;
import lam.view.style.Style;
import lam.view.trace.Environments.Entry;
import lam.view.trace.Environments.Named;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/** A trace as one line of JSON for each state. Nothing is elided. */
final class JsonTrace implements TraceWriter {
  private final Out out;
  private final Style style;
  private final MachineKind machine;
  private final Environments environments = new Environments();

  JsonTrace(Out out, Style style, MachineKind machine) {
    this.out = out;
    this.style = style;
    this.machine = machine;
  }

  @Override
  public void state(long number, StateView state, @Nullable Judged judged) {
    List<Entry> entries = environments.entries(state.environment());
    var line = new Fields().put("step", number).put("term", term(state.term(), entries));
    if (machine.has(MachineKind.Ability.SPACE)) {
      line.put("environment", environment(entries));
      line.put("stack", stack(machine.isByValue() ? state.stackAboveDump() : state.stack()));
    }
    if (machine.isByValue()) {
      line.put("dump", state.dump(Integer.MAX_VALUE).stream().map(this::pair).toList());
    }
    line.put("size", state.size());
    if (state.split() != null) {
      line.put("split", Figures.of(state.split()));
    }
    line.put("transition", state.next() == null ? null : state.next().key());
    var fresh = new Fields();
    environments.takeFresh().forEach((n, list) -> fresh.put("e" + n, environment(list)));
    if (!fresh.map().isEmpty()) {
      line.put("environments", fresh);
    }
    if (judged != null) {
      line.put("judgment", judged.judgment()).put("weights", judged.weights());
      line.put("types", judged.definitions());
    }
    out.println(line.json(style));
  }

  private @Nullable String term(Term term, List<Entry> entries) {
    return term.cappedSize() > Report.MAX_RESULT_SIZE
        ? null
        : style.printer().print(term, index -> Environments.nameOf(entries, index));
  }

  private List<Object> stack(List<? extends ClosureView> closures) {
    return closures.stream().map(c -> closure(new Fields(), environments.name(c))).toList();
  }

  private Object pair(StateView.Waiting pair) {
    return new Fields()
        .put("closure", closure(new Fields(), environments.name(pair.function())))
        .put("stack", stack(pair.stack()))
        .map();
  }

  private List<Object> environment(List<Entry> entries) {
    return entries.stream()
        .map(e -> closure(new Fields().put("name", style.printer().name(e.name())), e.closure()))
        .toList();
  }

  private Object closure(Fields fields, Named closure) {
    long number = closure.environment();
    return fields
        .put("term", term(closure.term(), closure.entries()))
        .put("environment", number == Environments.EMPTY ? null : "e" + number)
        .map();
  }
}
