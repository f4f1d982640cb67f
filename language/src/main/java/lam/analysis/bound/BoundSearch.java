package lam.analysis.bound;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import lam.analysis.endless.Loop;
import lam.cost.Costs;
import lam.cost.Transition;
import lam.request.Bound;
import lam.request.Bound.Witness;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Settings;
import lam.run.Engine;
import lam.run.Tools;
import lam.term.Diagnostic;
import lam.term.Exact;
import lam.term.Fault;
import lam.term.Remedy;
import lam.types.Family;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a program's space has a bound, as far as that can be done. It works in rounds of
 * doubling length. Each round explores further, runs the worst input that it has found, adds an
 * exploration with more lookahead if no real input takes that way, and tries to prove a leak.
 */
public final class BoundSearch {
  private static final long FIRST_ROUND = 10_000;

  /** Real runs are measured for growth once a round is so long. */
  private static final long MEASURING_ROUND = 300_000;

  /** A round starts at most so many explorations. */
  private static final int NEW_PER_ROUND = 3;

  /** A bound that is not exact yet gets so many more states, and some for each that it took. */
  private static final long REFINING = 2_000_000;

  /** Beyond so many states, the way to a peak is too long to follow in each round. */
  private static final long FOLLOWED = 1_000_000;

  /** The engine asks its host about once in the time that the search takes for so many states. */
  private static final long STATES_PER_POLL = 200;

  private static final int POLL_EVERY = 1 << 12;

  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final Ending why;

