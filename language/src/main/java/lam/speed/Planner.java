package lam.speed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.nodes.Block;
import org.jspecify.annotations.Nullable;

/**
 * Plans the traces to compile, from a profile. Their shape is then fixed: a trace that grew after
 * compilation would be compiled again and again.
 *
 * <p>Each round replays the profile through the traces so far, and extends them over the exits that
 * were taken most. A combinator such as {@code true} is so planned once for each place that leads
 * to it, where its successor is predictable.
 */
final class Planner {
  private static final int ROUNDS = 20;
  private static final int MAX_CHILDREN = 3;
  static final int MAX_PATH_COST = 160;
  private static final int MAX_TRACE_COST = 400;

  /** An extension must save one dispatch in this many profiled blocks, for each unit of cost. */
  private static final int WORTH = 10_000;

  /** An extension must take at least one in this many of the visits to its parent. */
  private static final int LIKELY = 5;

  private final @Nullable Block[] profile;
  private final Map<Block, Path> compiled;
  private final Map<Block, Path> traces = new LinkedHashMap<>();
  private final Map<Block, Integer> costs = new HashMap<>();

  private Planner(@Nullable Block[] profile, Map<Block, Path> compiled) {
    this.profile = profile;
    this.compiled = compiled;
  }

  /** The new traces, most visited first. Those in {@code compiled} stay as they are. */
  static List<Path> plan(@Nullable Block[] profile, Map<Block, Path> compiled) {
    var planner = new Planner(profile, compiled);
    planner.replay();
    for (int round = 0; round < ROUNDS && planner.reshape(); round++) {
      planner.replay();
    }
    planner.traces.values().forEach(planner::prune);
    return planner.traces.values().stream()
        .filter(trace -> trace.visits > 1)
        .sorted(Comparator.comparingInt(trace -> -trace.visits))
        .toList();
  }

  private void replay() {
    for (Path trace : traces.values()) {
      for (Path path : trace.all()) {
        path.visits = 0;
        path.exits.clear();
      }
    }
    Path path = null;
    for (Block block : profile) {
      Path next = path == null ? null : path.child(block);
      if (next == null && block != null) {
        if (path != null) {
          path.exits.computeIfAbsent(block, _ -> new int[1])[0]++;
        }
        next = traceAt(block);
      }
      path = next;
      if (path != null) {
        path.visits++;
      }
    }
  }

  private @Nullable Path traceAt(Block block) {
    Path trace = traces.get(block);
    if (trace == null) {
      trace = compiled.get(block);
    }
    if (trace == null && cost(block) > 0) {
      trace = new Path(block, null, cost(block));
      traces.put(block, trace);
    }
    return trace;
  }

  private int cost(Block block) {
    return costs.computeIfAbsent(block, Path::costOf);
  }

  private boolean pays(int visits, int cost) {
    return visits > 1 && (long) visits * WORTH >= (long) profile.length * cost;
  }

  /** Cuts what other traces have since taken over. */
  private void prune(Path trace) {
    for (Path path : trace.all()) {
      path.children.removeIf(child -> !pays(2 * child.visits, child.cost));
      path.children.sort(Comparator.comparingInt(child -> -child.visits));
    }
  }

  private boolean reshape() {
    record Exit(Path from, Block to, int count) {}

    boolean grown = false;
    for (Path trace : traces.values()) {
      prune(trace);
      var exits = new ArrayList<Exit>();
      for (Path path : trace.all()) {
        path.exits.forEach((to, count) -> exits.add(new Exit(path, to, count[0])));
      }
      exits.sort(Comparator.comparingInt(exit -> -exit.count));
      int total = trace.totalCost();
      for (Exit exit : exits) {
        int cost = cost(exit.to);
        if (cost > 0
            && pays(exit.count, cost)
            && exit.count * LIKELY >= exit.from.visits
            && exit.from.children.size() < MAX_CHILDREN
            && exit.from.costFromRoot + cost <= MAX_PATH_COST
            && total + cost <= MAX_TRACE_COST) {
          exit.from.children.add(new Path(exit.to, exit.from, cost));
          total += cost;
          grown = true;
        }
      }
    }
    return grown;
  }
}
