package lam.view.trace;

import java.util.List;
import lam.cost.CellView;
import lam.cost.ClosureView;
import lam.cost.StateView;
import lam.request.Report;
import lam.term.Keyword;
import lam.term.Term;
import lam.view.document.Fields;
import lam.view.style.Style;
import lam.view.trace.CellNames.Held;
import lam.view.trace.CellNames.Pointer;
import lam.write.Out;
import org.jspecify.annotations.Nullable;

/** A trace by need, as one line of JSON for each state, with what has changed in the heap. */
final class JsonHeapTrace implements TraceWriter {
  private final Out out;
  private final Style style;
  private final CellNames cells = new CellNames();

  JsonHeapTrace(Out out, Style style) {
    this.out = out;
    this.style = style;
  }

  @Override
  public void state(long number, StateView state, @Nullable Judged judged) {
    CellNames.Changes changes = cells.advance(state);
    var written = new Fields();
    changes.written().forEach(cell -> written.put(name(cell.cell()), content(cell).map()));
    Fields line =
        closure(new Fields().put("step", number), state.term(), cells.pointers(state))
            .putEach("stack", state.stack(), this::stackEntry)
            .put("size", state.size())
            .put("transition", state.next() == null ? null : state.next().key())
            .put("cells", written)
            .put("freed", changes.freed().stream().map(JsonHeapTrace::name).toList());
    out.println(line.json(style));
  }

  private Fields stackEntry(ClosureView entry) {
    String key = entry instanceof CellView.Marker ? "marker" : "cell";
    return new Fields().put(key, name(cells.number(entry)));
  }

  private Fields content(Held cell) {
    var fields = new Fields().put("content", Keyword.of(cell.content()));
    return cell.content() == CellView.Content.EMPTY
        ? fields
        : closure(fields, cell.term(), cell.entries());
  }

  private Fields closure(Fields fields, Term term, List<Pointer> entries) {
    boolean isWritten = term.cappedSize() <= Report.MAX_RESULT_SIZE;
    return fields
        .put("term", isWritten ? style.printer().print(term, CellNames.naming(entries)) : null)
        .putEach(
            "environment",
            entries,
            it ->
                new Fields()
                    .put("name", style.printer().name(it.name()))
                    .put("cell", name(it.cell())));
  }

  private static String name(long cell) {
    return "c" + cell;
  }
}
