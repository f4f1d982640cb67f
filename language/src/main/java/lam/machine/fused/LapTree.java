package lam.machine.fused;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lam.machine.Code;
import lam.machine.Laps;
import lam.machine.plan.CodeShape;
import org.jspecify.annotations.Nullable;

/** The laps that start at one shape, and the code that the tiers have made of them. */
public final class LapTree {
  public final CodeShape shape;

  /** Null until the shape has been entered often enough. */
  @Nullable Path root;

  int entries;

  /** Graal's code, and generated code. The loop runs what both leave undone. */
  @Nullable Laps compiled;

  @Nullable Laps generated;

  /** What to try first: a replay if the shape is shared, and else the fastest code. */
  private @Nullable Laps first;

  /** The code of this shape that has been given that. */
  private final List<Code> linked = new ArrayList<>();

  /** The laps that the loop has run since the tree was last translated, and that it should not. */
  long debt;

  /** Whether the debt is so large that the forest lists it. */
  boolean isDue;

  /** How much debt makes another translation worth its time. It rises with each. */
  long price;

  boolean isFrozen;

  LapTree(CodeShape shape, long price) {
    this.shape = shape;
    this.price = price;
  }

  /** From now on, closures of this code go on from lap to lap without the forest. */
  void link(Code code) {
    if (first != null) {
      code.setLaps(first);
      linked.add(code);
    }
  }

  /** Unlinks all code. Each is linked again when it is next entered. */
  void setFirst(@Nullable Laps laps) {
    first = laps;
    for (int i = 0; i < linked.size(); i++) {
      linked.get(i).setLaps(null);
    }
    linked.clear();
  }

  /** Whether it still tries a replay first, though the shape is no longer shared. */
  boolean replaysInVain() {
    return !shape.shared && first instanceof Replays;
  }

  /** About how many laps have started here. */
  public long visits() {
    return root == null || root.plan.exit() == null ? 0 : root.visits();
  }

  /**
   * What is worth translating of a tree that has visits.
   *
   * @param fewVisits a branch needs more
   * @param fewLaps an exit needs more, unless nothing goes on from it
   * @param mostSteps no branch makes a lap longer
   */
  public HotPath hotPart(long fewVisits, long fewLaps, int mostSteps) {
    return Objects.requireNonNull(root).hotPart(fewVisits, fewLaps, mostSteps);
  }

  /** Cuts off the branches with no more visits than these. */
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

  /** From now on it does not grow. */
  public void freeze() {
    isFrozen = true;
  }

  public boolean isFrozen() {
    return isFrozen;
  }

  public long price() {
    return price;
  }

  /** It is being translated. That is next worth doing at a debt of so much. */
  public void settleDebt(long nextPrice) {
    debt = 0;
    price = nextPrice;
  }
}
