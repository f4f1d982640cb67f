package lam.analysis.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lam.analysis.frozen.FrozenState;
import lam.analysis.frozen.FrozenStore;
import lam.analysis.frozen.Pool;
import lam.term.Exact;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search of the states of all runs, at one {@link Lookahead}. It over-approximates
 * them: each real state is an instance of one that it visits. Once no new state turns up the
 * exploration is <em>closed</em>, and its largest size bounds the space of every run, even on an
 * infinite input.
 *
 * <p>Only states in which a closure has just been entered are stored, since those within a block
 * follow from them. They are hash-consed, so a state that comes again is recognised in constant
 * time.
 */
final class Exploration {
  /** This many paths to the peak are kept, because the first ones may be spurious. */
  private static final int PEAKS = 12;

  /**
   * A state, with the last step of the shortest path to it.
   *
   * @param from the visit before it, or null for the initial state
   * @param choice its index among the successors of {@code from}
   */
  record Visit(FrozenState state, @Nullable Visit from, int choice) implements Pool.Member<Visit> {
    @Override
    public int hash() {
      return state.hash();
    }

    @Override
    public boolean hasPartsOf(Visit other) {
      return state.hasPartsOf(other.state);
    }
  }

  private final BoundProblem problem;
  private final Lookahead lookahead;
  private final BoundProblem.Start start;
  private final Pool<Visit> seen = new Pool<>();
  private final List<Visit> visits = seen.members();
  private final List<Visit> peaks = new ArrayList<>();

  /** The visits before this index have been followed. The others are the queue. */
  private int done;

  private Exact peak = Exact.ZERO;
  private boolean readsInput;

  Exploration(BoundProblem problem, Lookahead lookahead) {
    this.problem = problem;
    this.lookahead = lookahead;
    start = problem.start(FrozenStore.interning(), family -> InputHoles.all(family, lookahead));
    seen.intern(new Visit(start.state(), null, 0));
  }

  /** Takes the next visit from the queue, and adds those of its successors that are new. */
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
      seen.intern(new Visit(next.get(i), visit, i));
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
    InputHoles inputs = start.inputs();
    return inputs != null
        && inputs.owns(state.focus().code().term())
        && !state.stack().top().waits();
  }

  /** Tells whether every state that was found has been followed. */
  boolean isClosed() {
    return done == visits.size();
  }

  /** Gives the graph of a closed exploration: for each visit, the numbers of its successors. */
  int[][] edges() {
    var edges = new int[visits.size()][];
    Arrays.setAll(
        edges,
        number ->
            start.walker().next(visits.get(number).state).stream()
                .mapToInt(next -> seen.numberOf(new Visit(next, null, 0)))
                .toArray());
    return edges;
  }

  BoundProblem problem() {
    return problem;
  }

  Lookahead lookahead() {
    return lookahead;
  }

  BoundProblem.Start start() {
    return start;
  }

  /** Gives the number of states so far, including those within blocks, which are not stored. */
  long states() {
    return start.walker().store().transitions() + start.walker().pauses();
  }

  Exact peak() {
    return peak;
  }

  /** Gives visits in whose blocks the peak is reached. */
  List<Visit> peaks() {
    return peaks;
  }

  /** Gives all visits in the order in which they were found, starting with the initial state. */
  List<Visit> visits() {
    return visits;
  }

  /** Tells whether any run has applied a part of the input to an argument. */
  boolean readsInput() {
    return readsInput;
  }
}
