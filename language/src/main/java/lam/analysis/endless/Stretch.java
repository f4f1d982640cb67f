package lam.analysis.endless;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import lam.machine.nodes.Block;
import lam.machine.nodes.TransitionNode;
import lam.request.Endless;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A part of a run that is proved to repeat for ever. One pass through it is a round.
 *
 * @param growth how the state at the start of a round grows from round to round
 * @param isEven whether all rounds make the same transitions. Otherwise they get longer
 * @param answers whether each round finds another part of a normal form or of data
 * @param route the blocks that a round enters, in order
 * @param piling the code of the closures that each round adds
 * @param transitions if the rounds are even, the number of transitions from the prover's initial
 *     state to the end of the first round
 */
public record Stretch(
    Endless.Growth growth,
    boolean isEven,
    boolean answers,
    List<Block> route,
    Set<Block> piling,
    long transitions) {
  /** Describes the stretch for the user, preferring places in {@code home}, the user's own text. */
  public Endless in(@Nullable Span home) {
    // The best place is the recursive call, which is the last of the user's code before a
    // fixed-point combinator's x x. The route is a cycle, so it is gone through twice.
    Span call = null;
    Span own = null;
    for (int i = 0; i < 2 * route.size() && call == null; i++) {
      Block code = route.get(i % route.size());
      call = isSelfApplication(code.term()) ? own : null;
      own = isOwn(lastCall(code), home) ? lastCall(code) : own;
    }
    Span any =
        route.stream().map(Stretch::lastCall).filter(Objects::nonNull).findFirst().orElse(null);
    Span place = call != null ? call : own != null ? own : any;
    Span piles =
        piling.stream()
            .map(Block::span)
            .filter(Objects::nonNull)
            .max(Comparator.comparing(span -> isOwn(span, home)))
            .orElse(null);
    return new Endless(growth, isEven, place, piles);
  }

  /** Gives the place of a block's body, under all its abstractions. */
  private static @Nullable Span lastCall(Block code) {
    Term call = code.term();
    for (TransitionNode node : code.nodes()) {
      call = node.site().term() instanceof Term.Lam lam ? lam.body() : call;
    }
    return call.span();
  }

  /** Tells whether a place lies in the user's own text, and not in a library. */
  public static boolean isOwn(@Nullable Span span, @Nullable Span home) {
    return span != null
        && ((home != null && span.file().isSameAs(home.file())) || span.file().path() != null);
  }

  private static boolean isSelfApplication(Term term) {
    return term instanceof Term.App app && Terms.equal(app.function(), app.argument());
  }

  /**
   * Tells whether the machine comes back to the same state without finding a part of its answer.
   */
  public boolean isCycle() {
    return growth == Endless.Growth.CONSTANT && !answers;
  }
}
