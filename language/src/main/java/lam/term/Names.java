package lam.term;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Makes and checks variable names. */
public final class Names {
  private static final int LETTERS = 26;

  private static final String SIGNS = "+-*/<>=!?&|^~%@";

  /** Mathematical signs that are punctuation here. */
  private static final String RESERVED = "→⟶↦⟼⇒⟹∙⋅≡≔≜≝⊢";

  private static final Set<String> KEYWORDS = Set.of("let", "in", "=", "->", "=>", "|->");

  /** The characters outside ASCII that {@link #unmistakable} leaves as they are. */
  private static final String UNMISTAKABLE =
      "₀₁₂₃₄₅₆₇₈₉àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ"
          + "αβγδεζηθμξπρστφχψωΓΔΘΛΞΠΣΦΨΩ";

  /**
   * What each ASCII character is. Nearly all of a source is ASCII, and Unicode's tables are slow.
   */
  private static final boolean[] IS_NAME_CHARACTER = new boolean[0x80];

  private static final boolean[] IS_SIGN = new boolean[0x80];

  static {
    for (int c = 0; c < 0x80; c++) {
      IS_NAME_CHARACTER[c] = isNameCharacterByType(c);
      IS_SIGN[c] = SIGNS.indexOf(c) >= 0;
    }
  }

  private Names() {}

  /** Whether the character may stand at any position of an alphanumeric name. */
  public static boolean isNameCharacter(int c) {
    return c < 0x80 ? IS_NAME_CHARACTER[c] : isNameCharacterByType(c);
  }

  private static boolean isNameCharacterByType(int c) {
    return switch (Character.getType(c)) {
      case Character.NON_SPACING_MARK, Character.COMBINING_SPACING_MARK, Character.ENCLOSING_MARK ->
          true;
      default ->
          c != 'λ' && (Character.isLetterOrDigit(c) || c == '_' || isPrime(c) || isSubscript(c));
    };
  }

  public static boolean isSubscript(int c) {
    return c >= '₀' && c <= '₉';
  }

  /**
   * Converts between the spellings c_0 and c₀, which LaTeX displays alike. Other names are
   * unchanged.
   */
  public static String withOtherSubscript(String name) {
    int start = name.length();
    boolean lowered = start > 0 && isSubscript(name.charAt(start - 1));
    char zero = lowered ? '₀' : '0';
    while (start > 0 && name.charAt(start - 1) >= zero && name.charAt(start - 1) <= zero + 9) {
      start--;
    }
    if (start == name.length() || (!lowered && !name.startsWith("_", start - 1))) {
      return name;
    }
    var other = new StringBuilder(name.substring(0, lowered ? start : start - 1));
    other.append(lowered ? "_" : "");
    name.chars().skip(start).forEach(c -> other.append((char) (c - zero + (lowered ? '0' : '₀'))));
    return other.toString();
  }

  private static boolean isPrime(int c) {
    return c == '\'' || c == '′' || c == '″' || c == '’';
  }

  public static boolean isSignCharacter(char c) {
    return c < 0x80
        ? IS_SIGN[c]
        : Character.getType(c) == Character.MATH_SYMBOL && RESERVED.indexOf(c) < 0;
  }

  /** Whether the name is an operator such as + or &&. */
  public static boolean isSign(String name) {
    return !name.isEmpty() && isSignCharacter(name.charAt(0));
  }

