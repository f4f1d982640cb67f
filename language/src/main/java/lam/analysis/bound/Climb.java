package lam.analysis.bound;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import lam.term.Exact;

/**
 * Looks for a real input that reaches a bound, by small changes to the worst one so far. It helps
 * where all short ways to the peak read a byte in two ways, and agreeing on it takes many states.
 */
final class Climb {
  private static final int TRIES = 150;
  private static final int LONGEST = 12;

  /** Seeded, so that the answer is the same each time. */
  private final Random random = new Random(1);

  private final Set<Word.Letter> letters = new LinkedHashSet<>();
  private final Witnesses witnesses;
  private List<Word.Letter> best = List.of();
  private BigInteger height = BigInteger.ZERO;
  private long steps;

  Climb(Witnesses witnesses) {
    this.witnesses = witnesses;
  }

  /** The letters that the search has read are those that the program tells apart. */
  void learn(Replay replay) {
    for (Word word : List.of(replay.first(), replay.last())) {
      letters.addAll(word.letters().subList(0, word.letters().size() - 1));
    }
    steps = Math.max(steps, replay.steps());
  }

  void towards(Exact bound) {
    List<Word.Letter> known = List.copyOf(letters);
    for (int i = 0; i < TRIES && !known.isEmpty() && bound.exceeds(witnesses.most()); i++) {
      var next = new ArrayList<>(best);
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        change(next, known.get(random.nextInt(known.size())));
      }
      var word = new Word(Stream.concat(next.stream(), Stream.of(Word.END)).toList(), Word.FINITE);
      BigInteger space = witnesses.follow(word, steps).space();
      if (space.compareTo(height) >= 0) {
        best = next;
        height = space;
      }
    }
  }

  private void change(List<Word.Letter> word, Word.Letter letter) {
    if (!word.isEmpty() && (word.size() == LONGEST || random.nextInt(3) == 0)) {
      word.remove(random.nextInt(word.size()));
    }
    int bit = random.nextInt(Byte.SIZE);
    word.add(
        random.nextInt(word.size() + 1),
        random.nextBoolean() ? letter : letter.withBit(bit, 1 - letter.bit(bit)));
  }
}
