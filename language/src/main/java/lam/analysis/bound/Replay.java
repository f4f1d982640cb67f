package lam.analysis.bound;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.FrozenStore;
import lam.types.Family;
import lam.types.Family.Hole;
import org.jspecify.annotations.Nullable;

/**
 * The input that a way through the search has read. It is found by going that way again, with holes
 * that know their places.
 *
 * @param first the word in which the first read of each place counts
 * @param last the same for the last read
 * @param conflict a hole on which two reads disagree, so that no input takes this way
 * @param steps the transitions of the way
 */
record Replay(Word first, Word last, @Nullable Hole conflict, long steps) {
  static Replay of(Question question, Lookahead lookahead, Exploration.Visit end) {
    var way = new ArrayDeque<Exploration.Visit>();
    for (Exploration.Visit visit = end; visit.from() != null; visit = visit.from()) {
      way.push(visit);
    }
    Question.Start start = question.start(FrozenStore.plain(), it -> Inputs.placed(it, lookahead));
    var first = new HashMap<Hole, Integer>();
    var last = new HashMap<Hole, Integer>();
    Hole conflict = null;
    FrozenState state = start.state();
    for (Exploration.Visit visit : way) {
      List<FrozenState> next = start.walker().next(state);
      if (next.size() > 1) {
        Inputs inputs = Objects.requireNonNull(start.inputs());
        Hole hole = Objects.requireNonNull(inputs.opening(state.focus().code().term())).hole();
        last.put(hole, visit.choice());
        if (first.computeIfAbsent(hole, _ -> visit.choice()) != visit.choice()
            && conflict == null) {
          conflict = hole;
        }
      }
      state = next.get(visit.choice());
    }
    start.walker().next(state);
    Family family = question.family();
    return new Replay(
        word(family, first), word(family, last), conflict, start.walker().store().transitions());
  }

  /** Where nothing was read, the input ends. */
  private static Word word(@Nullable Family family, Map<Hole, Integer> choices) {
    var letters = new ArrayList<Word.Letter>();
    for (String hole = family == null ? null : family.start(); hole != null; ) {
      int place = letters.size();
      var letter = new Word.Letter(choices.getOrDefault(new Hole(hole, place, 0), 0), Word.UNREAD);
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        letter =
            letter.withBit(
                bit, choices.getOrDefault(new Hole(Family.BIT, place, bit), letter.bit(bit)));
      }
      letters.add(letter);
      hole = new Grammar(Objects.requireNonNull(family)).tail(hole, letter.production());
    }
    return letters.isEmpty() ? Word.NONE : new Word(letters, Word.FINITE);
  }
}
