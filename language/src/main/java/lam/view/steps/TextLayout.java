package lam.view.steps;

import java.util.ArrayList;
import lam.request.Ending;
import lam.request.Steps;
import lam.rewriting.Strategy;
import lam.term.Printer;
import lam.view.names.Vocabulary;
import lam.view.style.Marker;
import lam.view.style.Prose;
import lam.view.style.Style;
import lam.write.Out;

/** A reduction as text, with the number of each step, and at the end what it came to. */
final class TextLayout implements Layout {
  private final Out out;
  private final Style style;
  private final Marker marker;
  private final Vocabulary vocabulary;
  private final Steps steps;
  private long etaSteps;

  TextLayout(Out out, Style style, Marker marker, Vocabulary vocabulary, Steps steps) {
    this.out = out;
    this.style = style;
    this.marker = marker;
    this.vocabulary = vocabulary;
    this.steps = steps;
  }

  @Override
  public Printer printer() {
    return style.printer();
  }

  @Override
  public void line(Steps.Step step, Relation relation, Printer.Marked text) {
    etaSteps += relation == Relation.ETA ? 1 : 0;
    out.print(style.padLeft(relation.isStep() ? Long.toString(step.number()) : "", 3) + "  ");
    out.print(
        style.ascii() ? style.padRight(relation.ascii, 7) : style.padRight(relation.unicode, 3));
    if (step.redex() != null) {
      out.println(
          marker.show(text)
              + (relation.isStep() ? vocabulary.valuesIn(step.term(), printer()) : ""));
    } else {
      var names = new ArrayList<>(vocabulary.captions(step.term(), printer()));
      names.removeIf(name -> printer().name(name).equals(text.inside()));
      out.println(text.inside() + style.comment(names));
    }
  }

  @Override
  public void end(Steps.End end) {
    if (end.ending() == Ending.HALTED) {
      out.println(style.words("\n" + reached(end, steps.strategy(), etaSteps, style.ascii())));
    }
  }

  static String reached(Steps.End end, Strategy strategy, long etaSteps, boolean ascii) {
    return form(end, strategy)
        + " after "
        + Prose.plural(end.last().number() - etaSteps, "β step")
        + (etaSteps == 0 ? "" : " and " + Prose.plural(etaSteps, ascii ? "eta step" : "η step"));
  }

  private static String form(Steps.End end, Strategy strategy) {
    if (!end.last().term().hasRedex()) {
      return "normal form";
    }
    return switch (strategy) {
      case HEAD -> "head normal form";
      case NAME -> "weak head normal form";
      case VALUE, NORMAL, APPLICATIVE -> "no call by value is left";
    };
  }
}
