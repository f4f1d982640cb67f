package lam.view.steps;

import java.util.List;
import lam.request.Steps;
import lam.rewriting.Strategy;
import lam.view.names.Excerpt;
import lam.view.names.Vocabulary;
import lam.view.style.Marker;
import lam.view.style.Style;
import lam.write.Out;

/** Writes a reduction step by step, while it is being made. */
public interface StepsView {
  /** How many constructors of a term one line shows. */
  int BUDGET = 80;

  void add(Steps.Step step);

  void end(Steps.End end);

  /** A view that adds its lines to a list, as JSON for a page. */
  static StepsView rows(Excerpt excerpt, List<Object> rows) {
    return new StepLines(excerpt, new PageLayout(rows));
  }

  /**
   * The sentence that says which kind of normal form a reduction has reached, and after how many
   * steps.
   */
  static String reached(Steps.End end, Strategy strategy, long etaSteps) {
    return TextLayout.reached(end, strategy, etaSteps, false);
  }

  /**
   * A view that writes to {@code out}.
   *
   * @param excerpt what a line shows of a term; JSON has all of it
   * @param names for the comments on the last term, and on values of declared types
   */
  static StepsView of(
      Steps steps, Style style, Marker marker, Excerpt excerpt, Vocabulary names, Out out) {
    return switch (style.format()) {
      case JSON -> new JsonSteps(style, out);
      case LATEX -> new StepLines(excerpt, new LatexLayout(out));
      case TEXT, CSV -> new StepLines(excerpt, new TextLayout(out, style, marker, names, steps));
    };
  }
}
