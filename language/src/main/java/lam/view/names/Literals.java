package lam.view.names;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Finds lists, bytes, strings and Scott numerals in terms. */
final class Literals {
  private Literals() {}

  /** λz.z h t, where h and t do not use z. */
  record Cell(Term head, Term tail) {}

  static @Nullable Cell cell(Term term) {
    return term instanceof Term.Lam lam
            && lam.body() instanceof Term.App whole
            && whole.function() instanceof Term.App first
            && isIndex(first.function(), 0)
            && Constructor.isOutside(first.argument(), 1)
            && Constructor.isOutside(whole.argument(), 1)
        ? new Cell(first.argument(), whole.argument())
        : null;
  }

  private static boolean isIndex(Term term, int index) {
    return term instanceof Term.Var x && x.index() == index;
  }

  private static @Nullable Term underTwo(Term term) {
    return term instanceof Term.Lam x && x.body() instanceof Term.Lam y ? y.body() : null;
  }

  /** 0 for λx.λy.x, 1 for λx.λy.y, and else -1. */
  static int bit(Term term) {
    return underTwo(term) instanceof Term.Var x && x.index() < 2 ? 1 - x.index() : -1;
  }

  /**
   * Like {@link #bit}, except that the Church numeral 0, known by its binder f, is not taken for a
   * bit.
   */
  private static int digit(Term term) {
    return term instanceof Term.Lam lam && lam.name().equals("f") ? -1 : bit(term);
  }

  static boolean isNil(Term term) {
    return bit(term) == 1;
  }

  /** The value of a list of 8 bits, and else -1. */
  static int octet(Term term) {
    int value = 0;
    Term rest = term;
    for (int i = 0; i < Byte.SIZE; i++) {
      Cell cell = cell(rest);
      if (cell == null || digit(cell.head) < 0) {
        return -1;
      }
      value = value << 1 | bit(cell.head);
      rest = cell.tail;
    }
    return isNil(rest) ? value : -1;
  }

  /** The number with these bits, the lowest first and a 1 last; null for any other list. */
  static @Nullable BigInteger binary(List<Term> items) {
    BigInteger number = BigInteger.ZERO;
    for (int i = 0; i < items.size(); i++) {
      if (digit(items.get(i)) < 0) {
        return null;
      }
      number = digit(items.get(i)) == 1 ? number.setBit(i) : number;
    }
    return number.bitLength() == items.size() ? number : null;
  }

  /**
   * The text of a string literal for these bytes, without the quotes. It is null unless they are
   * UTF-8 for visible characters.
   */
  static @Nullable String string(List<Term> items, boolean ascii) {
    byte[] bytes = new byte[items.size()];
    for (int i = 0; i < bytes.length; i++) {
      int value = octet(items.get(i));
      if (value < 0 || (ascii && value > 0x7F)) {
        return null;
      }
      bytes[i] = (byte) value;
    }
    String text = new String(bytes, UTF_8);
    return Arrays.equals(text.getBytes(UTF_8), bytes) && text.codePoints().allMatch(Literals::shows)
        ? text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\t", "\\t")
        : null;
  }

  private static boolean shows(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL -> c == '\n' || c == '\t';
      case Character.SPACE_SEPARATOR -> c == ' ';
      case Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.PRIVATE_USE,
          Character.UNASSIGNED ->
          false;
      default -> c != 0xFFFD;
    };
  }

  /** The n of a Scott numeral with the prelude's binders, or -1 for any other term. */
  static long scottNumeral(Term term) {
    Term rest = term;
    for (long n = 0; rest instanceof Term.Lam z && z.name().equals("z"); n++) {
      if (!(underTwo(rest) instanceof Term.App next && isIndex(next.function(), 0))) {
        return bit(rest) == 0 ? n : -1;
      }
      rest = next.argument();
    }
    return -1;
  }

  /** Whether the term starts as a string does, or was written as a list in brackets. */
  static boolean isWritten(Term term) {
    Cell cell = cell(term);
    if (cell == null) {
      return false;
    }
    var body = (Term.App) ((Term.Lam) term).body();
    Span span = body.span();
    return octet(cell.head) >= 0 || (span != null && span.equals(body.function().span()));
  }

  /** {@code []} or {@code ""}, if that is how the term was written. */
  static @Nullable String empty(Term term) {
    Span span = term.span();
    String text = span == null || !isNil(term) ? "" : span.file().text();
    int start = span == null ? 0 : span.start();
    return text.startsWith("[]", start) ? "[]" : text.startsWith("\"\"", start) ? "\"\"" : null;
  }
}
