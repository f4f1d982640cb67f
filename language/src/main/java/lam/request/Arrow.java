package lam.request;

import lam.term.Span;
import org.jspecify.annotations.Nullable;

/**
 * An operator between two terms of a written reduction, such as {@code =b>} or {@code <n*=}.
 *
 * @param form the kind of normal form that the arrow claims for the term after it
 */
public record Arrow(Rule rule, boolean isBackward, @Nullable Form form, Span place) {
  /** How one term leads to the other. */
  public enum Rule {
    ALPHA("a"),
    BETA("b"),
    ETA("e"),
    DEFINITIONS("d"),
    NORMAL_STEP("n"),
    APPLICATIVE_STEP("p"),
    STEPS("*"),
    NORMAL_STEPS("n*"),
    APPLICATIVE_STEPS("p*"),
    NORMALIZES("~");

    private final String sign;

    Rule(String sign) {
      this.sign = sign;
    }

    /** The arrow of this rule from left to right, such as {@code =b>}. */
    public String arrow() {
      return "=" + sign + ">";
    }

    /** Whether the rule stands for any number of steps. */
    public boolean isMany() {
      return sign.endsWith("*") || this == NORMALIZES;
    }

    private boolean hasDirection() {
      return this != ALPHA && this != DEFINITIONS && this != NORMALIZES;
    }
  }

  /** The kinds of normal forms. */
  public enum Form {
    /** No redex. */
    STRONG("s"),
    /** No redex outside an abstraction. */
    WEAK("w"),
    /** Abstractions around a variable with its arguments. */
    HEAD("h");

    private final String sign;

    Form(String sign) {
      this.sign = sign;
    }
  }

  /** The arrow with this spelling, or null if there is none. */
  public static @Nullable Arrow of(String text, Span place) {
    for (Rule rule : Rule.values()) {
      if (text.equals(rule.arrow())) {
        return new Arrow(rule, false, null, place);
      } else if (rule.hasDirection() && text.equals("<" + rule.sign + "=")) {
        return new Arrow(rule, true, null, place);
      }
      for (Form form : Form.values()) {
        if (text.equals("=" + rule.sign + ":" + form.sign + ">")) {
          return new Arrow(rule, false, form, place);
        }
      }
    }
    return null;
  }
}
