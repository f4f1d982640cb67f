package lam.rewriting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import lam.term.Occurrence;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/** Reduces a term step by step under a strategy. With η, η steps follow the β-normal form. */
public final class Rewriting {
  /**
   * How many constructors of the term and its redex are hashed, so that a step's hash takes
   * constant time.
   */
  private static final int SAMPLED = 500;

  private final Term first;
  private final Strategy strategy;
  private final boolean eta;

  /**
   * The steps at which each fingerprint occurred. Storing the terms themselves would take far more
   * memory.
   */
  private final Map<Long, List<Long>> seen = new HashMap<>();

  private long steps;
  private Term term;
  private @Nullable Occurrence redex;

  /** Starts from a term that has no free index, and whose size fits an {@code int}. */
  public Rewriting(Term first, Strategy strategy, boolean eta) {
    this.first = first;
    this.strategy = strategy;
    this.eta = eta;
    term = first;
    redex = findRedex();
  }

  private @Nullable Occurrence findRedex() {
    return term.hasRedex() ? strategy.redex(term) : eta ? Eta.redex(term) : null;
  }

  public long steps() {
    return steps;
  }

  public Term term() {
    return term;
  }

  /** What is contracted next: an application by β, an abstraction by η, or nothing. */
  public @Nullable Occurrence redex() {
    return redex;
  }

  /** Overrides the strategy for the next step, if there is a β-redex at this position. */
  public void choose(int position) {
    Occurrence at = position < term.cappedSize() ? Occurrence.at(term, position) : null;
    if (at != null && isRedex(at.term(), eta)) {
      redex = at;
    }
  }

  /** Whether a term is itself a β-redex, or with {@code eta} an η-redex. */
  public static boolean isRedex(Term term, boolean eta) {
    return term instanceof Term.App app
        ? app.function() instanceof Term.Lam
        : eta && term instanceof Term.Lam lam && Eta.isRedex(lam);
  }

  /** The size of the term after the next step. For an η step it is an upper bound. */
  public long nextSize() {
    return redex == null ? term.cappedSize() : Redexes.sizeAfter(term, redex);
  }

  /**
   * Contracts the redex. Returns its α-converted form if a binder had to be renamed, or else null.
   */
  public @Nullable Term step() {
    Occurrence at = Objects.requireNonNull(redex);
    Term.App call = at.term() instanceof Term.App ? Alpha.rename(term, at) : null;
    term =
        at.replace(
            call == null
                ? Eta.contract((Term.Lam) at.term())
                : Substitution.contract((Term.Lam) call.function(), call.argument()));
    redex = findRedex();
    steps++;
    return call == at.term() ? null : call;
  }

  /**
   * Detects a cycle: returns an earlier step with an α-equivalent term, among the steps at which
   * this method was called. A matching fingerprint is confirmed by replaying the reduction.
   */
  public OptionalLong earlier() {
    List<Long> suspects = seen.computeIfAbsent(fingerprint(), _ -> new ArrayList<>(1));
    if (!suspects.isEmpty()) {
      var again = new Rewriting(first, strategy, eta);
      for (long suspect : suspects) {
        while (again.steps < suspect) {
          again.step();
        }
        if (Terms.equal(again.term, term)) {
          return OptionalLong.of(suspect);
        }
      }
    }
    suspects.add(steps);
    return OptionalLong.empty();
  }

  private long fingerprint() {
    return redex == null ? 0 : sample(redex.term(), sample(term, redex.position()));
  }

  private static long sample(Term root, long seed) {
    long hash = seed;
    var todo = new ArrayDeque<>(List.of(root));
    for (int i = 0; i < SAMPLED && !todo.isEmpty(); i++) {
      Term next = todo.remove();
      long own =
          next instanceof Term.Free free
              ? free.name().hashCode()
              : next.cappedSize() << 32 | next.reach();
      hash = Long.rotateLeft(hash + own, 23) * 0x9E3779B97F4A7C15L;
      todo.addAll(Terms.children(next));
    }
    return hash;
  }
}
