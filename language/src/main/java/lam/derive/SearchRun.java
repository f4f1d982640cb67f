package lam.derive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lam.derive.ShadowStore.Visit;
import lam.term.Size;
import lam.term.Term;
import lam.types.Type.Linear;
import org.jspecify.annotations.Nullable;

/** The runs of a search that has succeeded, one after the other. */
final class SearchRun implements Deriver.Run {
  private final Subject subject;
  private final List<Visit> states;
  private final Map<Integer, Linear> assumed;
  private final Map<Shadow, List<Integer>> entries = new HashMap<>();

  /** {@code assumed} has the type of each use of an opaque closure, by its state. */
  SearchRun(Subject subject, List<Visit> states, Map<Integer, Linear> assumed) {
    this.subject = subject;
    this.states = states;
    this.assumed = assumed;
    for (int state = 0; state < states.size(); state++) {
      Shadow entered = states.get(state).entered();
      if (entered != null) {
        entries.computeIfAbsent(entered, _ -> new ArrayList<>()).add(state);
      }
    }
  }

  /** The states at which a closure was entered. */
  List<Integer> uses(Shadow closure) {
    return entries.getOrDefault(closure, List.of());
  }

  @Override
  public List<Integer> uses(int state) {
    return uses(pushed(state));
  }

  private Shadow pushed(int state) {
    return Objects.requireNonNull(states.get(state + 1).top());
  }

  private Shadow value(int state) {
    return Objects.requireNonNull(states.get(state).value());
  }

  @Override
  public int states() {
    return states.size();
  }

  @Override
  public Term term(int state) {
    return subject.termAt(states.get(state).node());
  }

  @Override
  public boolean isFinal(int state) {
    return states.get(state).isFinal();
  }

  @Override
  public Size taken(int state) {
    Visit visit = states.get(state);
    return (visit.node().kind().isBeta() ? Objects.requireNonNull(visit.top()) : value(state)).size;
  }

  @Override
  public List<Size> captured(int state) {
    return (isFinal(state) ? value(state) : pushed(state)).sizes();
  }

  @Override
  public @Nullable Linear assumed(int state) {
    return value(state).isOpaque() ? assumed.get(state) : null;
  }
}
