package lam.machine.fused;

import java.util.ArrayList;
import java.util.List;
import lam.machine.plan.Exit;
import lam.machine.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * The hot part of a tree as it was at one time, which is what a tier translates. Nothing in it
 * changes, so another thread may read it while the tree grows.
 *
 * @param exit null where laps seldom end. Those are left to the loop, and cost no code
 * @param laps how many end here
 * @param visits how many come by
 * @param nearsPeak whether they often come close to the largest size so far
 * @param nextShape that of a closure that one of them has entered last
 * @param branches the most visited first
 */
public record HotPath(
    Plan plan,
    @Nullable Exit exit,
    long laps,
    long visits,
    boolean nearsPeak,
    int nextShape,
    List<HotPath> branches,
    List<Cut> cuts) {
  /** What runs in a path's place when the stack has just so many closures. */
  public record Cut(int available, HotPath path) {}

  /** This path and all below it, parents first. */
  public List<HotPath> all() {
    var all = new ArrayList<HotPath>();
    all.add(this);
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).branches);
      for (Cut cut : all.get(i).cuts) {
        all.add(cut.path);
      }
    }
    return all;
  }
}
