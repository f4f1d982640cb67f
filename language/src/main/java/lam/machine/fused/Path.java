package lam.machine.fused;

import java.util.ArrayList;
import java.util.List;
import lam.machine.plan.Plan;
import org.jspecify.annotations.Nullable;

/** A node of a tree of laps: a plan, the paths that go on from it, and how often it is taken. */
final class Path {
  /** The plan's key, at hand for the guard. */
  final int key;

  /** It is replaced only while nothing goes on from it. */
  Plan plan;

  @Nullable Path firstBranch;
  @Nullable Path sibling;

  /** The same path on stacks that are too short for it, by their depth. */
  @Nullable Path @Nullable [] cuts;

  /** Whether it has nothing more to grow. */
  boolean isComplete;

  /** About how many laps have ended here. */
  long laps;

  /** How many of those the loop ran, and how many of these had to work out their peaks. */
  long seen;

  long closeCalls;

  /** How many more laps end here before it is looked at again, to see whether it should grow. */
  int untilLook;

  /** The work at the last look, what the guard then found, and the shape of the head. */
  long lookedAt;

  int lastKey;
  int nextShape;

  /** Whether the tree's generated code comes this far. */
  boolean isTranslated;

  /** In a profile, where its laps are counted. */
  Ledger.@Nullable Item item;

  Path(Plan plan, int untilLook) {
    this.plan = plan;
    this.untilLook = untilLook;
    key = plan.key();
  }

  @Nullable Path branch(int found) {
    Path branch = firstBranch;
    while (branch != null && branch.key != found) {
      branch = branch.sibling;
    }
    return branch;
  }

  List<Path> branches() {
    var branches = new ArrayList<Path>();
    for (Path branch = firstBranch; branch != null; branch = branch.sibling) {
      branches.add(branch);
    }
    return branches;
  }

  void setBranches(List<Path> branches) {
    firstBranch = null;
    for (int i = branches.size() - 1; i >= 0; i--) {
      branches.get(i).sibling = firstBranch;
      firstBranch = branches.get(i);
    }
  }

  /** The laps that have come by. Like all recursion here, it is no deeper than a lap is long. */
  long visits() {
    long visits = laps;
    for (Path branch = firstBranch; branch != null; branch = branch.sibling) {
      visits += branch.visits();
    }
    for (int i = 0; cuts != null && i < cuts.length; i++) {
      visits += cuts[i] == null ? 0 : cuts[i].laps;
    }
    return visits;
  }

  void clearCounts() {
    laps = 0;
    branches().forEach(Path::clearCounts);
    for (int i = 0; cuts != null && i < cuts.length; i++) {
      if (cuts[i] != null) {
        cuts[i].laps = 0;
      }
    }
  }

  /** Cuts off the branches with no more visits than these. */
  void prune(long fewVisits) {
    List<Path> branches = branches();
    isComplete &= !branches.removeIf(branch -> branch.visits() <= fewVisits);
    setBranches(branches);
    branches.forEach(branch -> branch.prune(fewVisits));
  }

  /** See {@link LapTree#hotPart}. */
  HotPath hotPart(long fewVisits, long fewLaps, int mostSteps) {
    isTranslated = true;
    long ending = laps;
    var hot = new ArrayList<HotPath>();
    for (Path branch = firstBranch; branch != null; branch = branch.sibling) {
      long visits = branch.visits();
      branch.isTranslated = false;
      if (visits > fewVisits && branch.plan.steps() <= mostSteps) {
        int place = 0;
        while (place < hot.size() && hot.get(place).visits() > visits) {
          place++;
        }
        hot.add(place, branch.hotPart(fewVisits, fewLaps, mostSteps));
      } else {
        ending += visits;
      }
    }
    var hotCuts = new ArrayList<HotPath.Cut>();
    for (int i = 0; cuts != null && i < cuts.length; i++) {
      Path cut = cuts[i];
      if (cut != null && cut.laps > fewVisits && cut.plan.steps() > 0) {
        hotCuts.add(new HotPath.Cut(i, cut.hotPart(fewVisits, fewLaps, mostSteps)));
      }
    }
    boolean ends = plan.steps() > 0 && (hot.isEmpty() || ending > fewLaps);
    return new HotPath(
        plan,
        ends ? plan.exit() : null,
        ending,
        visits(),
        closeCalls * 50 > seen,
        nextShape,
        hot,
        hotCuts);
  }
}
