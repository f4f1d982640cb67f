package lam.analysis.fold;

import java.util.function.LongConsumer;
import lam.types.graph.Refuted;

/**
 * Limits a prover by the work that it does, and not by the clock, so that its answer is the same on
 * every machine. A unit is about one small object made or looked up.
 */
public final class Budget implements LongConsumer {
  /** The host is asked whether to go on after so many units, which take a few milliseconds. */
  private static final long POLL_EVERY = 50_000;

  private static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  private final Runnable poll;
  private long spent;
  private long nextPoll = POLL_EVERY;
  private long limit = Long.MAX_VALUE;

  /** {@code poll} is called now and then, and may throw to stop all work. */
  public Budget(Runnable poll) {
    this.poll = poll;
  }

  @Override
  public void accept(long units) {
    if (units > limit - spent) {
      throw new Exhausted();
    }
    spent += units;
    if (spent >= nextPoll) {
      nextPoll = spent + POLL_EVERY;
      poll.run();
    }
  }

  public long spent() {
    return spent;
  }

  /**
   * Does a job with at most so many units, and within the limit of any job around it. Tells whether
   * the job finished. It does not if its numbers outgrow the solver or the checker.
   */
  public boolean attempt(long units, Runnable job) {
    long outer = limit;
    limit = spent + Math.min(units, outer - spent);
    try {
      job.run();
      return true;
    } catch (Exhausted | ArithmeticException | Refuted _) {
      return false;
    } finally {
      limit = outer;
    }
  }
}
