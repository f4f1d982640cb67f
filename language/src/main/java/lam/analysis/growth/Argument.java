package lam.analysis.growth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import lam.types.graph.Coverage.Edge;
import lam.types.graph.Formula;
import lam.types.graph.Grammar;
import lam.types.graph.Graph;
import lam.types.graph.Label;
import lam.types.graph.Lemma;
import lam.types.graph.Lemma.Estimate;
import lam.types.graph.Lemmas;
import lam.types.graph.Polynomial;
import lam.types.graph.Potentials;
import lam.types.graph.Potentials.AtMost;
import lam.types.graph.Rational;
import lam.types.graph.StateSizes;
import lam.types.graph.TreeMeasure;
import org.jspecify.annotations.Nullable;

/** The lemmas that have been found for one graph, and the best claim about each cost so far. */
final class Argument {
  /** The bounds on the sizes of the states of each move of each edge, under some credits. */
  record Sizing(
      Map<Grammar, Map<Label, Rational>> credits,
      List<List<List<Polynomial<TreeMeasure>>>> states) {}

  private record Claim<T>(T proof, Formula bound) {}

  private final Graph graph;
  private final List<Edge> edges;
  private final Set<Label> marks;
  private final Lemmas checked;
  private final List<Lemma> lemmas = new ArrayList<>();
  private @Nullable Claim<Potentials.Space> space;
  private @Nullable Claim<Map<Integer, Rational>> transitions;
  private @Nullable Claim<Potentials.Time> time;

  Argument(Graph graph, List<Edge> edges) {
    this.graph = graph;
    this.edges = edges;
    marks = Credits.marks(graph);
    checked = new Lemmas(graph, edges, marks);
  }

  Graph graph() {
    return graph;
  }

  List<Edge> edges() {
    return edges;
  }

  Set<Label> marks() {
    return marks;
  }

  Sizing sizing(Map<Grammar, Map<Label, Rational>> credits) {
    var sizes = new StateSizes(graph.alphabet(), credits);
    return new Sizing(credits, edges.stream().map(sizes::of).toList());
  }

  /** Has a lemma checked, and gives its number. */
  int add(Lemma lemma) {
    checked.add(lemma);
    lemmas.add(lemma);
    return lemmas.size() - 1;
  }

  void claimSpace(Sizing sizing, List<Estimate> estimates) {
    var bound = new Polynomial<Integer>();
    estimates.forEach(estimate -> bound.raiseTo(checked.bound(estimate)));
    space = better(space, new Potentials.Space(sizing.credits, estimates), bound);
  }

  void claimTransitions(Map<Integer, Rational> payers) {
    transitions = better(transitions, payers, checked.bound(new Estimate(Rational.ZERO, payers)));
  }

  void claimTime(Sizing sizing, Map<Integer, Rational> payers) {
    Polynomial<Integer> bound = checked.bound(new Estimate(Rational.ZERO, payers));
    time = better(time, new Potentials.Time(sizing.credits, payers), bound);
  }

  private <T> Claim<T> better(@Nullable Claim<T> old, T proof, Polynomial<Integer> bound) {
    var fresh = new Claim<>(proof, new Formula(bound));
    return old == null || Formula.isLower(fresh.bound, old.bound) ? fresh : old;
  }

  /** The best bounds so far. That on time may follow from the other two. */
  AtMost bounds() {
    AtMost implied =
        AtMost.of(
            space == null ? null : space.bound, transitions == null ? null : transitions.bound);
    return time != null && Formula.isLower(time.bound, implied.time())
        ? new AtMost(implied.space(), implied.transitions(), time.bound)
        : implied;
  }

  /** The best claims, with only the lemmas that they need. */
  Potentials potentials() {
    Potentials.Time ownTime = time != null && bounds().time() == time.bound ? time.proof : null;
    var needed = new TreeSet<Integer>();
    UnaryOperator<Integer> note =
        number -> {
          needed.add(number);
          return number;
        };
    claims(List.of(), ownTime, note);
    // A lemma refers only to earlier ones, so one pass from the last finds all that are needed.
    for (Integer next = needed.floor(lemmas.size()); next != null; next = needed.lower(next)) {
      renumbered(lemmas.get(next), note);
    }
    var numbers = new HashMap<Integer, Integer>();
    needed.forEach(old -> numbers.put(old, numbers.size()));
    UnaryOperator<Integer> renumber = old -> requireNonNull(numbers.get(old));
    return claims(
        needed.stream().map(old -> renumbered(lemmas.get(old), renumber)).toList(),
        ownTime,
        renumber);
  }

  private Potentials claims(
      List<Lemma> kept, Potentials.@Nullable Time ownTime, UnaryOperator<Integer> number) {
    return new Potentials(
        kept.stream().anyMatch(Lemma.Logarithm.class::isInstance) ? marks : Set.of(),
        kept,
        space == null
            ? null
            : new Potentials.Space(
                space.proof.credits(),
                space.proof.estimates().stream().map(it -> renumbered(it, number)).toList()),
        transitions == null ? null : renumbered(transitions.proof, number),
        ownTime == null
            ? null
            : new Potentials.Time(ownTime.credits(), renumbered(ownTime.payers(), number)));
  }

  private static Lemma renumbered(Lemma lemma, UnaryOperator<Integer> number) {
    if (lemma instanceof Lemma.Logarithm logarithm) {
      return new Lemma.Logarithm(number.apply(logarithm.of()));
    }
    var potential = (Lemma.Potential) lemma;
    var supplies = new LinkedHashMap<>(potential.supplies());
    supplies.replaceAll(
        (_, old) -> {
          Integer countedBy = old.countedBy();
          return new Lemma.Supply(
              renumbered(old.amount(), number), countedBy == null ? null : number.apply(countedBy));
        });
    return new Lemma.Potential(potential.weights(), potential.credits(), supplies);
  }

  private static Estimate renumbered(Estimate estimate, UnaryOperator<Integer> number) {
    return new Estimate(estimate.constant(), renumbered(estimate.factors(), number));
  }

  private static Map<Integer, Rational> renumbered(
      Map<Integer, Rational> factors, UnaryOperator<Integer> number) {
    var result = new LinkedHashMap<Integer, Rational>();
    factors.forEach((lemma, factor) -> result.put(number.apply(lemma), factor));
    return result;
  }
}
