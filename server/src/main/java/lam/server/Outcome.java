package lam.server;

import java.util.List;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a test or the source's term came to.
 *
 * @param label the words that stand at the end of the line of {@code place}
 * @param problems what is to be marked in the text
 * @param bounds what was proved for all inputs on the way
 */
record Outcome(Span place, String label, List<Problem> problems, @Nullable Bounds bounds) {
  /** The bounds of a term in words, with the inputs that they hold for. */
  record Bounds(Term term, String words) {}
}
