package lam.read;

import java.util.Set;

/**
 * One way to read a text. It settles all that the text alone leaves open.
 *
 * @param namedLambdas the places where {@code \lambda} binds a variable of that name, in any script
 */
record Spelling(Script script, Style variables, Set<Integer> namedLambdas) {
  static final Spelling PLAIN = new Spelling(Script.PLAIN, Style.NAMES, Set.of());

  /** What the characters stand for. */
  enum Script {
    PLAIN,
    /** {@code \lambda} and letters such as 𝜆 stand for λ. */
    LAMBDAS,
    LATEX
  }

  /** How variables are written. */
  enum Style {
    NAMES,
    LETTERS,
    /** The same, but a free name that looks like a word stays whole. */
    LETTERS_AND_WORDS,
    INDICES_FROM_0,
    INDICES_FROM_1
  }

  Spelling with(Style other) {
    return new Spelling(script, other, namedLambdas);
  }

  boolean hasLetters() {
    return variables == Style.LETTERS || variables == Style.LETTERS_AND_WORDS;
  }

  boolean hasIndices() {
    return variables == Style.INDICES_FROM_0 || variables == Style.INDICES_FROM_1;
  }
}
