package lam.analysis.bound;

import java.math.BigInteger;
import java.util.Map;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.cost.Transition;
import lam.request.Ending;
import lam.request.Host;
import lam.run.Tools;
import lam.run.drive.Stopped;
import lam.term.Exact;

/**
 * Keeps the host in control of a search. It counts the states that are visited, reports them, and
 * stops the search when the host says so. It is also the host of the search's real runs, so Ctrl-C
 * and a full heap reach those too.
 */
final class Progress implements Host {
  /** The host is polled once in this many visits, which is every few milliseconds. */
  private static final int VISITS_PER_POLL = 1 << 12;

  /**
   * After an interrupt, real runs may poll this many more times, which is about a million
   * transitions. That is enough to illustrate the answer with short runs, and too little to notice.
   */
  private static final int POLLS_AFTER_INTERRUPT = 64;

  private final Tools tools;
  private final Host host;
  private long states;
  private long charged;
  private long visits;
  private boolean interrupted;
  private int pollsLeft = POLLS_AFTER_INTERRUPT;

  Progress(Tools tools, Host host) {
    this.tools = tools;
    this.host = host;
  }

  /** Gives the number of states that all explorations together have visited. */
  long states() {
    return states;
  }

  boolean isInterrupted() {
    return interrupted;
  }

  /** Follows the next state of an exploration, and counts the states that this passes. */
  void advance(Exploration exploration) {
    long before = exploration.states();
    exploration.advance();
    states += exploration.states() - before;
    if (++visits % VISITS_PER_POLL == 0) {
      poll(exploration.peak());
    }
  }

  /** Reports the states and the largest size so far, and stops the search if the host wants to. */
  void poll(Exact peak) {
    tools.charge(states - charged);
    charged = states;
    if (!proceed(
        () ->
            new Costs(
                Map.of(Transition.SUB, BigInteger.valueOf(states)),
                peak.toBigInteger(),
                null,
                null))) {
      throw new Stopped(Ending.INTERRUPTED, null);
    }
  }

  @Override
  public boolean proceed(Supplier<Costs> soFar) {
    tools.poll();
    if (interrupted) {
      return --pollsLeft > 0;
    }
    interrupted = !host.proceed(soFar);
    return !interrupted;
  }

  @Override
  public void check() {
    host.check();
  }
}
