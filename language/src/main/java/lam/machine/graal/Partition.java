package lam.machine.graal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.machine.fused.HotPath;

/**
 * Groups trees into regions, greedily. A jump within a region is several times cheaper than a call
 * of another region. So a region grows by the tree that exchanges the most jumps with it, relative
 * to that tree's size.
 */
final class Partition {
  /** HotSpot refuses machine code of more than 640 kB, and a unit of bulk takes about 100 bytes. */
  private static final int MAX_BULK = 3000;

  private static final Comparator<HotPath> MOST_VISITED =
      Comparator.comparingLong(path -> -path.visits());

  // All maps are keyed by the number of a tree's shape.
  private final Map<Integer, HotPath> trees = new HashMap<>();
  private final Map<Integer, Map<Integer, Long>> jumps = new HashMap<>();

  /** The trees that have no region yet, most visited first, and their bulk. */
  private final Map<Integer, Integer> unplaced = new LinkedHashMap<>();

  private Partition(List<HotPath> roots) {
    for (HotPath root : roots.stream().sorted(MOST_VISITED).toList()) {
      int shape = root.plan().key();
      int bulk = 0;
      for (HotPath path : root.all()) {
        bulk += path.exit() == null ? 2 : path.exit().bulk;
        jumpsOf(shape).merge(path.nextShape(), path.laps(), Long::sum);
        jumpsOf(path.nextShape()).merge(shape, path.laps(), Long::sum);
      }
      trees.put(shape, root);
      unplaced.put(shape, bulk);
    }
  }

  /** Gives the regions. In each, the most visited tree comes first. */
  static List<List<HotPath>> of(List<HotPath> roots) {
    var partition = new Partition(roots);
    var regions = new ArrayList<List<HotPath>>();
    while (!partition.unplaced.isEmpty()) {
      regions.add(partition.nextRegion());
    }
    return regions;
  }

  private Map<Integer, Long> jumpsOf(int root) {
    return jumps.computeIfAbsent(root, _ -> new LinkedHashMap<>());
  }

  private List<HotPath> nextRegion() {
    var region = new ArrayList<HotPath>();
    var pull = new LinkedHashMap<Integer, Double>();
    for (int bulk = 0; bulk < MAX_BULK && !unplaced.isEmpty(); ) {
      int root =
          pull.isEmpty()
              ? unplaced.keySet().iterator().next()
              : Collections.max(pull.entrySet(), Map.Entry.comparingByValue()).getKey();
      region.add(trees.get(root));
      bulk += Objects.requireNonNull(unplaced.remove(root));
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
    region.sort(MOST_VISITED);
    return region;
  }
}
