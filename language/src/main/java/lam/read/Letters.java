package lam.read;

import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import lam.term.Names;

/**
 * Textbooks write one letter a name. This cuts names into letters, and collects the signs that a
 * text has long names instead, where cutting would turn a typo into another program.
 */
final class Letters {
  /** Nobody binds this many letters at once, unless they run through the alphabet. */
  private static final int SURELY_A_WORD = 7;

  /** Each is compared with each free name. */
  private static final int MAX_WORDS = 100;

  private final Set<String> words = new HashSet<>();
  private boolean longNames;
  private boolean joinedBinders;
  private boolean usesDefinedWord;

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

  static int count(String name) {
    int count = 0;
    for (int at = 0; at < name.length(); at = end(name, at, name.length())) {
      count++;
    }
    return count;
  }

  /** Whether the name is several letters, and nothing else. */
  static boolean areSeveral(String name) {
    return name.length() > 1
        && end(name, 0, name.length()) < name.length()
        && name.codePoints().allMatch(Names::isNameCharacter)
        && !name.equals("lambda");
  }

  /** {@code foo} does, and {@code xy}, {@code abc} and {@code mnfx} do not. */
  static boolean looksLikeAWord(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    return (plain.length() >= 3 || plain.equals("id"))
        && plain.chars().anyMatch(c -> "aeiou".indexOf(c) >= 0)
        && IntStream.range(1, plain.length()).anyMatch(i -> plain.charAt(i) <= plain.charAt(i - 1));
  }

  /** {@code fx} and {@code xyz} do. Programmers' {@code xs} and {@code fn} do not. */
  static boolean runTogether(String name) {
    return areSeveral(name) && !looksLikeAWord(name) && !name.matches(".s|fn");
  }

  /**
   * @param asInTextbooks whether it is alone between a λ and a dot, and hides no definition
   */
  void binder(String name, BooleanSupplier asInTextbooks) {
    if (longNames || !areSeveral(name)) {
      return;
    }
    joinedBinders = true;
    boolean word =
        looksLikeAWord(name) && (name.length() > 3 || name.chars().distinct().count() < 3);
    longNames = !asInTextbooks.getAsBoolean() || (word && name.length() >= SURELY_A_WORD);
    if (word && words.size() < MAX_WORDS) {
      words.add(name);
    }
  }

  void useOfDefinition(String name) {
    usesDefinedWord = usesDefinedWord || areSeveral(name);
  }

  /** A use of an abstraction's variable. In {@code cons x xs}, spaces are what parts names. */
  void use(String name, boolean afterName) {
    if (joinedBinders && !longNames) {
      longNames = words.contains(name) || (usesDefinedWord && afterName && areSeveral(name));
    }
  }

  /** Whether reading letters could change anything, and nothing speaks against it. */
  boolean arePlausible(Collection<String> free) {
    return !longNames
        && (joinedBinders || free.stream().anyMatch(Letters::areSeveral))
        && free.stream().noneMatch(it -> words.stream().anyMatch(w -> Names.isNearMiss(it, w)));
  }
}
