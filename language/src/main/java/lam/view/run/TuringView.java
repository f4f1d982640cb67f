package lam.view.run;

import lam.request.Turing;
import lam.request.Turing.Configuration;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.document.View;
import lam.view.style.Format;
import lam.view.style.Prose;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/**
 * A Turing machine's answer, its last configuration, and the costs of its run.
 *
 * @param accepted null if the run was stopped before it had an answer
 */
public record TuringView(@Nullable Boolean accepted, @Nullable Configuration end, ReportView view)
    implements View {
  @Override
  public Style style() {
    return view.style();
  }

  @Override
  public Document document() {
    String answer = accepted == null ? "undecided" : accepted ? "accepted" : "rejected";
    // A paper gets all of it as one table.
    return style().format() == Format.LATEX
        ? new Document().add(withConfiguration(view.costs().row("the word is", answer)))
        : new Document()
            .add(accepted == null ? null : Part.note(answer))
            .add(withConfiguration(new Grid("ll")))
            .add(view.costs());
  }

  @Override
  public Fields fields() {
    return view.fields()
        .put("accepted", accepted)
        .put("steps", end == null ? null : end.steps())
        .put("state", end == null ? null : end.state())
        .put("tapes", end == null ? null : end.tapes());
  }

  private Grid withConfiguration(Grid table) {
    if (end != null) {
      table.row("steps", end.steps()).row("state", Prose.visible(end.state()));
      for (int t = 0; t < end.tapes().size(); t++) {
        String tape = end.tapes().get(t);
        table.row(
            end.tapes().size() == 1 ? "tape" : "tape " + (t + 1),
            tape.isEmpty() ? Turing.BLANK : Prose.visible(tape));
      }
    }
    return table;
  }
}
