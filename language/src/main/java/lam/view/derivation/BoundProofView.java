package lam.view.derivation;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lam.term.Notation;
import lam.term.Notation.Sign;
import lam.types.BoundProof;
import lam.types.BoundProof.Step;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.document.View;
import lam.view.style.Format;
import lam.view.style.Style;

/**
 * What a checked derivation in bound types proves.
 *
 * @param full whether to list its sets and judgments too
 */
public record BoundProofView(BoundProof proof, Style style, boolean full) implements View {
  /** A listing shows at most this many constructors of a term, elements of a set, or arrows. */
  private static final int LISTED = 40;

  @Override
  public Document document() {
    Document document = ProofView.valid(this::conclusion, meaning(), table(), style);
    Grid sets = full ? sets() : new Grid("");
    return document
        .add(sets.isEmpty() ? null : new Part.Listing(sets))
        .add(full ? new Part.Listing(steps()) : null);
  }

  private String conclusion(int budget) {
    return judgment(proof.steps().get(proof.root()), budget);
  }

  private String meaning() {
    String runs = proof.family() == null ? "the term's run" : "the program's run on any input";
    return "On the Space KAM, no state of %s is larger than this space%s:"
        .formatted(runs, proof.mayHalt() ? "" : ", and the run never ends");
  }

  private Grid table() {
    var table = new Grid("ll").row("space", proof.space());
    if (proof.family() != null) {
      table.row("inputs", proof.family().start() + ", all " + proof.family().words());
    }
    return table.row("judgments", proof.steps().size());
  }

  @Override
  public Fields fields() {
    return new Fields()
        .put("valid", true)
        .put("system", BoundProof.SYSTEM)
        .put("judgment", conclusion(ProofView.JSON_BUDGET))
        .put("term", ProofView.whole(proof.program(), style))
        .put("inputs", proof.family() == null ? null : proof.family().name())
        .put("space", proof.space().toBigInteger());
  }

  /** Defines each set by a name, since a set may be recursive: it can occur in its own elements. */
  private Grid sets() {
    var table = new Grid("lll");
    for (int i = 0; i < proof.types().size(); i++) {
      if (proof.types().get(i) instanceof BoundProof.Set set) {
        int[] elements = set.elements();
        String listed = listed(elements.length, n -> type(elements[n]));
        String braces = style.format() == Format.LATEX ? "\\{%s\\}" : "{%s}";
        table.row(new Part.Formula(type(i)), "=", new Part.Formula(braces.formatted(listed)));
      }
    }
    return table;
  }

  private Grid steps() {
    var table = new Grid("rlll").row("", "rule", "from", "judgment");
    for (int i = 0; i < proof.steps().size(); i++) {
      Step step = proof.steps().get(i);
      table.row(
          i,
          step.rule().label(),
          new Part.Formula(
              listed(step.premises().length, n -> Integer.toString(step.premises()[n]))),
          new Part.Formula(judgment(step, LISTED)));
    }
    return table;
  }

  private String listed(int count, IntFunction<String> item) {
    return IntStream.range(0, Math.min(count, LISTED + 1))
        .mapToObj(n -> n == LISTED ? style.notation().sign(Sign.ELLIPSIS) : item.apply(n))
        .collect(Collectors.joining(", "));
  }

  /**
   * Prints a judgment. Its free variables are called by their indices, since one step may serve
   * under binders of different names.
   */
  private String judgment(Step step, int budget) {
    Notation notation = style.notation();
    IntFunction<String> names = index -> "v" + index;
    String context =
        listed(
            step.variables().length,
            n ->
                notation.name(names.apply(step.variables()[n]))
                    + notation.sign(Sign.HAS)
                    + type(step.sets()[n]));
    return String.join(
            " ",
            context,
            notation.sign(Sign.TURNSTILE),
            notation.term(step.term(), names, budget),
            ":",
            type(step.type()))
        .strip();
  }

  private String type(int number) {
    Notation notation = style.notation();
    var text = new StringBuilder();
    int at = number;
    for (int n = 0; n < LISTED && proof.types().get(at) instanceof BoundProof.Arrow arrow; n++) {
      text.append(type(arrow.set())).append(' ').append(notation.sign(Sign.ARROW)).append(' ');
      at = arrow.result();
    }
    return text
        + switch (proof.types().get(at)) {
          case BoundProof.Star _ -> notation.sign(Sign.STAR);
          case BoundProof.Arrow _ -> notation.sign(Sign.ELLIPSIS);
          case BoundProof.Set set ->
              notation.numbered('M', at) + notation.superscript(set.size().toString());
        };
  }
}
