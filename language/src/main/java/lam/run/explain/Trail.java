package lam.run.explain;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.function.Consumer;
import lam.machine.nodes.Literal;
import lam.request.Watch;
import lam.term.Diagnostic;
import lam.term.Remedy;
import lam.term.Span;
import lam.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Records the user's code that a run goes through, to tell the user where to look for a mistake.
 */
final class Trail implements Consumer<Literal> {
  /** A hint offers to watch at most this many functions, so that it fits a line. */
  private static final int NAMED = 6;

  /**
   * How often a function was called. One whose term is not closed is recursive, or is bound in a
   * let.
   */
  private record Calls(long count, boolean isClosed) {}

  /** The functions that were called, by their bodies, with the latest call last. */
  private final SequencedMap<Span, Calls> called = new LinkedHashMap<>();

  private @Nullable Span maker;

  @Override
  public void accept(Literal machine) {
    Term term = machine.node().site().term();
    if (!isUsers(term)) {
      return;
    }
    // With an empty stack the machine is in tail position: this call gives the value of the run.
    if (machine.state().depth() == 0 && term instanceof Term.App) {
      maker = term.span();
    }
    Span body = Watch.bodyOf(term);
    if (body != null && body.definition() != null && machine.node().kind().isBeta()) {
      Calls before = called.remove(body);
      called.put(body, new Calls(before == null ? 1 : before.count + 1, term.reach() == 0));
    }
  }

  static boolean isUsers(Term term) {
    Span span = term.span();
    return span != null && !span.file().isBuiltIn();
  }

  /** Notes the value that the run has ended with. */
  void end(Term value) {
    maker = maker == null && isUsers(value) ? value.span() : maker;
  }

  /** Gives the last call in tail position or, if there was none, the place of the value itself. */
  @Nullable Span maker() {
    return maker;
  }

  /** Offers to watch the functions that were called last, if any was called. */
  Diagnostic offeringWatch(Diagnostic diagnostic) {
    List<String> names =
        called.reversed().keySet().stream()
            .map(body -> Objects.requireNonNull(body.definition()))
            .distinct()
            .limit(NAMED)
            .toList();
    return names.isEmpty()
        ? diagnostic
        : diagnostic.offering(Remedy.WATCH, String.join(",", names.reversed()));
  }

  /**
   * Names the cause of a cycle: the recursive function with the fewest calls, which is the
   * outermost.
   */
  @Nullable Diagnostic repeated() {
    return called.entrySet().stream()
        .filter(it -> !it.getValue().isClosed)
        .min(Comparator.comparingLong(it -> it.getValue().count))
        .map(Map.Entry::getKey)
        .map(
            body ->
                new Diagnostic(
                    "each round calls '" + body.definition() + "' again",
                    body,
                    "does it lack a case that ends the recursion?"))
        .map(this::offeringWatch)
        .orElse(null);
  }
}
