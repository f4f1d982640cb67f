package lam.machine.fused;

import lam.cost.Measure;
import lam.machine.nodes.Block;
import org.jspecify.annotations.Nullable;

/** Plans paths. A path keeps no symbolic state: its lap is run again from the tree's root. */
final class Planner {
  /** A lap takes no further guard after so many transitions, nor known code after twice as many. */
  static final int LONGEST = 96;

  private final Shapes shapes;
  private final Measure measure;

  Planner(Shapes shapes, Measure measure) {
    this.shapes = shapes;
    this.measure = measure;
  }

  /** The path that follows a parent, or starts a tree, when the head has this code's shape. */
  Path plan(@Nullable Path parent, Block code) {
    shapes.of(code);
    Symbolic lap = upTo(parent, Integer.MAX_VALUE);
    var path = new Path(parent, code, lap.cells);
    fill(path, lap, Integer.MAX_VALUE, Integer.MAX_VALUE);
    return path;
  }

  /** Plans a path without branches again. It may have ended at code that is no longer shared. */
  void extend(Path path) {
    fill(path, upTo(path.parent, Integer.MAX_VALUE), Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /** The path as far as it gets with so many closures on the stack. */
  Path cut(Path whole, int available) {
    var path = new Path(whole.parent, whole.code, whole.target);
    fill(path, upTo(path.parent, available), whole.blocks, available);
    return path;
  }

  /** The recursion is no deeper than a lap is long. */
  private Symbolic upTo(@Nullable Path path, int available) {
    if (path == null) {
      return new Symbolic(measure, available);
    }
    Symbolic lap = upTo(path.parent, available);
    lap.learn(path.code);
    for (int i = 0; i < path.blocks; i++) {
      lap.runBlock();
    }
    return lap;
  }

  private void fill(Path path, Symbolic start, int mostBlocks, int available) {
    Symbolic lap = start;
    lap.learn(path.code);
    int blocks = 0;
    do {
      lap.runBlock();
      blocks++;
    } while (blocks < mostBlocks && lap.fits() && goesOn(lap));
    path.blocks = lap.fits() ? blocks : blocks - 1;
    if (!lap.fits()) {
      lap = upTo(path, available);
    }
    boolean usable = path.blocks > 0 && (!lap.nodes.isEmpty() || lap.asks);
    path.exit = usable ? new Exit(lap, shapes) : null;
    path.asks = lap.asks;
    path.pops = lap.pops + (lap.asks ? 1 : 0);
    path.subject = lap.asks ? -path.pops : lap.head.code == null ? lap.head.cell : Symbolic.START;
  }

  private boolean goesOn(Symbolic lap) {
    Symbol head = lap.head;
    if (head.code == null || lap.atFloor || lap.asks || lap.nodes.size() >= 2 * LONGEST) {
      return false;
    }
    // A thunk that nothing else holds is never entered again, and needs no memo.
    return !shapes.of(head.code).shared
        || (head.made && head.entries.length > 0 && !lap.madeFor(lap.pushed).contains(head));
  }
}
