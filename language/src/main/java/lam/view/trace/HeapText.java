package lam.view.trace;

import java.util.List;
import java.util.Map;
import lam.cost.CellView;
import lam.cost.ClosureView;
import lam.cost.StateView;
import lam.term.Notation;
import lam.term.Notation.Sign;
import lam.term.Term;
import lam.view.trace.CellNames.Held;
import lam.view.trace.CellNames.Pointer;

/** Writes the states of one run by need: cells have names such as c₁, and #c₁ is a marker. */
public final class HeapText {
  private final Notation notation;
  private final StateText.Detail detail;
  private final Abbreviations abbreviations;
  private final CellNames cells = new CellNames();

  /** The parameters are those of {@link StateText}. */
  public HeapText(Notation notation, StateText.Detail detail, Map<String, Term> definitions) {
    this.notation = notation;
    this.detail = detail;
    abbreviations = new Abbreviations(definitions);
  }

  public CellNames cells() {
    return cells;
  }

  /** The parts of the next state. Its definitions are the cells that are new or updated. */
  StateText.Parts of(StateView state) {
    List<String> definitions =
        cells.advance(state).written().stream()
            .filter(it -> it.content() != CellView.Content.EMPTY)
            .map(
                it ->
                    "%s = (%s, %s)".formatted(name(it.cell()), term(it), environment(it.entries())))
            .toList();
    String stack = StateText.join(state.stack(), this::stackEntry, notation, detail);
    return new StateText.Parts(
        term(state), environment(cells.pointers(state)), stack, null, definitions);
  }

  public String term(StateView state) {
    return notation.term(
        abbreviations.inside(state.term(), detail.term()),
        CellNames.naming(cells.pointers(state)),
        detail.term());
  }

  /** The term of a cell that is not empty. */
  public String term(Held cell) {
    return notation.term(
        abbreviations.in(cell.term(), detail.closure()),
        CellNames.naming(cell.entries()),
        detail.closure());
  }

  public String environment(List<Pointer> entries) {
    return StateText.join(
        entries,
        it -> "[" + notation.name(it.name()) + notation.sign(Sign.BIND) + name(it.cell()) + "]",
        notation,
        detail);
  }

  public String stackEntry(ClosureView entry) {
    String sign = entry instanceof CellView.Marker ? notation.sign(Sign.MARKER) : "";
    return sign + name(cells.number(entry));
  }

  private String name(long cell) {
    return notation.numbered('c', cell);
  }
}
