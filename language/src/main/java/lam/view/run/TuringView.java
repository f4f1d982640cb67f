package lam.view.run;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import lam.request.Turing;
import lam.request.Turing.Configuration;
import lam.view.document.Grid;
import lam.view.style.Latex;
import lam.view.style.Prose;
import lam.view.style.Style;
import org.jspecify.annotations.Nullable;

/**
 * A Turing machine's answer, where it ended, and the costs. Without an answer, a run was stopped.
 */
public record TuringView(@Nullable Boolean accepted, @Nullable Configuration end, ReportView view) {
  public String render() {
    Style style = view.style();
    String answer = accepted == null ? "" : accepted ? "accepted" : "rejected";
    return switch (style.format()) {
      case JSON ->
          view.fields()
                  .put("accepted", accepted)
                  .put("steps", end == null ? null : end.steps())
                  .put("state", end == null ? null : end.state())
                  .put("tapes", end == null ? null : end.tapes())
                  .json(style)
              + "\n";
      case LATEX ->
          Latex.document(
              rows(view.costs().row("the word is", answer.isEmpty() ? "undecided" : answer))
                  .latex());
      case TEXT, CSV ->
          Stream.of(
                  answer.isEmpty() ? "" : answer + "\n",
                  rows(new Grid("ll")).text(style),
                  view.costs().text(style))
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("\n"));
    };
  }

  private Grid rows(Grid table) {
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
