package lam.machine.fused;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Groups trees into regions. A jump within a region is several times cheaper than a call of
 * another, so a region grows by the tree that exchanges the most jumps with it, for its size.
 */
final class Partition {
  /** HotSpot refuses machine code of more than 640 kB, and a unit of cost takes about 100 bytes. */
  private static final int MAX_COST = 3000;

  /** The trees that have no region yet, most visited first, and their costs. */
  private final Map<Path, Integer> unplaced = new LinkedHashMap<>();

  private final Map<Path, Map<Path, Long>> jumps = new HashMap<>();

  private Partition(List<Path> roots) {
    var byShape = new HashMap<Integer, Path>();
    roots.forEach(root -> byShape.put(root.shape, root));
    for (Path root : roots) {
      int cost = 0;
      for (Path path : root.all()) {
        cost += path.exit == null || !path.ends ? 2 : path.exit.cost;
        Path target = byShape.get(path.jumpsTo);
        if (target != null) {
          jumpsOf(root).merge(target, path.laps, Long::sum);
          jumpsOf(target).merge(root, path.laps, Long::sum);
        }
      }
      unplaced.put(root, cost);
    }
  }

  /** {@code roots} and each region have the most visited first. */
  static List<List<Path>> of(List<Path> roots) {
    var partition = new Partition(roots);
    var regions = new ArrayList<List<Path>>();
    while (!partition.unplaced.isEmpty()) {
      regions.add(partition.nextRegion());
    }
    return regions;
  }

  private Map<Path, Long> jumpsOf(Path root) {
    return jumps.computeIfAbsent(root, _ -> new LinkedHashMap<>());
  }

  private List<Path> nextRegion() {
    var region = new ArrayList<Path>();
    var pull = new LinkedHashMap<Path, Double>();
    for (int cost = 0; cost < MAX_COST && !unplaced.isEmpty(); ) {
      Path root =
          pull.isEmpty()
              ? unplaced.keySet().iterator().next()
              : Collections.max(pull.entrySet(), Map.Entry.comparingByValue()).getKey();
      region.add(root);
      cost += Objects.requireNonNull(unplaced.remove(root));
      pull.remove(root);
      jumpsOf(root)
          .forEach(
              (other, count) -> {
                Integer size = unplaced.get(other);
                if (size != null) {
                  pull.merge(other, (double) count / size, Double::sum);
                }
              });
    }
    region.sort(Path.MOST_VISITED);
    return region;
  }
}
