package lam.machine.plain;

import java.math.BigInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import lam.cost.Unread;
import lam.machine.Machine;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/** A machine that works on terms directly, one step at a time. */
abstract sealed class LiteralMachine implements Machine permits Kam, Reduction {
  Term term;

  private final Predicate<Term> marked;
  private boolean markPassed;
  private long transitions;

  LiteralMachine(Term term, Predicate<Term> marked) {
    this.term = term;
    this.marked = marked;
  }

  abstract void step();

  @Override
  public Status status() {
    if (term instanceof Term.Free || (!markPassed && marked.test(term))) {
      return Status.PAUSED;
    }
    return term instanceof Term.Lam && depth() == 0 ? Status.FINAL : Status.RUNNING;
  }

  @Override
  public final void advance(int steps, @Nullable BigInteger until) {
    long end = transitions + steps;
    end = until == null ? end : until.min(BigInteger.valueOf(end)).longValueExact();
    while (transitions < end && status() == Status.RUNNING) {
      step();
      transitions++;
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
    return transitions;
  }

  @Override
  public final BigInteger transitions() {
    return BigInteger.valueOf(transitions);
  }

  @Override
  public final int fingerprint() {
    return 31 * Long.hashCode(term.cappedSize()) + depth();
  }
}
