package lam.machine.bytecode;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import lam.machine.Laps;
import lam.machine.fused.Forest;
import lam.machine.fused.HotPath;
import lam.machine.fused.LapTree;
import lam.machine.fused.Plans;
import lam.machine.fused.Tier;
import lam.machine.fused.Tuning;
import lam.machine.plan.Planner;
import org.jspecify.annotations.Nullable;

/**
 * Has the trees that the loop runs most turned into classes, on another thread. That thread sees
 * only a {@link HotPath}, which never changes, and the running thread puts the code to use.
 */
public final class Generator implements Tier {
  /** With so many trees under way, the other thread is never idle, and none of them is stale. */
  private static final int UNDER_WAY = 2;

  /** A long run translates branches that are this many times rarer, into twice the bulk. */
  private static final int FINER = 4;

  /** What makes a class; see {@link LapClasses}. */
  interface Definer {
    Laps define(HotPath root, int sampled) throws ReflectiveOperationException;
  }

  private final class Job implements Runnable {
    private final LapTree tree;
    private final HotPath root;
    private @Nullable Laps code;
    private @Nullable Throwable failure;

    Job(LapTree tree, HotPath root) {
      this.tree = tree;
      this.root = root;
    }

    @Override
    public void run() {
      try {
        code = definer.define(root, tuning.sampled);
      } catch (ReflectiveOperationException | RuntimeException | Error e) {
        failure = e;
      }
      done.add(this);
    }
  }

  private final Plans plans;
  private final Tuning tuning;
  private final Forest forest;
  private final Executor executor;
  private final Definer definer;
  private final Consumer<Throwable> faults;
  private final Queue<Job> done = new ConcurrentLinkedQueue<>();
  private int underWay;
  private boolean failed;

  /** {@code faults} is told, on the running thread, if a generated class turns out to be wrong. */
  public Generator(Plans plans, Executor background, Consumer<Throwable> faults) {
    this(plans, background, faults, new LapClasses());
  }

  Generator(Plans plans, Executor background, Consumer<Throwable> faults, Definer definer) {
    this.faults = faults;
    this.definer = definer;
    this.plans = plans;
    tuning = plans.tuning;
    forest = plans.usual();
    executor = tuning.generateAfter == 0 ? Runnable::run : background;
  }

  @Override
  public void poll() {
    while (!failed && plans.work() >= tuning.generateAfter) {
      Job job = underWay == 0 ? null : done.poll();
      LapTree tree = job == null && underWay < UNDER_WAY ? forest.takeMostDue() : null;
      if (job != null) {
        install(job);
      } else if (tree != null) {
        submit(tree);
      } else {
        return;
      }
    }
  }

  private void start(Job job) {
    underWay++;
    try {
      executor.execute(job);
    } catch (OutOfMemoryError | SecurityException | RejectedExecutionException _) {
      // No thread can be started, so the forest's loop runs all laps from now on.
      failed = true;
    }
  }

  /** Puts a finished job's code to use. After a failure, the forest's loop runs all other trees. */
  private void install(Job job) {
    underWay--;
    if (job.code != null) {
      forest.setGenerated(job.tree, job.code);
      return;
    }
    failed = true;
    if (job.failure != null && isOurFault(job.failure)) {
      faults.accept(job.failure);
    }
  }

  /**
   * Whether the class was wrong: the JVM would not verify or link it, or the translator threw. The
   * other failures mean that the platform defines no classes at run time, or is out of memory.
   */
  private static boolean isOurFault(Throwable failure) {
    return switch (failure) {
      case UnsupportedOperationException _, SecurityException _ -> false;
      case LinkageError _, RuntimeException _, AssertionError _ -> true;
      default -> false;
    };
  }

  /** A tree that is too bulky loses its rarer branches. */
  private void submit(LapTree tree) {
    long visits = tree.visits();
    boolean isLong = plans.work() >= tuning.longRun;
    long fine = isLong ? FINER : 1;
    for (long coarse = 1; coarse <= 2 * fine * tuning.branchShare; coarse *= 2) {
      long all = visits * coarse / fine;
      HotPath root =
          tree.hotPart(all / tuning.branchShare, all / tuning.exitShare, Planner.MAX_STEPS);
      int bulk = 0;
      int exits = 0;
      for (HotPath path : root.all()) {
        bulk += path.exit() == null ? 1 : Translator.bulk(path.exit(), path.nearsPeak());
        exits += path.exit() == null ? 0 : 1;
      }
      if (bulk <= (isLong ? 2 : 1) * tuning.mostBulk) {
        tree.settleDebt(Math.max(tuning.debtPerExit * (exits + 1), tree.price() * 3 / 2));
        start(new Job(tree, root));
        return;
      }
    }
    tree.settleDebt(Long.MAX_VALUE);
  }
}
