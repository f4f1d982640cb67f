package lam.machine.fused;

import java.util.ArrayList;
import java.util.List;
import lam.machine.plan.Exit;
import lam.machine.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * An immutable snapshot of the hot part of a tree, which is what a tier compiles. Another thread
 * may read the snapshot while the tree goes on growing.
 *
 * @param exit null where laps seldom end. Such laps are left to the forest's loop, and need no code
 * @param item in a profile, what counts each lap that takes the exit
 * @param laps how many laps have ended here
 * @param visits how many laps have ended here or further down
 * @param nearsPeak whether these laps often come close to the run's largest size so far, so that
 *     code to compute their exact peak pays
 * @param nextShape the shape of the closure at which a recent one of these laps ended
 * @param branches the most visited first
 */
public record HotPath(
    Plan plan,
    @Nullable Exit exit,
    Ledger.@Nullable Item item,
    long laps,
    long visits,
    boolean nearsPeak,
    int nextShape,
    List<HotPath> branches,
    List<Cut> cuts) {
  /** The shorter lap that runs instead when the stack has exactly {@code available} closures. */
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
