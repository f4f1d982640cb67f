package lam.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import lam.term.Span;
import lam.term.Term;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** Keeps the states of one run, as its transitions are reported, and types the run at its end. */
public final class Recorder {
  /** The most transitions that are typed, unless the user allows more. */
  public static final int USUAL_LIMIT = 5_000_000;

  private final TypeSystem system;
  private final Predicate<Term> isInput;
  private final int limit;
  private final List<State> states = new ArrayList<>();
  private final List<@Nullable Span> places = new ArrayList<>();

  /** The state that the next report is about. Null once the run has halted or passed the limit. */
  private @Nullable State coming;

  /** The term must be closed. A run of more than {@code limit} transitions is not typed. */
  public Recorder(Term term, Term.@Nullable App inputSite, TypeSystem system, int limit) {
    this.system = system;
    this.limit = limit;
    Colouring colouring = Colouring.of(term, inputSite, system);
    isInput = colouring.isInput();
    coming = State.initial(colouring.term());
  }

  /** The Space KAM is at the node of {@code term}, which was written at {@code place}. */
  public void visit(Term term, @Nullable Span place) {
    if (coming != null
        && (coming.term().getClass() != term.getClass()
            || coming.term().cappedSize() != term.cappedSize())) {
      throw new IllegalStateException("the machine is at " + term + ", not at " + coming.term());
    }
    step(place);
    // The KAM follows a chain of variables where the Space KAM has unchained it.
    while (coming != null && coming.entered() != null && coming.term() instanceof Term.Var) {
      step(Objects.requireNonNullElse(coming.term().span(), place));
    }
  }

  /** Goes through the rest of the run without a machine. Runs are deterministic. */
  public void runAhead() {
    while (coming != null) {
      step(coming.term().span());
    }
  }

  private void step(@Nullable Span place) {
    State state = coming;
    if (state != null) {
      states.add(state);
      places.add(place);
      coming = state.isFinal() || states.size() > limit ? null : state.next(system, isInput);
    }
  }

  /** Whether the run has halted within the limit. */
  public boolean isComplete() {
    return !states.isEmpty() && states.getLast().isFinal();
  }

  /** Types a complete run, once. {@code poll} is called now and then, and may throw to stop. */
  public Typing finish(Runnable poll) {
    var deriver = new Deriver(system, isInput);
    return new Typing(system, isInput, states, places, deriver.derive(states, Map.of(), poll));
  }

  /** What to tell of a run that passes its limit. */
  public static String beyond(int limit) {
    return "the run is longer than the limit for typing, " + limit + " transitions";
  }
}
