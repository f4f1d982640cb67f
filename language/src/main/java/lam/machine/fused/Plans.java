package lam.machine.fused;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import lam.cost.Measure;
import lam.cost.Share;
import lam.machine.Closure;
import lam.machine.Meter;
import lam.machine.State;
import lam.machine.nodes.TransitionNode;
import org.jspecify.annotations.Nullable;

/** What has been learnt about one program's code. A later run of the program starts with it. */
public final class Plans {
  final Share share;
  final Tuning tuning;
  final Shapes shapes;
  final Measure measure;
  private final Tier.@Nullable Maker tier;
  private final @Nullable Map<TransitionNode, long[]> visits;
  Forest forest;
  private @Nullable Tier jit;

  /**
   * @param counting whether to count each node's runs; such a run merges no code, and must not
   *     share
   */
  public Plans(
      Measure measure, Share share, Tuning tuning, boolean counting, Tier.@Nullable Maker tier) {
    this.measure = measure;
    this.share = share;
    this.tuning = tuning;
    this.tier = tier;
    visits = counting ? new LinkedHashMap<>() : null;
    shapes = new Shapes(!counting, share != Share.NOWHERE);
    restart();
  }

  /** Forgets all laps. */
  void restart() {
    var growth = new Forest.Growth(tuning.hotEntries(), tuning.hotExits(), tuning.patience());
    forest = new Forest(shapes, measure, growth, visits);
    boolean compiles = visits == null && measure != Measure.SPLIT_SIZES;
    jit = compiles && tier != null ? tier.make(this) : null;
    for (Shape shape : shapes.all()) {
      shape.region = null;
    }
  }

  /** Runs laps from a closure that has just been entered, and gives the one entered last. */
  Closure run(Closure entered, Shape shape, State state, Meter meter) {
    return jit == null ? forest.run(entered, shape, state, meter) : jit.run(entered, state, meter);
  }

  void pollCompiler() {
    if (jit != null) {
      jit.poll();
    }
  }

  void count(TransitionNode node) {
    if (visits != null) {
      visits.computeIfAbsent(node, _ -> new long[1])[0]++;
    }
  }

  /** How often each node has run, in the order of their first runs. */
  public Map<TransitionNode, long[]> visits() {
    forest.takeCounts();
    return Objects.requireNonNull(visits);
  }
}
