package lam.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;

/** Makes and checks variable names. */
public final class Names {
  private static final int LETTERS = 26;

  private Names() {}

  public static boolean isNameCharacter(int c) {
    return switch (Character.getType(c)) {
      case Character.NON_SPACING_MARK, Character.COMBINING_SPACING_MARK, Character.ENCLOSING_MARK ->
          true;
      default -> c != 'λ' && (Character.isLetterOrDigit(c) || c == '_' || c == '\'');
    };
  }

  /** One letter can be saved in two ways; both are the same name. */
  public static String canonical(String spelling) {
    return Normalizer.normalize(spelling, Normalizer.Form.NFC);
  }

  /** Whether the text reads as one name. */
  public static boolean isName(String text) {
    return !text.isEmpty()
        && text.codePoints().allMatch(Names::isNameCharacter)
        && !text.equals("let")
        && !text.equals("in");
  }

  /** A name for a nameless binder under {@code level} others: a to z, then a1 to z1, and so on. */
  static String ofLevel(int level) {
    return Character.toString('a' + level % LETTERS) + (level < LETTERS ? "" : level / LETTERS);
  }

  /** The name with each non-ASCII character spelled as its code, so α is u03b1. */
  public static String ascii(String name) {
    if (name.chars().allMatch(c -> c < 0x80)) {
      return name;
    }
    var ascii = new StringBuilder();
    name.codePoints()
        .forEach(
            c ->
                ascii.append(
                    c < 0x80 ? Character.toString(c) : String.format(Locale.ROOT, "u%04x", c)));
    return ascii.toString();
  }

  /** The same names, with primes added to those that repeat an earlier one. */
  public static List<String> distinct(List<String> names) {
    var taken = new HashSet<String>();
    var distinct = new ArrayList<String>(names.size());
    for (String name : names) {
      var candidate = new StringBuilder(name);
      while (!taken.add(candidate.toString())) {
        candidate.append('\'');
      }
      distinct.add(candidate.toString());
    }
    return distinct;
  }
}
