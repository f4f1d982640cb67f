package lam.derive;

import java.util.List;
import java.util.function.Predicate;
import lam.term.Span;
import lam.term.Term;
import lam.types.Chain;
import lam.types.Derivation;
import lam.types.Place;
import lam.types.Proof;
import lam.types.TypeSystem;
import org.jspecify.annotations.Nullable;

/** A run in which each state has its judgment. States are numbered from 0. */
public final class Typing {
  private final TypeSystem system;
  private final Predicate<Term> isInput;
  private final List<State> states;
  private final List<@Nullable Span> places;
  private final List<Derivation> steps;

  Typing(
      TypeSystem system,
      Predicate<Term> isInput,
      List<State> states,
      List<@Nullable Span> places,
      List<Derivation> steps) {
    this.system = system;
    this.isInput = isInput;
    this.states = states;
    this.places = places;
    this.steps = steps;
  }

  public TypeSystem system() {
    return system;
  }

  public int transitions() {
    return states.size() - 1;
  }

  /** The derivation of ⊢ t : ★. */
  public Proof proof() {
    return new Proof(system, steps.getFirst(), List.of(), isInput);
  }

  /** The derivation of ⊢ s : ★ for a state s, in a system of closure types. */
  public Proof proofOfState(int number) {
    Derivation root =
        StateDeriver.derive(
            new Deriver(system, isInput), states.get(number), steps.subList(number, steps.size()));
    return new Proof(system, root, List.of(), isInput);
  }

  /** The judgment of a state's term. */
  public Place judgment(int number) {
    return new Place(steps.get(number), states.get(number)::nameOf, new Chain<>());
  }

  /** Where a state's term was written. */
  public @Nullable Span place(int number) {
    return places.get(number);
  }
}
