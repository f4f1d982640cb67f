package lam.read.syntax;

import java.util.Locale;
import java.util.stream.IntStream;
import lam.term.Names;

/** Splits names into letters, as textbooks write them, and guesses whether a name is a word. */
public final class Letters {
  /** Two letters are far more often two variables than a word, with "id" as the exception. */
  private static final int SHORTEST_WORD = 3;

  private static final String USUAL_VARIABLES = "[abcfghmnpqsxyz]*";

  private Letters() {}

  /** The offset after the letter at {@code start}, including its digits, subscripts and primes. */
  static int end(String text, int start, int limit) {
    int stop = start + Character.charCount(text.codePointAt(start));
    while (stop < limit) {
      int c = text.codePointAt(stop);
      boolean lowered = text.charAt(stop - 1) == '_' && stop - 1 > start;
      if (Character.isLetter(c) && Character.getType(c) != Character.MODIFIER_LETTER && !lowered) {
        break;
      }
      stop += Character.charCount(c);
    }
    return stop;
  }

  public static int count(String name) {
    int count = 0;
    for (int at = 0; at < name.length(); at = end(name, at, name.length())) {
      count++;
    }
    return count;
  }

  /** Whether the name could be split into two or more one-letter names. */
  public static boolean areSeveral(String name) {
    return name.length() > 1
        && end(name, 0, name.length()) < name.length()
        && name.codePoints().allMatch(Names::isNameCharacter)
        && !name.equals("lambda");
  }

  /**
   * Whether a name has three letters or more, has a vowel, and is not in alphabetical order. So
   * {@code foo} looks like a word, and {@code xy}, {@code abc} and {@code mnfx} do not.
   */
  public static boolean looksLikeAWord(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    return (plain.length() >= SHORTEST_WORD || plain.equals("id"))
        && plain.chars().anyMatch(c -> "aeiou".indexOf(c) >= 0)
        && IntStream.range(1, plain.length()).anyMatch(i -> plain.charAt(i) <= plain.charAt(i - 1));
  }

  /**
   * Whether a name has a vowel that is not part of an alphabetical run such as {@code ab}. A name
   * of three letters must also have a letter that is rare as a variable. {@code first} and {@code
   * arg} are pronounceable, and {@code abfx} and {@code fax} are not.
   */
  public static boolean isPronounceable(String name) {
    String plain = " " + name.toLowerCase(Locale.ROOT) + " ";
    return (name.length() > SHORTEST_WORD
            || (name.length() == SHORTEST_WORD && !name.matches(USUAL_VARIABLES)))
        && name.chars().allMatch(Character::isLetter)
        && IntStream.range(1, plain.length() - 1)
            .anyMatch(
                i ->
                    "aeiou".indexOf(plain.charAt(i)) >= 0
                        && Math.abs(plain.charAt(i) - plain.charAt(i - 1)) != 1
                        && Math.abs(plain.charAt(i) - plain.charAt(i + 1)) != 1);
  }

  /**
   * Whether a name looks like variables written without spaces, as {@code fx} and {@code xyz} do.
   * The programmers' names {@code xs} and {@code fn} are exempt.
   */
  public static boolean runTogether(String name) {
    return areSeveral(name) && !looksLikeAWord(name) && !name.matches(".s|fn");
  }
}
