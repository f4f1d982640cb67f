package lam.analysis.bound;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import lam.analysis.endless.Loop;
import lam.analysis.endless.Prover;
import lam.analysis.frozen.FrozenStore;
import lam.request.Bound.Witness;
import lam.request.Endless;
import lam.types.Family;
import org.jspecify.annotations.Nullable;

/**
 * Looks for one input on which the space has no bound. The input may be endless: a run reads only a
 * finite part of it in so many transitions, and so does the same on a long finite input.
 */
final class Leaks {
  /** So many ways to go on with the search's worst input are tried. */
  private static final int GUESSES = 3;

  /** Runs count as growing if they still do when their input has gone round so often. */
  private static final int ROUNDS = 256;

  private static final int STEPS_PER_ROUND = 250;

  private final Question question;
  private final Witnesses witnesses;

  /** The inputs that are known to run in bounded space. Their finite starts may not. */
  private final Set<Word> harmless = new HashSet<>();

  private final Set<Word> measured = new HashSet<>();
  private List<Witness> growing = List.of();
  private @Nullable Loop proved;

  Leaks(Question question, Witnesses witnesses) {
    this.question = question;
    this.witnesses = witnesses;
  }

  /** The stretch that is proved to repeat and to grow. */
  @Nullable Loop proved() {
    return proved;
  }

  /** Runs of growing space, if any were seen. */
  List<Witness> growing() {
    return growing;
  }

  /**
   * Whether those runs gain a pointer for every few elements, unlike a counter that may fill up.
   */
  boolean growsWithInput() {
    if (growing.isEmpty()) {
      return false;
    }
    int longer = growing.getLast().length() - growing.getFirst().length();
    BigInteger larger = growing.getLast().space().subtract(growing.getFirst().space());
    return longer > 0 && larger.compareTo(BigInteger.valueOf(longer / 4)) >= 0;
  }

  /** The inputs worth a try, given those that lead to the largest states so far. */
  List<Word> suspects(List<Word> worst) {
    Family family = question.family();
    var words = new LinkedHashSet<Word>();
    if (family != null) {
      words.addAll(new Grammar(family).plainWords());
    }
    for (Word word : worst) {
      words.addAll(word.continuations(GUESSES));
      words.add(word);
    }
    return List.copyOf(words);
  }

  /** Tells whether the space on this input is proved to have no bound. */
  boolean prove(Word word, long work) {
    if (harmless.contains(word)) {
      return false;
    }
    Question.Start start = question.start(FrozenStore.plain(), family -> Inputs.of(family, word));
    Loop loop = Prover.find(start.walker(), start.state(), work);
    if (loop != null && loop.growth() != Endless.Growth.CONSTANT) {
      List<Witness> runs =
          witnesses.growing(word, Math.max(loop.transitions(), 16), OptionalInt.empty());
      // Malformed output or data ends a real run, which the stretch knows nothing of.
      if (runs.size() > 2 || witnesses.fault() == null) {
        proved = loop;
        growing = runs;
        return true;
      }
    }
    if (loop != null) {
      harmless.add(word);
    }
    return false;
  }

  /** Without a proof, real runs can still show that the space grows with this input. */
  void measure(Word word) {
    if (growing.isEmpty() && measured.add(word)) {
      List<Witness> runs = witnesses.growing(word, STEPS_PER_ROUND, OptionalInt.of(ROUNDS));
      growing = runs.size() > 2 ? runs : growing;
    }
  }
}
