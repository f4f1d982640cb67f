package lam.machine.fused;

import java.util.ArrayList;
import java.util.List;
import lam.machine.plan.Plan;
import org.jspecify.annotations.Nullable;

/** A node of a tree of laps: a plan, the paths that go on from it, and how often it is taken. */
final class Path {
  /** If more than one lap in this many has to compute its peak, compiled code does that too. */
  private static final int RARE_PEAK = 50;

  /** A copy of the plan's key, which saves the guard a load. */
  final int key;

  /** The plan. It may be replaced by a longer one, but only while the path has no branches. */
  Plan plan;

  @Nullable Path firstBranch;
  @Nullable Path sibling;

  /**
   * The shortened versions of this path for stacks that are too short, indexed by the stack's
   * depth.
   */
  @Nullable Path @Nullable [] cuts;

  /** Whether the path can get no further branch. */
  boolean isComplete;

  /** About how many laps have ended here. */
  long laps;

  /** How many laps the forest's loop has ended here, without the weighting of samples. */
  long seen;

  /** How many of the laps that were seen had to compute their exact peak. */
  long peakChecks;

  /** How many more laps must end here before the forest reviews whether the path should grow. */
  int untilReview;

  /** The run's work at the last review. */
  long reviewedAt;

  /** What a guard here would have found at the last review. */
  int lastKey;

  /** The shape of the closure that the lap had entered at the last review. */
  int nextShape;

  /** Whether the tree's generated code comes this far. */
  boolean isTranslated;

  /** The ledger's counter for these laps, in a profile. */
  Ledger.@Nullable Item item;

  Path(Plan plan, Ledger.@Nullable Item item, int untilReview) {
    this.item = item;
    this.plan = plan;
    this.untilReview = untilReview;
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

  /**
   * The laps that have ended here or below. All recursion in this class is bounded by a lap's
   * length.
   */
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

  /** Removes the branches that have at most {@code fewVisits} visits. */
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
        item,
        ending,
        visits(),
        peakChecks * RARE_PEAK > seen,
        nextShape,
        hot,
        hotCuts);
  }
}
