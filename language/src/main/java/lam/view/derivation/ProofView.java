package lam.view.derivation;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import lam.request.Report;
import lam.term.Notation;
import lam.term.Term;
import lam.types.Derivation;
import lam.types.Proof;
import lam.types.Rule;
import lam.types.Type;
import lam.view.document.Document;
import lam.view.document.Fields;
import lam.view.document.Grid;
import lam.view.document.Part;
import lam.view.document.View;
import lam.view.style.Format;
import lam.view.style.Style;
import lam.write.JudgmentPrinter;
import org.jspecify.annotations.Nullable;

/** What a checked derivation proves. */
public record ProofView(Proof proof, Map<String, Object> figures, Style style) implements View {
  /** How many constructors of a term JSON shows in a judgment. */
  static final int JSON_BUDGET = 2000;

  /** How many constructors fit a few lines of a terminal. Half as many fit one line of LaTeX. */
  private static final int TEXT_BUDGET = 200;

  /** The most characters of a whole term. The longest numeral that is a result has 20 million. */
  private static final int MAX_CHARACTERS = 25_000_000;

  @Override
  public Document document() {
    return valid(this::judgment, meaning(), table(), style);
  }

  /**
   * The report on any valid certificate. {@code judgment} prints its conclusion within a budget.
   */
  static Document valid(IntFunction<String> judgment, String meaning, Grid figures, Style style) {
    int budget = style.format() == Format.LATEX ? TEXT_BUDGET / 2 : TEXT_BUDGET;
    return new Document()
        .add(new Part.Formula("valid: ", judgment.apply(budget)))
        .add(Part.note(meaning), figures);
  }

  private String judgment(int budget) {
    return judgment(style.notation(), budget, term -> term);
  }

  private String judgment(Notation notation, int budget, UnaryOperator<Term> shown) {
    return JudgmentPrinter.hurried(proof.system(), notation, budget, shown)
        .print(proof.root(), proof.names()::get);
  }

  /** Whether the judgment is that of a whole run: ⊢ t : ★, or by value ⊢₀ t : []. */
  private boolean isOfClosedTerm() {
    Derivation root = proof.root();
    return root.rule() != Rule.ST
        && root.term().reach() == 0
        && (proof.system().hasBelow()
            ? root.below().isZero() && root.type() instanceof Type.Multi type && type.isEmpty()
            : root.type() == Type.Star.STAR);
  }

  private String meaning() {
    if (isOfClosedTerm()) {

      return "The term halts on the " + proof.system().machine().title() + ", and its run has:";
    }
    return proof.root().rule() == Rule.ST
        ? "The run from this state halts, and has:"
        : "The derivation has these weights, and rules for these transitions:";
  }

  @Override
  public Fields fields() {
    var fields = new Fields().put("valid", true).put("system", proof.system().key());
    fields.put("judgment", judgment(JSON_BUDGET));
    if (isOfClosedTerm()) {
      fields.put("term", whole(proof.root().term(), style));
    }
    if (proof.system().isSplit()) {
      var input = new InputPlaces(proof);
      fields.put("input", input.terms(style.printer().eliding(JSON_BUDGET)));
      fields.put("input_in", judgment(style.notation(), JSON_BUDGET, input::marked));
      if (proof.root().rule() != Rule.ST) {
        fields.put("input_places", input.count()).put("input_at", input.positions());
      }
    }
    return fields.putAll(figures);
  }

  /**
   * Prints a term in full, or gives null if it is too long. A certificate shares subterms, so a few
   * entries can stand for billions of constructors.
   */
  static @Nullable String whole(Term term, Style style) {
    if (term.cappedSize() > Report.MAX_RESULT_SIZE) {
      return null;
    }
    String text = style.printer().print(term, index -> "#" + index, MAX_CHARACTERS);
    return text.length() > MAX_CHARACTERS ? null : text;
  }

  private Grid table() {
    var table = new Grid("ll");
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
    if (proof.system().isSplit()) {
      var input = new InputPlaces(proof);
      input
          .terms(style.printer().eliding(TEXT_BUDGET))
          .forEach(term -> table.row("the input", term));
      Notation plain =
          style.ascii() || style.format() == Format.LATEX ? Notation.ASCII : Notation.UNICODE;
      table.row("stands in", judgment(plain, TEXT_BUDGET, input::marked));
      if (proof.root().rule() != Rule.ST) {
        table.row("stands at", input.inWords());
      }
    }
    return table;
  }
}
