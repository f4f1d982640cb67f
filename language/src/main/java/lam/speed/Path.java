package lam.speed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.nodes.Block;
import lam.nodes.PauseNode;
import lam.nodes.SeaNvNode;
import lam.nodes.TransitionNode;
import org.jspecify.annotations.Nullable;

/** A trace while it is planned: a block, and the blocks that often came right after it. */
final class Path {
  /** What leaving a trace costs in compiled code, in the unit of about one transition. */
  private static final int EXIT_COST = 4;

  /** Graal keeps an array in registers only up to 128 elements. */
  private static final int MAX_BLOCK_LENGTH = 100;

  final Block block;
  final Path root;
  final List<Path> children = new ArrayList<>(2);

  /** The size of this block's compiled code, and of all the blocks from the root down to it. */
  final int cost;

  final int costFromRoot;

  /** How often the profile got here, and how often it then left for each other block. */
  int visits;

  final Map<Block, int[]> exits = new HashMap<>();

  Path(Block block, @Nullable Path parent, int cost) {
    this.block = block;
    this.cost = cost;
    root = parent == null ? this : parent.root;
    costFromRoot = cost + (parent == null ? 0 : parent.costFromRoot);
  }

  /** The size of a block's compiled code, or 0 if it cannot be compiled. */
  static int costOf(Block block) {
    if (block.entry() == Block.UNPREPARED) {
      return 0;
    }
    List<TransitionNode> nodes = block.nodes();
    int copies = block.freeIndices().length;
    for (TransitionNode node : nodes) {
      if (node instanceof PauseNode) {
        return 0;
      } else if (node instanceof SeaNvNode search) {
        copies += search.argument().freeIndices().length;
      }
    }
    return nodes.size() > MAX_BLOCK_LENGTH ? 0 : EXIT_COST + nodes.size() + copies / 3;
  }

  @Nullable Path child(@Nullable Block next) {
    for (int i = 0; i < children.size(); i++) {
      if (children.get(i).block == next) {
        return children.get(i);
      }
    }
    return null;
  }

  /** This path and all that lie below it, parents first. */
  List<Path> all() {
    var all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).children);
    }
    return all;
  }

  int totalCost() {
    return all().stream().mapToInt(path -> path.cost).sum();
  }
}
