package lam.analysis.growth;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.request.Bound;
import lam.request.CostGrowth;
import lam.request.CostGrowth.Cost;
import lam.request.CostGrowth.Run;
import lam.request.CostGrowth.Slope;
import lam.request.CostGrowth.WorstCase;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Settings;
import lam.request.SpaceProfile.Holder;
import lam.run.drive.Stopped;
import lam.term.Exact;
import lam.term.Span;
import lam.types.InputFamilies;
import lam.types.graph.Formula;
import lam.types.graph.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Finds how a program's costs grow: first by real runs, which guide the prover, and then by proof.
 */
public final class GrowthAnalysis {
  /**
   * Space that gains a pointer for every so many further elements is taken to be more than
   * logarithmic, so no time is spent on trying to prove that. A counter gains a few for each
   * doubling.
   */
  private static final int ELEMENTS_PER_POINTER = 2;

  /** A limit is capped at this, so that no budget that is a multiple of it overflows. */
  private static final long MOST_STATES = 1L << 50;

  private final RealRuns runs;
  private final WorstCases worstCases;
  private final List<Slope> slopes = new ArrayList<>();
  private GrowthProver.Result proved = GrowthProver.Result.NOTHING;

  private GrowthAnalysis(RealRuns runs) {
    this.runs = runs;
    worstCases = new WorstCases(runs);
  }

  /** If the host or a full heap stops the work, the result has what was found up to then. */
  public static CostGrowth of(
      Program program, InputFamilies inputs, Settings settings, boolean seeksLogs, Host host) {
    var analysis = new GrowthAnalysis(new RealRuns(program, inputs, settings, host));
    Supplier<Costs> noFigures = () -> new Costs(Map.of(), null, null, null);
    Runnable poll =
        () -> {
          if (!host.proceed(noFigures)) {
            throw new Stopped(Ending.INTERRUPTED, null);
          }
        };
    Ending stopped = null;
    try {
      if (inputs.count() > 0) {
        analysis.worstCases.search();
      }
      // Folding knows no heap, so by need there are only the real runs.
      analysis.proved =
          settings.machine().isByNeed()
              ? GrowthProver.Result.NOTHING
              : GrowthProver.prove(
                  program.term(), inputs, settings, seeksLogs && analysis.mayBeLogarithmic(), poll);
      analysis.findSlopes();
    } catch (Stopped stop) {
      stopped = stop.ending;
    } catch (OutOfMemoryError _) {
      stopped = Ending.OUT_OF_MEMORY;
    }
    return new CostGrowth(
        analysis.proved.atMost(),
        analysis.proved.proof(),
        analysis.proved.obstacle(),
        analysis.worstCases.found(),
        analysis.worstCases.all(),
        analysis::larger,
        analysis.slopes,
        analysis.runs.flaw(),
        stopped);
  }

  /** The user's limit on a search's states also scales the work of the prover and of real runs. */
  static long statesAllowed(Settings settings) {
    BigInteger given = settings.limits().maxSteps();
    return given == null ? Bound.LIMIT_WHEN_GROWING : Exact.of(given).atMost(MOST_STATES);
  }

  private List<Run> larger(int size) {
    try {
      return worstCases.larger(size);
    } catch (Stopped _) {
      return List.of();
    }
  }

  private boolean mayBeLogarithmic() {
    List<WorstCase> cases = worstCases.found();
    if (cases.size() < 2) {
      return true;
    }
    WorstCase before = cases.get(cases.size() - 2);
    BigInteger rise = cases.getLast().figure(Cost.SPACE).subtract(before.figure(Cost.SPACE));
    long elements = (long) cases.getLast().size() - before.size();
    return rise.compareTo(BigInteger.valueOf(elements / ELEMENTS_PER_POINTER)) < 0;
  }

  /**
   * Profiles two like runs of different sizes for each linear bound, and takes their difference.
   */
  private void findSlopes() {
    List<WorstCase> cases = worstCases.found();
    for (Cost cost : List.of(Cost.SPACE, Cost.TRANSITIONS)) {
      Formula bound = cost.of(proved.atMost());
      if (bound == null || !bound.order().equals(Formula.Order.LINEAR) || cases.isEmpty()) {
        continue;
      }
      int size = cases.getLast().size();
      Run larger = cases.getLast().of(cost);
      Run smaller = worstCases.alike(cost, size / 2);
      if (smaller != null && smaller.halted() && larger.halted() && size > 1) {
        Map<Object, Slope> after = shares(cost, larger);
        Map<Object, Slope> before = shares(cost, smaller);
        var own = new ArrayList<Slope>();
        after.forEach(
            (code, share) -> {
              Slope old = before.get(code);
              Rational gain =
                  old == null ? share.perElement() : share.perElement().minus(old.perElement());
              if (gain.signum() > 0) {
                own.add(
                    new Slope(
                        cost,
                        gain.over(Rational.of(size - size / 2)),
                        share.place(),
                        share.holder()));
              }
            });
        own.sort(Comparator.comparing(Slope::perElement).reversed());
        slopes.addAll(own);
      }
    }
  }

  /**
   * A run's closures by their code, or its transitions by definition, as slopes over one element.
   */
  private Map<Object, Slope> shares(Cost cost, Run run) {
    var shares = new LinkedHashMap<Object, Slope>();
    if (cost == Cost.SPACE) {
      for (Holder holder : runs.holders(run.inputs(), run.costs().transitions())) {
        shares.put(
            Optional.ofNullable(holder.span()),
            new Slope(cost, Rational.of(holder.closures()), holder.span(), holder));
      }
      return shares;
    }
    runs.work(run).stream()
        .sorted(Comparator.comparing(work -> work.transitions().negate()))
        .forEach(
            work ->
                shares.merge(
                    definitionOf(work.span()),
                    new Slope(cost, Rational.of(work.transitions()), work.span(), null),
                    (most, more) ->
                        new Slope(
                            cost, most.perElement().plus(more.perElement()), most.place(), null)));
    return shares;
  }

  private static Object definitionOf(@Nullable Span span) {
    return span == null ? List.of() : List.of(span.file(), Optional.ofNullable(span.definition()));
  }
}
