package lam.view.steps;

import lam.request.Steps;
import lam.term.Occurrence;
import lam.term.Term;
import lam.view.names.Excerpt;
import lam.view.steps.Layout.Relation;
import org.jspecify.annotations.Nullable;

/**
 * Turns each step into up to three lines: the term as the last step left it, the same with the
 * definitions unfolded that hide its redex, and the same with the binders renamed that would
 * capture.
 */
final class StepLines implements StepsView {
  private final Excerpt excerpt;
  private final Layout layout;
  private Relation next = Relation.FIRST;

  StepLines(Excerpt excerpt, Layout layout) {
    this.excerpt = excerpt;
    this.layout = layout;
  }

  @Override
  public void end(Steps.End end) {
    layout.end(end);
  }

  @Override
  public void add(Steps.Step step) {
    Occurrence redex = step.redex();
    if (redex == null) {
      line(step, next, Occurrence.whole(step.term()), false);
      return;
    }
    Occurrence hiding = hiding(redex);
    if (hiding != null) {
      line(step, next, hiding, false);
    }
    line(step, hiding == null ? next : Relation.DEFINITION, redex, true);
    if (step.renamed() != null) {
      Term renamed = redex.replace(step.renamed());
      line(step, Relation.ALPHA, Occurrence.at(renamed, redex.position()), true);
    }
    next = step.isEta() ? Relation.ETA : Relation.BETA;
  }

  /**
   * The subterm to mark before unfolding: the outermost definition around the redex, or else the
   * redex itself if its function is a definition. It is null if no definition hides the redex.
   */
  private @Nullable Occurrence hiding(Occurrence redex) {
    Occurrence found =
        redex.term() instanceof Term.App call && excerpt.isNamed(call.function()) ? redex : null;
    for (Occurrence at = redex; at != null; at = at.parent()) {
      found = at.term().reach() == 0 && excerpt.isNamed(at.term()) ? at : found;
    }
    return found;
  }

  private void line(Steps.Step step, Relation relation, Occurrence at, boolean opened) {
    layout.line(step, relation, excerpt.around(at, opened, layout.printer()));
  }
}
