package lam.term;

import java.util.function.IntFunction;

/** The notation of plain text. Judgments written in it read back. */
record PlainNotation(Printer printer) implements Notation {

  @Override
  public String sign(Sign sign) {
    boolean ascii = printer.ascii();
    return switch (sign) {
      case EPSILON -> ascii ? "()" : "ε";
      case CONS -> ascii ? "::" : "·";
      case BIND -> ascii ? "<-" : "←";
      case ARROW -> ascii ? "->" : "→";
      case STAR -> ascii ? "*" : "★";
      case TURNSTILE -> ascii ? "|-" : "⊢";
      case MARKER -> "#";
      case HAS -> ":";
      case ELLIPSIS -> ascii ? "..." : "…";
    };
  }

  @Override
  public String name(String name) {
    return printer.name(name);
  }

  @Override
  public String numbered(char letter, long number) {
    return letter + Long.toString(number);
  }

  @Override
  public String superscript(String text) {
    if (printer.ascii() || !text.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return "^" + text;
    }
    var raised = new StringBuilder();
    text.chars().forEach(digit -> raised.append(SUPERSCRIPT_DIGITS.charAt(digit - '0')));
    return raised.toString();
  }

  @Override
  public String subscript(String digits) {
    if (printer.ascii()) {
      return "_" + digits;
    }
    var lowered = new StringBuilder();
    digits.chars().forEach(digit -> lowered.append((char) ('₀' + digit - '0')));
    return lowered.toString();
  }

  @Override
  public String term(Term term, IntFunction<String> outer, int budget) {
    return printer.eliding(budget).print(term, outer);
  }
}