    Stop(Ending why) {
      super(null, null, false, false);
      this.why = why;
    }
  }

  private final Question question;
  private final Host host;
  private final Tools tools;
  private final Witnesses witnesses;
  private final Leaks leaks;
  private final Climb climb;

  /** Those that have not closed, by rising lookahead. */
  private final List<Exploration> open = new ArrayList<>();

  private Lookahead furthest = Lookahead.NONE;
  private @Nullable Exploration best;
  private boolean ranToItsEnd;
  private long states;
  private long limit;
  private long visits;
  private long charged;

  private BoundSearch(Question question, Tools tools, Host host) {
    this.question = question;
    this.host = host;
    this.tools = tools;
    witnesses = new Witnesses(question, new Engine(Tools.NONE));
    climb = new Climb(witnesses);
    leaks = new Leaks(question, witnesses);
    BigInteger given = question.settings().limits().maxSteps();
    limit = given == null ? Bound.USUAL_LIMIT : Exact.of(given).atMost(Long.MAX_VALUE / 8);
  }

  /** See {@link lam.request.Requests#bound}. */
  public static Bound of(
      Program program, @Nullable Family family, Settings settings, Tools tools, Host host) {
    var search = new BoundSearch(new Question(program, family, settings), tools, host);
    Ending stopped = null;
    try {
      search.rounds();
    } catch (Stop stop) {
      stopped = stop.why;
    } catch (OutOfMemoryError _) {
      stopped = Ending.OUT_OF_MEMORY;
    }
    if (!search.ranToItsEnd) {
      search.open.clear();
    }
    return search.answer(stopped);
  }

  private void rounds() {
    open.add(new Exploration(question, furthest));
    for (long length = FIRST_ROUND; !isSettled(); length *= 2) {
      var worst = new ArrayList<Word>();
      int last = open.size() + NEW_PER_ROUND;
      for (int turn = 0, rank = 0; rank < open.size() && turn < last && !isSettled(); turn++) {
        Exploration exploration = open.get(rank);
        advance(exploration, Math.max(FIRST_ROUND, length / ((rank + 1L) * (rank + 1))));
        if (isWorthFollowing(exploration)) {
          worst.add(examine(exploration));
        }
        rank = exploration.isClosed() ? close(exploration) : rank + 1;
      }
      if (best == null && (seekLeak(worst, length) || runsToItsEnd(length))) {
        return;
      } else if (states >= limit) {
        throw new Stop(Ending.STEP_LIMIT);
      }
    }
  }

  private boolean isWorthFollowing(Exploration exploration) {
    BigInteger most = question.settings().limits().maxSpace();
    return exploration.isClosed()
        || exploration.states() <= FOLLOWED
        || ((question.family() == null
                || (most != null && exploration.peak().exceeds(Exact.of(most))))
            && exploration.peak().exceeds(witnesses.most()));
  }

  /** Gives the engine as much time for a closed term's one run as the search has had. */
  private boolean runsToItsEnd(long length) {
    if (question.family() != null || !question.settings().limits().equals(Settings.Limits.NONE)) {
      return false;
    }
    long[] polls = {length / STATES_PER_POLL};
    ranToItsEnd =
        witnesses.finishes(
            new Host() {
              @Override
              public boolean proceed(Supplier<Costs> soFar) {
                return --polls[0] > 0 && host.proceed(soFar);
              }
            });
    return ranToItsEnd;
  }

  /** The exploration of that run, brought to its end for a derivation. */
  private Exploration completed() {
    Exploration exploration = open.getFirst();
    while (!exploration.isClosed() && exploration.states() < limit) {
      exploration.advance();
    }
    if (!exploration.isClosed()) {
      throw new Fault(
              Fault.Kind.LIMIT,
              "no certificate is written: the run has more than " + limit + " different states",
              null)
          .offering(Remedy.MORE_STATES);
    }
    return exploration;
  }

  private boolean isSettled() {
    return best != null && (open.isEmpty() || best.peak().equals(witnesses.most()));
  }

  private void advance(Exploration exploration, long until) {
    while (!exploration.isClosed() && exploration.states() < until && states < limit) {
      long before = exploration.states();
      exploration.advance();
      states += exploration.states() - before;
      if (++visits % POLL_EVERY == 0) {
        poll(exploration);
      }
    }
  }

  private void poll(@Nullable Exploration exploration) {
    tools.poll();
    tools.charge(states - charged);
    charged = states;
    Exact peak = exploration == null ? witnesses.most() : exploration.peak();
    if (!host.proceed(
        () ->
            new Costs(
                Map.of(Transition.SUB, BigInteger.valueOf(states)),
                peak.toBigInteger(),
                null,
                null))) {
      throw new Stop(Ending.INTERRUPTED);
    }
  }

  /** Runs the inputs that lead to an exploration's peak, and gives the first of them. */
  private Word examine(Exploration exploration) {
    Word worst = null;
    Family.Hole conflict = null;
    for (Exploration.Visit peak : exploration.peaks()) {
      Replay replay = Replay.of(question, exploration.lookahead(), peak);
      climb.learn(replay);
      worst = worst == null ? replay.first() : worst;
      conflict = conflict == null ? replay.conflict() : conflict;
      for (Word word : new LinkedHashSet<>(List.of(replay.first(), replay.last()))) {
        if (witnesses.worst() == null || exploration.peak().exceeds(witnesses.most())) {
          witnesses.follow(word, replay.steps());
        }
      }
      if (!exploration.isClosed() || !exploration.peak().exceeds(witnesses.most())) {
        break;
      }
    }
    // The letters of a Church numeral cannot stand in any order.
    if (exploration.isClosed() && conflict != null && question.family() != Family.CHURCH) {
      climb.towards(exploration.peak());
    }
    if (conflict != null
        && exploration.peak().exceeds(witnesses.most())
        && exploration.lookahead().equals(furthest)) {
      furthest = furthest.beyond(conflict);
      open.add(new Exploration(question, furthest));
    }
    BigInteger most = question.settings().limits().maxSpace();
    if (most != null && !exploration.isClosed() && witnesses.most().exceeds(Exact.of(most))) {
      throw new Stop(Ending.SPACE_LIMIT);
    }
    return worst == null ? Word.NONE : worst;
  }

  /** Those with less lookahead can give no better bound. Gives the rank to go on with. */
  private int close(Exploration closed) {
    open.subList(0, open.indexOf(closed) + 1).clear();
    if (best == null) {
      limit = Math.min(limit, REFINING + 4 * states);
    }
    best = best == null || best.peak().exceeds(closed.peak()) ? closed : best;
    return 0;
  }

  private boolean seekLeak(List<Word> worst, long length) {
    List<Word> suspects = leaks.suspects(worst);
    long work = Math.min(4 * length, 1_000_000 + length / 16) / Math.max(2, suspects.size());
    for (Word word : suspects) {
      poll(null);
      if (leaks.prove(word, work)) {
        return true;
      }
    }
    if (length >= MEASURING_ROUND || states >= limit) {
      suspects.forEach(leaks::measure);
    }
    if (leaks.growsWithInput() && question.settings().limits().maxSteps() == null) {
      limit = Math.min(limit, Bound.LIMIT_WHEN_GROWING);
    }
    return false;
  }

  private Bound answer(@Nullable Ending stopped) {
    Exploration closed = best;
    Exact space = closed != null ? closed.peak() : ranToItsEnd ? witnesses.most() : null;
    Loop loop = leaks.proved();
    Bound.Verdict verdict =
        space != null
            ? Bound.Verdict.BOUNDED
            : loop != null ? Bound.Verdict.UNBOUNDED : Bound.Verdict.UNKNOWN;
    if (verdict == Bound.Verdict.UNKNOWN) {
      leaks.suspects(List.of()).forEach(leaks::measure);
    }
    Witness worst = witnesses.worst();
    List<Witness> runs = space == null ? leaks.growing() : List.of();
    runs = runs.isEmpty() && worst != null ? List.of(worst) : runs;
    boolean hasProof = space != null && Bound.whyNoProof(question.settings()) == null;
    return new Bound(
        verdict,
        question.family(),
        space == null ? null : space.toBigInteger(),
        runs,
        space != null || runs.isEmpty() ? List.of() : witnesses.holders(runs.getLast()),
        loop == null ? null : loop.in(question.program().home()),
        verdict == Bound.Verdict.UNKNOWN ? stopped : null,
        states,
        warnings(),
        hasProof
            ? () -> BoundDeriver.derive(question, closed != null ? closed : completed())
            : null);
  }

  private List<Diagnostic> warnings() {
    var warnings = new ArrayList<Diagnostic>();
    if (best != null && question.family() != null && !best.readsInput()) {
      warnings.add(
          new Diagnostic(
                  "the program never looks at its input, so this bound says nothing about its work on one",
                  null,
                  "a run stops at the first λ: give the program its other arguments")
              .offering(Remedy.RUN_FURTHER));
    }
    Optional.ofNullable(witnesses.fault()).ifPresent(warnings::add);
    return warnings;
  }
}
