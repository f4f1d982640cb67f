package lam.machine.fused;

import java.util.Objects;
import lam.machine.Laps;
import lam.machine.plan.Shape;
import org.jspecify.annotations.Nullable;

/** The laps that start at one shape, and the code that the tiers have made of them. */
public final class Tree {
  public final Shape shape;

  /** Null until the shape has been entered often enough. */
  @Nullable Path root;

  int entries;

  /** Graal's code, and generated code. The loop runs what both leave undone. */
  @Nullable Laps compiled;

  @Nullable Laps generated;

  /** Whether its shape was shared when the forest last chose what to try first for it. */
  boolean replays;

  /** The laps that the loop has run since the tree was last translated, and that it should not. */
  long debt;

  /** Whether the debt is so large that the forest lists it. */
  boolean isDue;

  /** How much debt makes another translation worth its time. It rises with each. */
  long price;

  boolean isFrozen;

  Tree(Shape shape, long price) {
    this.shape = shape;
    this.price = price;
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
