package lam.term;

import java.util.List;
import java.util.function.IntFunction;

/** How to write terms, states and judgments: in Unicode, in ASCII, or in some markup. */
public interface Notation {
  Notation UNICODE = new PlainNotation(Printer.UNICODE);
  Notation ASCII = new PlainNotation(Printer.ASCII);

  String SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** The Greek letters that have LaTeX commands, except λ. */
  String GREEK = "αβγδεζηθικμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

  List<String> GREEK_NAMES =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa mu nu xi pi rho sigma tau"
                  + " upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega")
              .split(" "));

  /** Other characters of names that LaTeX has commands for. */
  String SYMBOLS = "∧∨¬⊤⊥×∘⊕⊗∀∃≤≥ℓ";

  List<String> SYMBOL_NAMES =
      List.of("wedge vee neg top bot times circ oplus otimes forall exists leq geq ell".split(" "));

  /** The paper's signs. */
  enum Sign {
    EPSILON,
    CONS,
    BIND,
    ARROW,
    STAR,
    TURNSTILE,
    /** The colon of x:M. */
    HAS,
    ELLIPSIS,
    /** The # of an update marker. */
    MARKER
  }

  String sign(Sign sign);

  /** A user's name for a variable. */
  String name(String name);

  /** A generated name, such as e₁. */
  String numbered(char letter, long number);

  /** A number or a pair of them, raised. */
  String superscript(String text);

  /** A number, lowered. */
  String subscript(String digits);

  /** A term whose free index i is called {@code outer.apply(i)}, elided after the budget. */
  String term(Term term, IntFunction<String> outer, int budget);
}
