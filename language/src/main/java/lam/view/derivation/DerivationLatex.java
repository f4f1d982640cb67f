package lam.view.derivation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import lam.types.Derivation;
import lam.types.Proof;
import lam.types.Rule;
import lam.types.TypeSystem;
import lam.view.derivation.Collapsing.Shown;
import lam.view.style.Latex;
import lam.view.style.Weights;
import lam.write.JudgmentPrinter;
import lam.write.Out;
import lam.write.TypePrinter;

/**
 * A derivation in the paper's look. One that would outgrow a page is cut into pieces, each named π
 * with a number.
 */
public final class DerivationLatex {
  /** Without {@code --full}, at most this many steps are shown, and the limits below apply. */
  private static final int STEPS = 400;

  /**
   * The constructors of a term in a judgment. Even {@code --full} has a limit, since TeX's boxes
   * have a greatest width.
   */
  private static final int TERM_BUDGET = 30;

  private static final int FULL_TERM_BUDGET = 300;

  /**
   * A type with more stars and multisets than this is shown by a name, which is defined on a later
   * page.
   */
  private static final int LONGEST_TYPE = 8;

  private static final int DEFINITIONS = 200;
  private static final int LINES_PER_PAGE = 40;

  /**
   * A piece has about this many steps, so that it fits a page. This also bounds the recursion here.
   */
  private static final int PIECE = 16;

  /** At most this many branches of a piece stand side by side. */
  private static final int COLUMNS = 3;

  /**
   * Under {@code --full}, a piece is this many times larger, which TeX's dimensions can still hold.
   */
  private static final int FULL_SCALE = 3;

  private static final int PREMISES_PER_ROW = 12;

  /**
   * A macro for one inference, with the arguments of proof.sty's infer. It has its own name, since
   * other packages define infer differently.
   */
  private static final String INFER =
      """
      \\providecommand{\\laminfer}[3][]{\\vbox{\\offinterlineskip\\ialign{\\hfil$##$\\hfil&$##$\\hfil\\cr
        #3&\\cr\\noalign{\\kern3pt}\\omit\\hrulefill&\\smash{\\lower.5ex\\hbox{\\,\\scriptsize$#1$}}\\cr
        \\noalign{\\kern3pt}#2&\\cr}}}
      """;

  private final Proof proof;
  private final Weights weights;
  private final boolean full;
  private final TypePrinter types;
  private final JudgmentPrinter judgments;
  private final List<Shown> pieces = new ArrayList<>();

  public DerivationLatex(Proof proof, Weights weights, boolean full) {
    this.proof = proof;
    this.weights = weights;
    this.full = full;
    types = new TypePrinter(proof.system(), Latex.NOTATION, LONGEST_TYPE);
    judgments =
        new JudgmentPrinter(Latex.NOTATION, types::print, full ? FULL_TERM_BUDGET : TERM_BUDGET);
  }

  public void write(Out out) {
    out.print(Latex.begin(INFER));
    if (weights == Weights.BOTH && proof.system().hasIndices()) {
      out.println("% The space weight stands above each turnstile, and the time weight below it.");
    }
    if (proof.system().hasBelow()) {
      out.println("% After each turnstile stands the size of the stack and the dump.");
    }
    pieces.add(Collapsing.open(proof, full ? Integer.MAX_VALUE : STEPS, Integer.MAX_VALUE));
    for (int i = 0; i < pieces.size(); i++) {
      String name = i == 0 ? "" : "\\pi_{" + i + "} = ";
      out.print(Latex.page("$" + name + tree(pieces.get(i), piece(pieces.get(i)), "") + "$"));
    }
    List<String> definitions = types.takeDefinitions(full ? Integer.MAX_VALUE : DEFINITIONS);
    for (int i = 0; i < definitions.size(); i += LINES_PER_PAGE) {
      var page = new StringBuilder("\\parbox{\\linewidth}{\\raggedright\n");
      for (String line : definitions.subList(i, Math.min(definitions.size(), i + LINES_PER_PAGE))) {
        page.append('$').append(line.replace(", ", ",\\allowbreak\n")).append("$\\par\n");
      }
      out.print(Latex.page(page + "}"));
    }
    out.print(Latex.end());
  }

  /** The steps that are written out in the piece that starts here. */
  private Set<Shown> piece(Shown root) {
    int scale = full ? FULL_SCALE : 1;
    var inside = new ArrayList<>(List.of(root));
    int columns = 1;
    for (int i = 0; i < inside.size(); i++) {
      List<Shown> premises = inside.get(i).premises;
      // The first premise stands above its conclusion, and each other one takes a new column.
      for (int k = 0; k < premises.size(); k++) {
        boolean isAxiom = premises.get(k).premises.isEmpty();
        if ((isAxiom || inside.size() < scale * PIECE) && (k == 0 || columns < scale * COLUMNS)) {
          inside.add(premises.get(k));
          columns += Math.min(k, 1);
        }
      }
    }
    return Set.copyOf(inside);
  }

  private String tree(Shown step, Set<Shown> piece, String indent) {
    if (!piece.contains(step)) {
      pieces.add(step);
      return "\\pi_{" + (pieces.size() - 1) + "}";
    }
    var premises = new StringBuilder();
    for (int i = 0; i < step.premises.size(); i++) {
      premises.append(i == 0 ? "" : i % PREMISES_PER_ROW == 0 ? " \\\\" : " \\quad");
      premises
          .append('\n')
          .append(indent)
          .append("  ")
          .append(tree(step.premises.get(i), piece, indent + "  "));
    }
    premises.append(
        step.hidden() == 0 ? "" : step.premises.isEmpty() ? "\\vdots" : " \\quad\\cdots");
    String above =
        step.premises.size() > PREMISES_PER_ROW
            ? "\\begin{array}[b]{c}" + premises + "\\end{array}"
            : premises.toString();
    Derivation derivation = step.place.step();
    return "\\laminfer[%s]{%s}{%s}"
        .formatted(
            label(derivation.rule()),
            judgments.print(derivation, step.place::name, turnstile(derivation)),
            above);
  }

  private String turnstile(Derivation step) {
    List<String> shown = List.copyOf(weights.of(step.weight(), proof.system()).values());
    String below = shown.size() > 1 ? "_{" + shown.getLast() + "}" : "";
    String weighted = "\\mathop{\\vdash}\\limits^{" + shown.getFirst() + "}" + below;
    return proof.system().hasBelow()
        ? "\\mathrel{" + weighted + "\\!{}" + judgments.below(step) + "}"
        : "\\mathrel{" + weighted + "}";
  }

  private static String label(Rule rule) {
    return (TypeSystem.BY_VALUE.has(rule) ? "\\textsc{v-}" : "\\textsc{t-}")
        + switch (rule) {
          case LAM_STAR -> "\\lambda_\\star";
          case LAM_1 -> "\\lambda_1";
          case LAM_2 -> "\\lambda_2";
          case LAM -> "\\lambda";
          case APP_1 -> "@_1";
          case APP_2 -> "@_2";
          case APP, V_APP -> "@";
          default -> "\\textsc{" + rule.key().substring("T-".length()) + "}";
        };
  }
}
