package lam.analysis.bound;

import java.util.ArrayList;
import java.util.List;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.FrozenStore;
import lam.analysis.frozen.Pool;
import lam.term.Exact;
import org.jspecify.annotations.Nullable;

/**
 * The states of all runs at one lookahead, breadth first. If no new one turns up, the largest size
 * that was seen bounds the space of every run, on endless inputs too.
 *
 * <p>Only the states at which a closure is entered are kept. The others follow from those.
 */
final class Exploration {
  /** So many ways to the peak are kept, since no input may take the first. */
  private static final int PEAKS = 12;

  /**
   * A state, and the shortest way to it.
   *
   * @param choice which of the states that follow {@code from} it is
   */
  record Visit(FrozenState state, int hash, @Nullable Visit from, int choice)
      implements Pool.Member<Visit> {
    Visit(FrozenState state, @Nullable Visit from, int choice) {
      this(state, state.hash(), from, choice);
    }

    @Override
    public boolean hasPartsOf(Visit other) {
      return state.hasPartsOf(other.state);
    }
  }

  private final Lookahead lookahead;
  private final Question.Start start;
  private final Pool<Visit> seen = new Pool<>();
  private final List<Visit> visits = new ArrayList<>();
  private final List<Visit> peaks = new ArrayList<>();
  private int done;
  private Exact peak = Exact.ZERO;
  private boolean readsInput;

  Exploration(Question question, Lookahead lookahead) {
    this.lookahead = lookahead;
    start = question.start(FrozenStore.interning(), family -> Inputs.all(family, lookahead));
    visits.add(seen.intern(new Visit(start.state(), null, 0)));
  }

  /** Follows the next state. */
  void advance() {
    Visit visit = visits.get(done);
    FrozenState state = visit.state;
    FrozenStore store = start.walker().store();
    long before = store.transitions();
    List<FrozenState> next = start.walker().next(state);
    boolean ran = store.transitions() > before;
    notePeak(visit, ran ? store.peak() : state.size());
    readsInput = readsInput || (ran && isCallOfInput(state));
    for (int i = 0; i < next.size(); i++) {
      var fresh = new Visit(next.get(i), visit, i);
      if (seen.intern(fresh) == fresh) {
        visits.add(fresh);
      }
    }
    done++;
  }

  private void notePeak(Visit visit, Exact size) {
    if (size.exceeds(peak)) {
      peak = size;
      peaks.clear();
    }
    if (size.equals(peak) && peaks.size() < PEAKS) {
      peaks.add(visit);
    }
  }

  private boolean isCallOfInput(FrozenState state) {
    Inputs inputs = start.inputs();
    return inputs != null
        && inputs.owns(state.focus().code().term())
        && !state.stack().top().waits();
  }

  /** Whether all states have been followed. */
  boolean isClosed() {
    return done == visits.size();
  }

  Lookahead lookahead() {
    return lookahead;
  }

  Question.Start start() {
    return start;
  }

  /** The states so far, with those within blocks. */
  long states() {
    return start.walker().store().transitions() + start.walker().pauses();
  }

  Exact peak() {
    return peak;
  }

  /** The visits from which the peak is reached. */
  List<Visit> peaks() {
    return peaks;
  }

  /** The first is the initial state. */
  List<Visit> visits() {
    return visits;
  }

  /** Whether any run has applied the input to an argument. */
  boolean readsInput() {
    return readsInput;
  }
}
