package lam.machine.fused;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lam.machine.Code;
import lam.machine.Laps;
import lam.machine.plan.CodeShape;
import org.jspecify.annotations.Nullable;

/**
 * The laps that start at one shape, and the code that the upper tiers have made of them.
 *
 * <p>When to generate code is a rent-or-buy decision. Each lap that the forest interprets, though
 * generated code could have taken it, adds to the tree's <em>debt</em>. The tree is translated when
 * its debt reaches its <em>price</em>, which stands for the time that a translation takes.
 */
public final class LapTree {
  public final CodeShape shape;

  /** Null until the shape has been entered often enough. */
  @Nullable Path root;

  int entries;

  /** The code from Graal, and the generated class. The forest's loop runs what both decline. */
  @Nullable Laps compiled;

  @Nullable Laps generated;

  /** What to try first: a replay if the shape is shared, and else the fastest code. */
  private @Nullable Laps first;

  /** The blocks of this shape that point to {@link #first}. */
  private final List<Code> linked = new ArrayList<>();

  /** The laps since the last translation that were interpreted for lack of generated code. */
  long debt;

  /** Whether the forest has the tree on its list of those that are due for translation. */
  boolean isDue;

  /** The debt at which the tree is translated again. It rises with each translation. */
  long price;

  boolean isFrozen;

  LapTree(CodeShape shape, long price) {
    this.shape = shape;
    this.price = price;
  }

  /**
   * Points a block at this tree's code, so that its closures reach that without a look-up in the
   * forest.
   */
  void link(Code code) {
    if (first != null) {
      code.setLaps(first);
      linked.add(code);
    }
  }

  /**
   * Replaces the code to try first. Every block is unlinked, and linked anew when it is next
   * entered.
   */
  void setFirst(@Nullable Laps laps) {
    first = laps;
    for (int i = 0; i < linked.size(); i++) {
      linked.get(i).setLaps(null);
    }
    linked.clear();
  }

  /** Whether the tree still tries a replay first, though its shape is no longer shared. */
  boolean replaysInVain() {
    return !shape.shared && first instanceof Replays;
  }

  /** About how many laps have started here. */
  public long visits() {
    return root == null || root.plan.exit() == null ? 0 : root.visits();
  }

  /**
   * A snapshot of the part that is worth compiling. The tree must have been visited.
   *
   * @param fewVisits a branch is kept only if it has more visits than this
   * @param fewLaps an exit is kept only if more laps than this end there, or if it is a leaf
   * @param mostSteps a branch is kept only if its lap has at most this many transitions
   */
  public HotPath hotPart(long fewVisits, long fewLaps, int mostSteps) {
    return Objects.requireNonNull(root).hotPart(fewVisits, fewLaps, mostSteps);
  }

  /** Removes the branches that have at most {@code fewVisits} visits. */
  public void prune(long fewVisits) {
    if (root != null) {
      root.prune(fewVisits);
    }
  }

  public void clearCounts() {
    if (root != null) {
      root.clearCounts();
    }
  }

  /** Stops the tree from growing. */
  public void freeze() {
    isFrozen = true;
  }

  public boolean isFrozen() {
    return isFrozen;
  }

  public long price() {
    return price;
  }

  /**
   * Clears the debt, since the tree is being translated, and sets the price of the next
   * translation.
   */
  public void settleDebt(long nextPrice) {
    debt = 0;
    price = nextPrice;
  }
}