  public static boolean isNumber(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < '0' || name.charAt(i) > '9') {
        return false;
      }
    }
    return !name.isEmpty();
  }

  /** The offset after the name or keyword at {@code start}, or {@code start} if there is none. */
  public static int end(String text, int start, int limit) {
    if (start < limit && isSignCharacter(text.charAt(start))) {
      return signEnd(text, start, limit);
    }
    int end = start;
    while (end < limit) {
      char unit = text.charAt(end);
      int c = Character.isSurrogate(unit) ? text.codePointAt(end) : unit;
      if (!isNameCharacter(c) && !(end > start && continuesWord(text, end, limit))) {
        break;
      }
      end += Character.charCount(c);
    }
    return end;
  }

  /**
   * Whether a sign continues a word, as in {@code is-zero?} but not in {@code x->y} or {@code
   * x!=y}.
   */
  private static boolean continuesWord(String text, int at, int limit) {
    return switch (text.charAt(at)) {
      case '-' -> at + 1 < limit && isNameCharacter(text.codePointAt(at + 1));
      case '?' -> true;
      case '!' -> !text.startsWith("=", at + 1);
      default -> false;
    };
  }

  /**
   * The end of an operator. ASCII signs join up until a comment starts. A ^ may spell λ, so it
   * never joins.
   */
  private static int signEnd(String text, int start, int limit) {
    int end = start + 1;
    while (end < limit
        && joins(text.charAt(start))
        && joins(text.charAt(end))
        && !startsComment(text, end)) {
      end++;
    }
    // The printer renames operators by adding primes or a number, as in +' and +_1. Those must read
    // back.
    boolean numbered = false;
    for (; end < limit; end++) {
      char c = text.charAt(end);
      numbered = c == '_' || (numbered && c >= '0' && c <= '9');
      if ((!numbered && c != '\'')
          || KEYWORDS.contains(text.substring(start, Math.min(end, start + 4)))) {
        break;
      }
    }
    return end;
  }

  private static boolean joins(char c) {
    return c != '^' && SIGNS.indexOf(c) >= 0;
  }

  private static boolean startsComment(String text, int at) {
    return text.startsWith("--", at) || text.startsWith("//", at) || text.startsWith("/*", at);
  }

  /** The name in Unicode's NFC, so that composed and decomposed accents give the same name. */
  public static String canonical(String spelling) {
    return Normalizer.normalize(spelling, Normalizer.Form.NFC);
  }

  /**
   * The canonical name for a spelling, with the typographic primes of word processors made plain.
   */
  public static String read(String spelling) {
    return isAscii(spelling)
        ? spelling
        : canonical(spelling).replace('′', '\'').replace('’', '\'').replace("″", "''");
  }

  /** Whether the text reads as one name. */
  public static boolean isName(String text) {
    return !text.isEmpty()
        && end(text, 0, text.length()) == text.length()
        && !startsComment(text, 0)
        && !KEYWORDS.contains(text);
  }

  /** A variant of a name, such as x1 for x. */
  public static String numbered(String name, int number) {
    return name + (isSign(name) ? "_" : "") + number;
  }

  /** A name for a nameless binder under {@code level} others: a to z, then a1 to z1, and so on. */
  public static String ofLevel(int level) {
    String letter = Character.toString('a' + level % LETTERS);
    return level < LETTERS ? letter : letter + level / LETTERS;
  }

  private static boolean isAscii(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  /** The name with each non-ASCII character spelled as its code, so α is u03b1. */
  public static String ascii(String name) {
    if (isAscii(name)) {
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

  /**
   * Escapes every character that could be invisible or mistaken for another. ASCII, subscript
   * digits, common accented letters and the distinctive Greek letters stay.
   */
  public static String unmistakable(String name) {
    var shown = new StringBuilder();
    name.codePoints()
        .mapToObj(Character::toString)
        .forEach(c -> shown.append(UNMISTAKABLE.contains(c) ? c : ascii(c)));
    return shown.toString();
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

  /** Whether two names are within one edit of each other (Damerau-Levenshtein), ignoring case. */
  public static boolean isNearMiss(String written, String known) {
    String a = written.toLowerCase(Locale.ROOT);
    String b = known.toLowerCase(Locale.ROOT);
    int shorter = Math.min(a.length(), b.length());
    int head = 0;
    while (head < shorter && a.charAt(head) == b.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
      tail++;
    }
    String restOfA = a.substring(head, a.length() - tail);
    String restOfB = b.substring(head, b.length() - tail);
    boolean swapped =
        restOfA.length() == 2 && new StringBuilder(restOfA).reverse().toString().equals(restOfB);
    return swapped || (head + tail > 0 && restOfA.length() <= 1 && restOfB.length() <= 1);
  }
}
