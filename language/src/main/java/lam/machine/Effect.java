package lam.machine;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lam.cost.Measure;
import org.jspecify.annotations.Nullable;

/**
 * What a lap costs: its growth, its time and its candidates for the peak. Each is a linear {@link
 * Form} in the sizes of a few closures, relative to the size of the lap's first state.
 *
 * <p>The forms are derived once, by symbolic execution, and evaluated in one of three ways. {@link
 * #count} uses {@code long}s, and is what the forest's loop and Graal run. Generated classes have
 * the same arithmetic as bytecode. {@link #countExactly} uses big integers, and takes the laps that
 * the other two decline.
 *
 * <p>The coefficients are kept in linked lists, which the JVM walks faster than short arrays, and
 * which Graal unrolls.
 */
public final class Effect {
  /**
   * The largest {@link Form#weight} of a size. With narrow unknowns, its value stays below 2^57.
   */
  public static final long MAX_SIZE_WEIGHT = 1L << 10;

  /** The largest weight of a lap's time, whose value then stays below 2^60. */
  public static final long MAX_TIME_WEIGHT = 1L << 14;

  /**
   * The forms of one lap. Their unknown number {@code i} is the size of the closure in {@code
   * cells[i]}.
   *
   * @param growth the size of the state that the lap reaches
   * @param time the sum of the sizes of the states that the lap leaves
   * @param peaks the sizes that may be the lap's largest
   * @param bound one form that is at least as large as all the peaks, and cheaper to evaluate
   */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  public record Forms(int[] cells, Form growth, Form time, List<Form> peaks, Form bound) {
    /** Computes the bound, and drops the unknowns that have cancelled out of every form. */
    public static Forms of(int[] cells, Form growth, Form time, List<Form> peaks) {
      int[] used = new int[cells.length];
      int count = 0;
      for (int i = 0; i < cells.length; i++) {
        boolean needed = growth.factor(i) != 0 || time.factor(i) != 0;
        for (Form peak : peaks) {
          needed |= peak.factor(i) != 0;
        }
        used[count] = i;
        count += needed ? 1 : 0;
      }
      used = Arrays.copyOf(used, count);
      var kept = new ArrayList<Form>();
      Form bound = Form.ZERO.plus(Burst.NO_PEAK, Burst.NO_PEAK / 2);
      for (Form peak : peaks) {
        kept.add(peak.over(used));
        bound = kept.size() == 1 ? kept.getLast() : bound.max(kept.getLast());
      }
      int[] usedCells = new int[count];
      for (int i = 0; i < count; i++) {
        usedCells[i] = cells[used[i]];
      }
      return new Forms(usedCells, growth.over(used), time.over(used), kept, bound);
    }
  }

  /** The factors of one closure in the growth, the time and the bound. */
  private record Summand(int cell, long growth, long time, long bound, @Nullable Summand next) {}

  /**
   * One term of a peak. The terms of all peaks form one list, in which each peak ends with its
   * constant. That has its pointers as its factor, and {@code input} of them are input.
   */
  private record PeakPart(
      int cell, long factor, boolean isConstant, long input, @Nullable PeakPart next) {}

  /** The share of laps that Graal is told come close to the run's peak. */
  private static final double NEARS_PEAK = .1;

  public final int steps;

  /** The transitions by kind, as in a {@link Burst}. */
  public final long counts;

  public final Forms forms;

  /** Whether the lap also counts the two parts of split space. */
  public final boolean isSplit;

  private final long growth;
  private final long time;
  private final long bound;
  private final @Nullable Summand summands;

  private final @Nullable PeakPart peaks;

  /** Whether there are several candidates for the peak. Otherwise the bound is exact. */
  private final boolean isBoundLoose;

  public Effect(int steps, long counts, Forms forms, Measure measure) {
    assert forms.growth.weight() <= MAX_SIZE_WEIGHT + 1 && forms.time.weight() <= MAX_TIME_WEIGHT;
    this.steps = steps;
    this.counts = counts;
    this.forms = forms;
    isSplit = measure == Measure.SPLIT_SIZES;
    growth = forms.growth.pointers();
    time = forms.time.pointers();
    bound = forms.bound.pointers();
    Summand summand = null;
    for (int i = 0; i < forms.cells.length; i++) {
      summand =
          new Summand(
              forms.cells[i],
              forms.growth.factor(i),
              forms.time.factor(i),
              forms.bound.factor(i),
              summand);
    }
    summands = summand;
    PeakPart part = null;
    for (Form peak : forms.peaks) {
      part = new PeakPart(0, peak.pointers(), true, peak.input(), part);
      for (int i = 0; i < forms.cells.length; i++) {
        part =
            peak.factor(i) == 0
                ? part
                : new PeakPart(forms.cells[i], peak.factor(i), false, 0, part);
      }
    }
    peaks = part;
    isBoundLoose = forms.peaks.size() > 1;
  }

