package lam.request;

import java.math.BigInteger;
import java.util.List;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's space and transitions go.
 *
 * @param peakAt the number of the first state whose size is the space
 * @param holders the closures of that state by their code, most first; they add up to the space
 * @param keepers the variables that hold its closures, by the largest that each holds
 * @param retention by need, what keeps the largest group of cells alive
 * @param work the transitions made at each place
 */
public record SpaceProfile(
    Report report,
    BigInteger peakAt,
    List<Holder> holders,
    List<Keeper> keepers,
    @Nullable Retention retention,
    List<Work> work) {
  /** The closures that have one piece of code. Input and built-in code have no span. */
  public record Holder(@Nullable Span span, Term term, List<String> names, BigInteger closures) {}

  /**
   * A variable that keeps closures alive: in the closures of one place, or in the state's own
   * environment.
   *
   * @param variable null stands for the stack
   * @param largest the size of the largest closure that the variable holds
   * @param occurrences how often the variable occurs in the state
   */
  public record Keeper(
      @Nullable String variable, @Nullable Span span, BigInteger largest, BigInteger occurrences) {}

  /** The transitions that were made at one place. */
  public record Work(@Nullable Span span, BigInteger transitions) {}
}
