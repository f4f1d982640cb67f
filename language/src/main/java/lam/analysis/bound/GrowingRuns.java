package lam.analysis.bound;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import lam.request.Bound.Witness;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Real runs on longer and longer prefixes of one input, each allowed twice the transitions of the
 * one before. It keeps the records: the runs that take more space than all earlier ones.
 */
final class GrowingRuns {
  /** This many records are shown, which is enough to see a rate. */
  private static final int SHOWN = 4;

  /** Fewer records than this are no sign of growth. */
  private static final int FEWEST_GROWING = 3;

  /** An input gets at most this many constructors, so that it fits on a command line. */
  private static final int MAX_INPUT = 30_000;

  /** A run gets at most this many transitions, which take about a second. */
  private static final long MAX_STEPS = 1L << 27;

  /** The period of the input is repeated at most this often. */
  private static final int MAX_PERIODS = 1 << 24;

  /**
   * A run on a periodic input gets this many times the transitions that its periods are expected to
   * take. Rounds may get longer, and a run that halts makes the clearest witness.
   */
  private static final int SLACK = 16;

  /** A stretch is taken to have at least this many transitions, so that the first run does some. */
  private static final int SHORTEST_STRETCH = 16;

  /** Without a stretch, one period of the input is guessed to take this many transitions. */
  private static final int USUAL_PERIOD = 250;

  /** Without a stretch, the input is repeated up to this often, which fills a counter of a byte. */
  private static final int MEASURED_PERIODS = 256;

  private final Word word;
  private final Witnesses witnesses;
  private final List<Witness> records = new ArrayList<>();
  private int periods = 1;
  private boolean isTooLarge;

  GrowingRuns(Word word, Witnesses witnesses) {
    this.word = word;
    this.witnesses = witnesses;
  }

  /** Gives the last few records. They are valid even if a later run was interrupted. */
  List<Witness> shown() {
    return List.copyOf(records.subList(Math.max(0, records.size() - SHOWN), records.size()));
  }

  /**
   * Makes runs for a leak that is proved, until there are enough to show and one has passed the
   * space limit. The first record is not shown, since it is mostly the program's start.
   */
  void illustrate(long stretchLength, @Nullable BigInteger spaceLimit) {
    long steps = Math.max(stretchLength, SHORTEST_STRETCH);
    while (!isTooLarge && periods <= MAX_PERIODS && steps * periods <= MAX_STEPS) {
      runNext(steps);
      if (records.size() > SHOWN
          && (spaceLimit == null || records.getLast().space().compareTo(spaceLimit) > 0)) {
        return;
      }
    }
  }

  /** Makes runs, and tells whether they still grow in the last two doublings. */
  boolean keepGrowing() {
    while (!isTooLarge && periods <= MEASURED_PERIODS) {
      boolean mustGrow = periods >= MEASURED_PERIODS / 2;
      if (!runNext(USUAL_PERIOD) && mustGrow) {
        return false;
      }
    }
    return records.size() >= FEWEST_GROWING;
  }

  /** Makes the next run, and tells whether it is a record. */
  private boolean runNext(long stepsPerPeriod) {
    long steps = stepsPerPeriod * periods * (word.isFinite() ? 1 : SLACK);
    Witness run = witnesses.run(word.prefix(periods), Math.min(steps, MAX_STEPS));
    periods *= 2;
    Term input = run.inputs().isEmpty() ? null : run.inputs().getFirst();
    isTooLarge =
        run.space().bitLength() > Long.SIZE
            || (input != null && !word.isFinite() && 2 * input.cappedSize() > MAX_INPUT);
    boolean isRecord = records.isEmpty() || run.space().compareTo(records.getLast().space()) > 0;
    if (isRecord) {
      records.add(run);
    }
    return isRecord;
  }
}
