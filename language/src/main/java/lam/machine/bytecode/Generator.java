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
 * The tier that turns the most interpreted trees into JVM classes, on a background thread. That
 * thread sees only an immutable {@link HotPath}. The running thread installs the finished code, so
 * the trees need no locks.
 */
public final class Generator implements Tier {
  /**
   * With two jobs under way the background thread is never idle, and no snapshot waits long enough
   * to go stale.
   */
  private static final int UNDER_WAY = 2;

  /** A long run translates branches that are this many times rarer, into twice the bulk. */
  private static final int FINER = 4;

  /** Turns a snapshot into code. Tests replace {@link LapClasses} with their own. */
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

  /**
   * Submits a tree's hot part. While that is too large for one method, the bar for a branch is
   * doubled. The price of the next translation rises by at least half, so that translations cannot
   * take a constant share of the run.
   */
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
