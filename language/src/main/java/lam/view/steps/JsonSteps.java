package lam.view.steps;

import lam.request.Ending;
import lam.request.Steps;
import lam.view.document.Fields;
import lam.view.style.Style;
import lam.write.Json;
import lam.write.Out;

/**
 * Writes a line of JSON for each term. The last line says if the reduction is proved never to end.
 */
record JsonSteps(Style style, Out out) implements StepsView {
  @Override
  public void add(Steps.Step step) {
    if (step.redex() != null) {
      fields(step).write(style, out);
    }
  }

  @Override
  public void end(Steps.End end) {
    boolean endless = end.ending() == Ending.CYCLE || end.endless() != null;
    fields(end.last()).putKnown("endless", endless ? true : null).write(style, out);
  }

  private Fields fields(Steps.Step step) {
    return new Fields()
        .put("step", step.number())
        .put("term", new Json.Printed(step.term(), style.printer()))
        .put("rule", step.rule());
  }
}
