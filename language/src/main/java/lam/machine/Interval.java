package lam.machine;

import java.math.BigInteger;

/**
 * The figures of the part of a run between two of its states, so that equal work need only be
 * counted again. No thunk may be being recorded at either end, or where the interval is repeated.
 *
 * <p>Unlike a {@link Memo}, an interval does not know its own peak, only that the run's peak covers
 * it. So it can be repeated wherever that still proves that the run reaches no new peak.
 */
public final class Interval {
  private final Meter meter;

  /** The run's figures at the start, and once the interval has ended, what it has added to them. */
  private Tally figures;

  /** Starts an interval at the current state. */
  public Interval(Meter meter) {
    this.meter = meter;
    meter.settle();
    figures = new Tally(meter.tally.lanes, null);
    figures.follow(meter.tally, meter.allowance.trial);
  }

  /** Ends the interval at the current state. */
  public void end() {
    meter.settle();
    Tally start = figures;
    figures = new Tally(start.lanes, null);
    for (int counter = Tally.STEPS; counter <= Tally.TIME; counter++) {
      setDifference(counter, start.get(counter));
    }
    for (Lane lane : start.lanes) {
      setDifference(Tally.size(lane), start.get(Tally.size(lane)));
      setDifference(Tally.peak(lane), start.get(Tally.size(lane)));
    }
    BigInteger below = start.get(Tally.size(Lane.TOTAL)).multiply(figures.get(Tally.STEPS));
    figures.add(Tally.TIME, below.negate());
  }

  private void setDifference(int counter, BigInteger earlier) {
    figures.add(counter, meter.tally.get(counter).subtract(earlier));
  }

  /**
   * Counts the interval once more from the current state, and tells whether it did. It declines if
   * that could reach the step limit or a new peak.
   */
  public boolean repeat() {
    meter.endBurst();
    Tally run = meter.tally;
    boolean fits = meter.allowance.stepsLeft(run, figures) > 0;
    for (Lane lane : run.lanes) {
      BigInteger height = run.get(Tally.size(lane)).add(figures.get(Tally.peak(lane)));
      fits &= height.compareTo(run.get(Tally.peak(lane))) <= 0;
    }
    if (fits) {
      run.follow(figures, meter.allowance.trial);
    }
    meter.startBurst();
    return fits;
  }
}
