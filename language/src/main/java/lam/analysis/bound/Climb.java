package lam.analysis.bound;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import lam.term.Exact;

/**
 * Looks for a real input that reaches a bound, by hill climbing on short inputs. It helps where
 * every short path to the peak reads a byte in two ways, and the lookahead that would make the two
 * reads agree takes too many states.
 */
final class Climb {

  /** One climb makes at most this many runs, which together take a fraction of a second. */
  private static final int TRIES = 150;

  /** An input has at most this many letters. A program in constant space soon shows its worst. */
  private static final int LONGEST = 12;

  /** One try changes up to this many letters, so that it can cross a small dip. */
  private static final int MAX_CHANGES = 3;

  /** One change in this many removes a letter as it adds one. The others lengthen the input. */
  private static final int REPLACE_ONE_IN = 3;

  /** The generator is seeded, so that the answer is the same each time. */
  private final Random random = new Random(1);

  private final Set<Word.Letter> letters = new LinkedHashSet<>();
  private final Witnesses witnesses;
  private List<Word.Letter> best = List.of();
  private BigInteger bestSpace = BigInteger.ZERO;
  private long steps;

  Climb(Witnesses witnesses) {
    this.witnesses = witnesses;
  }

  /** Collects the letters of a path. They are those that the program tells apart. */
  void learn(Replay replay) {
    for (Word word : replay.words()) {
      letters.addAll(word.elements());
    }
    steps = Math.max(steps, replay.steps());
  }

  /** Mutates the best input so far until a run reaches the bound, or the tries are used up. */
  void towards(Exact bound) {
    List<Word.Letter> known = List.copyOf(letters);
    for (int i = 0; i < TRIES && !known.isEmpty() && bound.exceeds(witnesses.most()); i++) {
      var next = new ArrayList<>(best);
      for (int changes = 1 + random.nextInt(MAX_CHANGES); changes > 0; changes--) {
        change(next, known.get(random.nextInt(known.size())));
      }
      BigInteger space = witnesses.follow(Word.of(next), steps).space();
      if (space.compareTo(bestSpace) >= 0) {
        best = next;
        bestSpace = space;
      }
    }
  }

  /** Inserts a letter at a random place, half of the time with one bit flipped. */
  private void change(List<Word.Letter> word, Word.Letter letter) {
    if (!word.isEmpty() && (word.size() == LONGEST || random.nextInt(REPLACE_ONE_IN) == 0)) {
      word.remove(random.nextInt(word.size()));
    }
    int bit = random.nextInt(Byte.SIZE);
    word.add(
        random.nextInt(word.size() + 1),
        random.nextBoolean() ? letter : letter.withBit(bit, 1 - letter.bit(bit)));
  }
}
