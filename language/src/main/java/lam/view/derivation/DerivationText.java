package lam.view.derivation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import lam.term.Notation;
import lam.term.Printer;
import lam.types.Proof;
import lam.types.Rule;
import lam.view.derivation.Collapsing.Shown;
import lam.view.style.Prose;
import lam.view.style.Style;
import lam.view.style.Weights;
import lam.write.JudgmentPrinter;
import lam.write.NamedStep;
import lam.write.Out;
import lam.write.TypePrinter;
import org.jspecify.annotations.Nullable;

/**
 * A derivation for a terminal, conclusion first. A step's only premise is the next line; several
 * premises branch off beneath it.
 */
public record DerivationText(Proof proof, Style style, Weights weights, boolean full) {
  /**
   * Without {@code --full}, a derivation is folded to a few screens: this many steps, under this
   * many nested branchings.
   */
  private static final int STEPS = 120;

  private static final int BRANCHINGS = 12;

  /** The constructors of a term, and the parts of a type, that keep a judgment on one line. */
  private static final int TERM_BUDGET = 24;

  private static final int LONGEST_TYPE = 8;
  private static final int DEFINITIONS = 60;

  /** Beyond this depth, lines have a number in place of more indentation. */
  private static final int DEEPEST = 40;

  private record Line(@Nullable Shown step, int hidden, String first, String rest, int depth) {}

  public void write(Out out) {
    var types = new TypePrinter(proof.system(), style.notation(), LONGEST_TYPE);
    var judgments =
        new JudgmentPrinter(style.notation(), types::print, full ? Printer.MAX_SIZE : TERM_BUDGET);
    Shown root =
        full
            ? Collapsing.open(proof, Integer.MAX_VALUE, Integer.MAX_VALUE)
            : Collapsing.open(proof, STEPS, BRANCHINGS);
    Map<String, String> widest = weights.of(proof.root().weight(), proof.system());
    int ruleWidth = style.ascii() ? 10 : 6;
    out.println(columns("rule", ruleWidth, widest.keySet(), widest) + "judgment");
    boolean folded = false;
    var todo = new ArrayDeque<>(List.of(new Line(root, 0, "", "", 0)));
    while (!todo.isEmpty()) {
      Line line = todo.pop();
      String tree = line.first + (line.depth > DEEPEST ? "(" + line.depth + ") " : "");
      if (line.step == null) {
        folded = true;
        String dots = style.notation().sign(Notation.Sign.ELLIPSIS);
        out.println(
            columns("", ruleWidth, Collections.nCopies(widest.size(), ""), widest)
                + tree
                + dots
                + " "
                + Prose.plural(line.hidden, "premise"));
      } else {
        NamedStep place = line.step.place;
        Rule rule = place.step().rule();
        Collection<String> shown = weights.of(place.step().weight(), proof.system()).values();
        out.println(
            columns(style.ascii() ? rule.key() : rule.label(), ruleWidth, shown, widest)
                + tree
                + judgments.print(place.step(), place::name));
        premises(line, line.step).reversed().forEach(todo::push);
      }
    }
    List<String> definitions = types.takeDefinitions(full ? Integer.MAX_VALUE : DEFINITIONS);
    out.print(definitions.isEmpty() ? "" : "\nwhere\n");
    definitions.forEach(definition -> out.println("  " + definition));
    if (folded || types.hasUndefinedNames()) {
      out.println("\nParts are folded; --full shows everything.");
    }
  }

  private List<Line> premises(Line line, Shown step) {
    int count = step.premises.size() + Math.min(1, step.hidden());
    var lines = new ArrayList<Line>();
    for (int i = 0; i < count; i++) {
      Shown premise = i < step.premises.size() ? step.premises.get(i) : null;
      int depth = line.depth + (count > 1 ? 1 : 0);
      boolean indent = count > 1 && depth <= DEEPEST;
      boolean last = i == count - 1;
      String branch = last ? (style.ascii() ? "` " : "└ ") : (style.ascii() ? "+ " : "├ ");
      String below = last ? "  " : (style.ascii() ? ": " : "│ ");
      lines.add(
          new Line(
              premise,
              step.hidden(),
              line.rest + (indent ? branch : ""),
              line.rest + (indent ? below : ""),
              depth));
    }
    return lines;
  }

  /** No weight is larger than the conclusion's, so that sets the widths. */
  private String columns(
      String rule, int ruleWidth, Collection<String> cells, Map<String, String> widest) {
    var text = new StringBuilder(style.padRight(rule, ruleWidth)).append("  ");
    Iterator<String> cell = cells.iterator();
    widest.forEach(
        (name, value) ->
            text.append(style.padLeft(cell.next(), Math.max(name.length(), value.length())))
                .append("  "));
    return text.toString();
  }
}
