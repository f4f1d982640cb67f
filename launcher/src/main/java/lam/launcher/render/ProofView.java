package lam.launcher.render;

import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lam.syntax.Dag;
import lam.syntax.Term;
import lam.syntax.Terms;
import lam.types.Derivation;
import lam.types.JudgmentPrinter;
import lam.types.Proof;
import lam.types.Rule;
import lam.types.Type;
import lam.types.TypeSystem;

/** What a checked derivation proves. */
public record ProofView(Proof proof, Map<String, Object> figures, Style style) {
  private static final int TERM_BUDGET = 2000;

  /** What fits a few lines of a terminal. */
  private static final int TEXT_BUDGET = 200;

  public String render() {
    return switch (style.format()) {
      case JSON -> json() + "\n";
      case LATEX ->
          Latex.document(
              "\\begin{tabular}{l}\n$"
                  + judgment(100)
                  + "$\\\\[2ex]\n"
                  + table().latex()
                  + "\\end{tabular}");
      case TEXT, CSV ->
          "valid: "
              + judgment(TEXT_BUDGET)
              + "\n\n"
              + style.words(meaning())
              + "\n"
              + table().text(style);
    };
  }

  private String judgment(int budget) {
    return JudgmentPrinter.standalone(proof.system(), style.notation(), budget)
        .print(proof.root(), proof.names()::get);
  }

  private boolean isOfClosedTerm() {
    Derivation root = proof.root();
    return root.rule() != Rule.ST && root.term().reach() == 0 && root.type() == Type.Star.STAR;
  }

  private String meaning() {
    if (isOfClosedTerm()) {
      return "The term halts on the "
          + (proof.system() == TypeSystem.MULTI ? "KAM" : "Space KAM")
          + ", and its run has:";
    }
    return proof.root().rule() == Rule.ST
        ? "The run from this state halts, and has:"
        : "The derivation has these weights, and rules for these transitions:";
  }

  private String json() {
    var fields = new Fields().put("valid", true).put("system", proof.system().key());
    fields.put("judgment", judgment(TERM_BUDGET));
    if (isOfClosedTerm()) {
      fields.put("term", style.whole(proof.root().term()));
    }
    if (proof.system() == TypeSystem.SPLIT) {
      fields.put("input", inputs());
    }
    return fields.putAll(figures).json(style);
  }

  private Table table() {
    var table = new Table("ll");
    figures.forEach(
        (key, value) -> {
          if (value instanceof Map<?, ?> parts) {
            table.row(
                key,
                parts.entrySet().stream()
                    .map(it -> it.getValue() + " " + it.getKey())
                    .collect(Collectors.joining(", ")));
          } else {
            table.row(key.equals("beta") ? "β steps" : key, value);
          }
        });
    if (proof.system() == TypeSystem.SPLIT) {
      inputs().forEach(input -> table.row("the input", input));
    }
    return table;
  }

  /** The largest subterms that are coloured as input. Split figures hold for this colouring. */
  private List<String> inputs() {
    var inputs = new LinkedHashSet<Term>();
    var seen = new IdentityHashMap<Term, Boolean>();
    List<Derivation> subjects =
        proof.root().rule() == Rule.ST
            ? proof.steps().stream()
                .filter(it -> it.rule() == Rule.CL || it.rule() == Rule.ST)
                .toList()
            : List.of(proof.root());
    for (Derivation subject : subjects) {
      Dag.<Term, Boolean>fold(
          subject.term(),
          seen,
          term -> proof.isInput().test(term) ? List.of() : Terms.children(term),
          (term, _) -> proof.isInput().test(term) && inputs.add(term));
    }
    return inputs.stream().map(style.printer().eliding(TERM_BUDGET)::print).toList();
  }
}
