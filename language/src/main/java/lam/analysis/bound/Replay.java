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
 * The concrete input that a path through an exploration stands for. An exploration's holes forget
 * their places, so the path is followed again with holes that remember them.
 *
 * @param first the input in which the first read of each place decides
 * @param last the input in which the last read of each place decides
 * @param conflict a hole that the path reads in two ways, which makes the path spurious
 * @param steps the number of transitions on the path
 */
record Replay(Word first, Word last, @Nullable Hole conflict, long steps) {

  /**
   * Replays the path from the initial state to a visit, and on to the next closure that is entered.
   */
  static Replay of(Exploration exploration, Exploration.Visit end) {
    BoundProblem problem = exploration.problem();
    Lookahead lookahead = exploration.lookahead();
    var path = new ArrayDeque<Exploration.Visit>();
    for (Exploration.Visit visit = end; visit.from() != null; visit = visit.from()) {
      path.push(visit);
    }
    BoundProblem.Start start =
        problem.start(FrozenStore.plain(), it -> InputHoles.placed(it, lookahead));
    var first = new HashMap<Hole, Integer>();
    var last = new HashMap<Hole, Integer>();
    Hole conflict = null;
    FrozenState state = start.state();
    for (Exploration.Visit visit : path) {
      List<FrozenState> next = start.walker().next(state);
      if (next.size() > 1) {
        InputHoles inputs = Objects.requireNonNull(start.inputs());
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
    Family family = problem.family();
    return new Replay(
        word(family, first), word(family, last), conflict, start.walker().store().transitions());
  }

  /** Gives the inputs to try: one if all reads agree, and otherwise two. */
  List<Word> words() {
    return first.equals(last) ? List.of(first) : List.of(first, last);
  }

  /** Spells out the choices. The input ends at the first place that was not read. */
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
      hole = new Productions(Objects.requireNonNull(family)).tail(hole, letter.production());
    }
    return letters.isEmpty() ? Word.EMPTY : new Word(letters, Word.FINITE);
  }
}
