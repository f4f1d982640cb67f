package lam.machine.plain;

import java.math.BigInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import lam.cost.Unread;
import lam.machine.Machine;
import lam.term.Exact;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** A machine that works on terms directly, one step at a time. */
abstract sealed class TermMachine implements Machine permits Kam, WeakHeadReduction {
  Term term;

  private final Predicate<Term> marked;
  private boolean markPassed;
  private long work;
  private Exact transitions = Exact.ZERO;

  TermMachine(Term term, Predicate<Term> marked) {
    this.term = term;
    this.marked = marked;
  }

  abstract void step();

  /**
   * Makes several transitions at once if the machine can, but no more than {@code most}. Gives
   * their number.
   */
  Exact skip(@Nullable Exact most) {
    return Exact.ZERO;
  }

  @Override
  public Status status() {
    if (term instanceof Term.Free || (!markPassed && marked.test(term))) {
      return Status.PAUSED;
    }
    return term instanceof Term.Lam && depth() == 0 ? Status.FINAL : Status.RUNNING;
  }

  @Override
  public final void advance(int steps, @Nullable BigInteger until) {
    long end = work + steps;
    Exact last = until == null ? null : Exact.of(until);
    while (work < end
        && (last == null || last.exceeds(transitions))
        && status() == Status.RUNNING) {
      step();
      work++;
      transitions = transitions.plus(Exact.ONE);
      transitions = transitions.plus(skip(last == null ? null : last.minus(transitions)));
      markPassed = false;
    }
  }

  @Override
  public final Term focus() {
    return term;
  }

  @Override
  public final void passMark() {
    markPassed = true;
  }

  @Override
  public final void read(Supplier<@Nullable Term> input) {
    term = Unread.read(term, input);
  }

  @Override
  public final long work() {
    return work;
  }

  @Override
  public final BigInteger transitions() {
    return transitions.toBigInteger();
  }

  @Override
  public final int fingerprint() {
    return 31 * Long.hashCode(term.cappedSize()) + depth();
  }
}
