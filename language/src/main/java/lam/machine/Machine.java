package lam.machine;

import java.math.BigInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import lam.cost.Costs;
import lam.cost.StateView;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** Any machine, as the code that drives it slice by slice sees it. */
public interface Machine {

  /** What the current state allows. */
  enum Status {
    RUNNING,
    /** An abstraction and an empty stack. */
    FINAL,
    /** The term is a free name, unread input, or an abstraction that is marked for output. */
    PAUSED,
    /** The state is larger than the space limit. */
    TOO_LARGE
  }

  Status status();

  /**
   * Does this much work, or less if the status changes, and never goes past transition number
   * {@code until}. A unit of work is a transition, or the replay of any number of them.
   */
  void advance(int work, @Nullable BigInteger until);

  /** The work done so far. */
  long work();

  /**
   * Allows the machine to report its stops to a sequel, and to run on without changing its status.
   * Null takes that back.
   */
  default void passStopsTo(@Nullable Sequel sequel) {}

  /** How many stops the machine has reported to a sequel. */
  default long passes() {
    return 0;
  }

  /** Whether tools see each of its transitions. */
  default boolean isWatched() {
    return false;
  }

  /** The current state's term. */
  Term focus();

  /** The number of closures on the stack. */
  int depth();

  /** Goes on into the marked abstraction at which the machine has paused. */
  void passMark();

  /**
   * Allows the machine to pass marks without pausing, and to report them to {@code output} instead.
   */
  default void writeTo(Output output) {}

  /** Goes on into unread input. The supplier gives its next element, or null at its end. */
  void read(Supplier<@Nullable Term> input);

  BigInteger transitions();

  Costs costs();

  StateView view();

  /** From now on, the space in {@link #costs} is that of the states still to come. */
  void restartPeak();

  /** A cheap hash of the current state, for cycle detection. Equal hashes prove nothing. */
  int fingerprint();

  /**
   * Takes a snapshot of the current state. The result tells later whether the machine is in an
   * equal state.
   */
  BooleanSupplier remember();
}
