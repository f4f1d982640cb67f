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
 * A stretch of a run that repeats for ever.
 *
 * @param growth of the state from which each round starts
 * @param isEven whether all rounds have the same transitions; otherwise they get longer
 * @param answers whether each round finds another part of a normal form or of data
 * @param route the code that a round enters, in order
 * @param piling the code of the closures that each round adds
 * @param transitions from the state that was given to the end of the first round, if it is even
 */
public record Stretch(
    Endless.Growth growth,
    boolean isEven,
    boolean answers,
    List<Block> route,
    Set<Block> piling,
    long transitions) {
  /** What there is to tell of it, in a program whose own text is {@code home}. */
  public Endless in(@Nullable Span home) {
    // A recursive call is the last thing that the user's code does before x x unfolds it.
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

  /** Where the application stands that a block ends in, under all its abstractions. */
  private static @Nullable Span lastCall(Block code) {
    Term call = code.term();
    for (TransitionNode node : code.nodes()) {
      call = node.site().term() instanceof Term.Lam lam ? lam.body() : call;
    }
    return call.span();
  }

  private static boolean isOwn(@Nullable Span span, @Nullable Span home) {
    return span != null
        && ((home != null && span.file() == home.file()) || span.file().path() != null);
  }

  private static boolean isSelfApplication(Term term) {
    return term instanceof Term.App app && Terms.equal(app.function(), app.argument());
  }

  /** Whether the machine itself comes back to a state. */
  public boolean isCycle() {
    return growth == Endless.Growth.CONSTANT && !answers;
  }
}
