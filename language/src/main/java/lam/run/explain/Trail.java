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

/** The user's code that a run has gone through, to tell where to look for a mistake. */
final class Trail implements Consumer<Literal> {
  private static final int NAMED = 6;

  /** A function that is not closed is recursive, or lies in a let. */
  private record Calls(long count, boolean isClosed) {}

  /** The functions that were called, the latest last. */
  private final SequencedMap<Span, Calls> called = new LinkedHashMap<>();

  private @Nullable Span maker;

  @Override
  public void accept(Literal machine) {
    Term term = machine.node().site().term();
    if (!isUsers(term)) {
      return;
    }
    // While the stack is empty, the machine is at code whose value is that of the whole.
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

  /** The run has ended with this value. */
  void end(Term value) {
    maker = maker == null && isUsers(value) ? value.span() : maker;
  }

  /** The last call whose value was that of the whole run, or else the value itself. */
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

  /** In a run that goes round and round: the recursive function with the fewest calls a round. */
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
