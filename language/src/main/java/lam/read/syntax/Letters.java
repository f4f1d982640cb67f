package lam.read.syntax;

import java.util.Locale;
import java.util.stream.IntStream;
import lam.term.Names;

/** Textbooks write one letter a name. This tells the letters of a name, and what it looks like. */
public final class Letters {
  private Letters() {}

  /** Where the letter at {@code start} ends, with its digits, subscripts and primes. */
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

  /** Whether the name is several letters, and nothing else. */
  public static boolean areSeveral(String name) {
    return name.length() > 1
        && end(name, 0, name.length()) < name.length()
        && name.codePoints().allMatch(Names::isNameCharacter)
        && !name.equals("lambda");
  }

  /** {@code foo} does, and {@code xy}, {@code abc} and {@code mnfx} do not. */
  public static boolean looksLikeAWord(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    return (plain.length() >= 3 || plain.equals("id"))
        && plain.chars().anyMatch(c -> "aeiou".indexOf(c) >= 0)
        && IntStream.range(1, plain.length()).anyMatch(i -> plain.charAt(i) <= plain.charAt(i - 1));
  }

  /**
   * Whether a name has a vowel that is not next to its neighbour in the alphabet, and, if it is
   * short, a letter that few variables have. {@code first} and {@code arg} do, and {@code abfx} and
   * {@code fax} do not.
   */
  public static boolean isSpeakable(String name) {
    String plain = " " + name.toLowerCase(Locale.ROOT) + " ";
    return (name.length() > 3 || (name.length() == 3 && !name.matches("[abcfghmnpqsxyz]*")))
        && name.chars().allMatch(Character::isLetter)
        && IntStream.range(1, plain.length() - 1)
            .anyMatch(
                i ->
                    "aeiou".indexOf(plain.charAt(i)) >= 0
                        && Math.abs(plain.charAt(i) - plain.charAt(i - 1)) != 1
                        && Math.abs(plain.charAt(i) - plain.charAt(i + 1)) != 1);
  }

  /** {@code fx} and {@code xyz} do. Programmers' {@code xs} and {@code fn} do not. */
  public static boolean runTogether(String name) {
    return areSeveral(name) && !looksLikeAWord(name) && !name.matches(".s|fn");
  }
}
