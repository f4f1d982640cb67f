package lam.speed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.nodes.Block;

/**
 * Groups traces into regions. A jump within a region is several times cheaper than a call of
 * another, so a region grows by the trace that exchanges the most jumps with it, for its size.
 */
final class Partition {
  /** HotSpot refuses machine code of more than 640 kB, and a unit of cost takes about 130 bytes. */
  private static final int MAX_COST = 3000;

  /** The traces that have no region yet, most visited first, and their costs. */
  private final Map<Path, Integer> unplaced = new LinkedHashMap<>();

  private final Map<Path, Map<Path, Integer>> jumps = new HashMap<>();

  private Partition(List<Path> traces) {
    var byBlock = new HashMap<Block, Path>();
    for (Path trace : traces) {
      unplaced.put(trace, trace.totalCost());
      byBlock.put(trace.block, trace);
    }
    for (Path trace : traces) {
      for (Path path : trace.all()) {
        path.exits.forEach(
            (block, count) -> {
              Path target = byBlock.get(block);
              if (target != null) {
                jumpsOf(trace).merge(target, count[0], Integer::sum);
                jumpsOf(target).merge(trace, count[0], Integer::sum);
              }
            });
      }
    }
  }

  /** {@code traces} and each region have the most visited first. */
  static List<List<Path>> of(List<Path> traces) {
    var partition = new Partition(traces);
    var regions = new ArrayList<List<Path>>();
    while (!partition.unplaced.isEmpty()) {
      regions.add(partition.nextRegion());
    }
    return regions;
  }

  private Map<Path, Integer> jumpsOf(Path trace) {
    return jumps.computeIfAbsent(trace, _ -> new LinkedHashMap<>());
  }

  private List<Path> nextRegion() {
    var region = new ArrayList<Path>();
    var pull = new LinkedHashMap<Path, Double>();
    for (int cost = 0; cost < MAX_COST && !unplaced.isEmpty(); ) {
      Path trace =
          pull.isEmpty()
              ? unplaced.keySet().iterator().next()
              : Collections.max(pull.entrySet(), Map.Entry.comparingByValue()).getKey();
      region.add(trace);
      cost += Objects.requireNonNull(unplaced.remove(trace));
      pull.remove(trace);
      jumpsOf(trace)
          .forEach(
              (other, count) -> {
                Integer size = unplaced.get(other);
                if (size != null) {
                  pull.merge(other, (double) count / size, Double::sum);
                }
              });
    }
    region.sort(Comparator.comparingInt(trace -> -trace.visits));
    return region;
  }
}
