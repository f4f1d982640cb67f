package lam.read.syntax;

import java.util.Set;

/**
 * The settings under which a text is parsed. Given a spelling, the grammar is unambiguous.
 *
 * @param namedLambdas the offsets at which {@code \lambda} binds a variable called lambda
 */
public record Spelling(Script script, Style variables, Set<Integer> namedLambdas) {
  public static final Spelling PLAIN = new Spelling(Script.PLAIN, Style.NAMES, Set.of());

  /** What the characters stand for. */
  public enum Script {
    PLAIN,
    /** {@code \lambda} and letters such as 𝜆 stand for λ. */
    LAMBDAS,
    LATEX
  }

  /** How variables are written. */
  public enum Style {
    NAMES,
    LETTERS,
    /** Each letter is a name, except in a free name that looks like a word. */
    LETTERS_AND_WORDS,
    INDICES_FROM_0,
    INDICES_FROM_1
  }

  public Spelling with(Style other) {
    return new Spelling(script, other, namedLambdas);
  }

  public boolean hasLetters() {
    return variables == Style.LETTERS || variables == Style.LETTERS_AND_WORDS;
  }

  public boolean hasIndices() {
    return variables == Style.INDICES_FROM_0 || variables == Style.INDICES_FROM_1;
  }
}
