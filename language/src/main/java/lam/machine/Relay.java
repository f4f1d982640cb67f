package lam.machine;

import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Passes the stops at a free name with one argument, by going on in that argument. A numeral has
 * millions of those in a row, and this counts them without breaking the chain of laps.
 *
 * <p>To compare two such chains, the relay takes them in turn: it parks the argument of one, and
 * goes on in the closure that it has parked for the other.
 */
public final class Relay extends Laps {
  private @Nullable Term name;
  private @Nullable Term otherName;
  private long passes;
  private long earlierPasses;
  private long most;
  private Closure previous = Closure.NONE;
  private Closure running = Closure.NONE;
  private Closure parked = Closure.NONE;

  /** Passes up to {@code times} of the coming stops at this name. */
  public void follow(Term free, long times) {
    alternate(free, Closure.NONE, free, Closure.NONE);
    most = times;
  }

  /** Passes the stops of two runs in turn. The machine is about to start with the first. */
  public void alternate(Term firstName, Closure first, Term secondName, Closure second) {
    name = firstName;
    otherName = secondName;
    running = first;
    parked = second;
    most = Long.MAX_VALUE;
  }

  /** Passes no further stops. A name's code outlives the run, and may still link to this relay. */
  public void halt() {
    most = 0;
  }

  /** Halts, and gives the number of stops that it has passed since it was last asked. */
  public long end() {
    long passed = passes;
    earlierPasses += passed;
    passes = 0;
    halt();
    return passed;
  }

  /** The number of all stops that it has ever passed. */
  public long passes() {
    return earlierPasses + passes;
  }

  /** Of two runs, the closure in which the machine has gone on last. */
  public Closure running() {
    return running;
  }

  /** The closure in which the other run will go on. */
  public Closure parked() {
    return parked;
  }

  /** The closure from which the other run has come to its last stop. */
  public Closure previous() {
    return previous;
  }

  /**
   * Passes a stop, and then takes the laps and stops that follow, for as long as they have code.
   */
  @Override
  public @Nullable Closure run(Closure entered, State state, Burst burst) {
    Meter meter = state.meter();
    // The run of a thunk that gets stuck cannot be replayed, so a recording must be abandoned
    // first. Laps begin no recording, so one test is enough for the whole loop.
    if (meter.memos().depth() >= 0) {
      return null;
    }
    long count = passes;
    Closure closure = entered;
    while (true) {
      Laps code = closure.code.laps();
      Closure next = null;
      if (closure.code.term() == ((count & 1) == 0 ? name : otherName)) {
        // Two chains that have joined need no more comparing.
        if (state.depth == 1 && count < most && state.stack[0] != parked) {
          next = parked == Closure.NONE ? state.stack[0] : swap(state.stack[0]);
          count++;
          state.depth = 0;
          meter.changePointers(-next.code.weight(), -next.code.inputWeight());
        }
      } else if (count > passes && code != null && code != this && !burst.canSink) {
        next = code.run(closure, state, burst);
      }
      if (next == null) {
        closure = count > passes ? closure : null;
        passes = count;
        return closure;
      }
      closure = next;
    }
  }

  private Closure swap(Closure argument) {
    previous = running;
    running = parked;
    parked = argument;
    return running;
  }
}
