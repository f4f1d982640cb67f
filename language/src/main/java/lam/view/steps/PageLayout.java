package lam.view.steps;

import java.util.List;
import lam.request.Steps;
import lam.term.Printer;
import lam.view.document.Fields;

/** A reduction as rows, for a page to lay out. */
record PageLayout(List<Object> rows) implements Layout {
  @Override
  public Printer printer() {
    return Printer.UNICODE;
  }

  @Override
  public void line(Steps.Step step, Relation relation, Printer.Marked text) {
    rows.add(
        new Fields()
            .put("step", step.number())
            .put("relation", relation.unicode)
            .put(
                "text",
                step.redex() == null
                    ? List.of(text.inside())
                    : List.of(text.before(), text.inside(), text.after()))
            .map());
  }

  @Override
  public void end(Steps.End end) {}
}