  /**
   * Adds the lap to a burst. It gives false, and changes no figure, if a size is wide or the lap
   * would pass the burst's headroom.
   */
  @ExplodeLoop
  public boolean count(Burst burst, Closure[] cells, int base) {
    long allSizes = 0;
    long grown = growth;
    long spent = time;
    long highest = bound;
    for (Summand it = summands; it != null; it = it.next) {
      long size = cells[base + it.cell].narrowSize();
      allSizes |= size;
      grown += it.growth * size;
      spent += it.time * size;
      highest += it.bound * size;
    }
    if (rarely(allSizes >= Closure.NARROW)) {
      return false;
    } else if (CompilerDirectives.injectBranchProbability(
        NEARS_PEAK, burst.size + highest > burst.peak)) {
      if (CompilerDirectives.inInterpreter()) {
        burst.peakChecks++;
      }
      if (rarely(!burst.reach(burst.size + (isBoundLoose ? highestPeak(cells, base) : highest)))) {
        return false;
      }
    }
    if (isSplit) {
      countSplit(burst, cells, base, highest);
    }
    burst.add(steps, counts, spent, grown);
    return true;
  }

  /**
   * Evaluates the same forms on the closures' input pointers. The program's part of each size is
   * then the rest of it. {@code highest} is the value of the bound.
   */
  @ExplodeLoop
  private void countSplit(Burst burst, Closure[] cells, int base, long highest) {
    long grown = forms.growth.input();
    long highestInput = forms.bound.input();
    for (Summand it = summands; it != null; it = it.next) {
      long input = cells[base + it.cell].input();
      grown += it.growth * input;
      highestInput += it.bound * input;
    }
    if (burst.passesSplitPeak(highest, highestInput)) {
      if (CompilerDirectives.inInterpreter()) {
        burst.peakChecks++;
      }
      reachSplitPeaks(burst, cells, base);
    }
    burst.addInput(grown);
  }

  @ExplodeLoop
  private void reachSplitPeaks(Burst burst, Closure[] cells, int base) {
    long pointers = 0;
    long input = 0;
    for (PeakPart it = peaks; it != null; it = it.next) {
      if (it.isConstant) {
        burst.reachSplit(pointers + it.factor, input + it.input);
        pointers = 0;
        input = 0;
      } else {
        pointers += it.factor * cells[base + it.cell].narrowSize();
        input += it.factor * cells[base + it.cell].input();
      }
    }
  }

  @ExplodeLoop
  private long highestPeak(Closure[] cells, int base) {
    long highest = Long.MIN_VALUE;
    long sum = 0;
    for (PeakPart it = peaks; it != null; it = it.next) {
      if (it.isConstant) {
        highest = Math.max(highest, sum + it.factor);
        sum = 0;
      } else {
        sum += it.factor * cells[base + it.cell].narrowSize();
      }
    }
    return highest;
  }

  /**
   * Adds the lap to a tally, for sizes of any length. It gives false if the lap would pass the
   * space limit.
   */
  boolean countExactly(Tally tally, Allowance allowance, Closure[] cells, int base) {
    var closures = new Closure[forms.cells.length];
    for (int i = 0; i < closures.length; i++) {
      closures[i] = cells[base + forms.cells[i]];
    }
    Counters trial = allowance.trial;
    for (int i = 0; allowance.limitsSpace() && i < forms.peaks.size(); i++) {
      trial.clear(0);
      forms.peaks.get(i).addTo(trial, 0, Lane.TOTAL, closures);
      if (allowance.spaceLeftAfterTrial(tally) < 0) {
        return false;
      }
    }
    tally.addSteps(steps, counts);
    forms.time.addTo(tally, Tally.TIME, Lane.TOTAL, closures);
    for (Lane each : tally.lanes) {
      if (!isBoundLoose || isNewPeak(forms.bound, each, closures, tally, trial)) {
        for (int i = 0; i < forms.peaks.size(); i++) {
          if (isNewPeak(forms.peaks.get(i), each, closures, tally, trial)) {
            tally.set(Tally.peak(each), trial, 0);
          }
        }
      }
      forms.growth.addTo(tally, Tally.size(each), each, closures);
    }
    return true;
  }

  private static boolean isNewPeak(
      Form peak, Lane lane, Closure[] closures, Tally tally, Counters trial) {
    trial.set(0, tally, Tally.size(lane));
    peak.addTo(trial, 0, lane, closures);
    return tally.minus(Tally.peak(lane), trial, 0) < 0;
  }

  /** Tells Graal that a condition seldom holds. */
  public static boolean rarely(boolean condition) {
    return CompilerDirectives.injectBranchProbability(
        CompilerDirectives.SLOWPATH_PROBABILITY, condition);
  }
}
