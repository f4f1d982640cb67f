package lam.types.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import lam.types.graph.Coverage.Edge;
import lam.types.graph.Lemma.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The part of a proof that bounds the costs of the paths through its graph. Each of the last three
 * components is null if the proof makes no such claim.
 *
 * @param marks the labels that the powers of all {@link TreeMeasure}s count
 * @param transitions the multiples of lemmas whose slacks pay for each edge's transitions
 */
public record Potentials(
    Set<Label> marks,
    List<Lemma> lemmas,
    @Nullable Space space,
    @Nullable Map<Integer, Rational> transitions,
    @Nullable Time time) {

  /** Each state's size is at most one of the estimates, taken at the source of the state's edge. */
  public record Space(Map<Grammar, Map<Label, Rational>> credits, List<Estimate> estimates) {}

  /** The slacks of these multiples of lemmas pay for the sizes of all the states of each edge. */
  public record Time(Map<Grammar, Map<Label, Rational>> credits, Map<Integer, Rational> payers) {}

  /** The bounds that hold for all inputs. Each is null if it is not proved. */
  public record AtMost(
      @Nullable Formula space, @Nullable Formula transitions, @Nullable Formula time) {
    public static final AtMost NOTHING = new AtMost(null, null, null);

    /** A run has one state more than transitions, so the other two bounds give one on time. */
    public static AtMost of(@Nullable Formula space, @Nullable Formula transitions) {
      if (space == null || transitions == null) {
        return new AtMost(space, transitions, null);
      }
      Polynomial<Integer> states = Polynomial.<Integer>of(Rational.ONE);
      states.add(transitions.polynomial());
      return new AtMost(space, transitions, new Formula(states.times(space.polynomial())));
    }
  }

  /** Works out what is proved of a graph with these edges, or throws {@link Refuted}. */
  public AtMost check(Graph graph, List<Edge> edges) {
    var proved = new Lemmas(graph, edges, marks);
    lemmas.forEach(proved::add);
    Function<Map<Grammar, Map<Label, Rational>>, StateSizes> sizes =
        credits -> new StateSizes(graph.alphabet(), credits);
    AtMost bounds =
        AtMost.of(
            space == null ? null : largest(proved, edges, space, sizes.apply(space.credits)),
            transitions == null
                ? null
                : total(
                    proved,
                    edges,
                    transitions,
                    "transitions",
                    edge -> Polynomial.of(Rational.of(edges.get(edge).transitions()))));
    if (time == null) {
      return bounds;
    }
    StateSizes ofStates = sizes.apply(time.credits);
    Formula total =
        total(proved, edges, time.payers, "time", edge -> timeOf(ofStates.of(edges.get(edge))));
    return new AtMost(bounds.space, bounds.transitions, total);
  }

  /** The paper's time is the sum of the sizes of all states. */
  public static Polynomial<TreeMeasure> timeOf(List<List<Polynomial<TreeMeasure>>> moves) {
    var sum = new Polynomial<TreeMeasure>();
    moves.forEach(states -> states.forEach(sum::add));
    return sum;
  }

  private static Formula largest(Lemmas proved, List<Edge> edges, Space space, StateSizes sizes) {
    for (int edge = 0; edge < edges.size(); edge++) {
      var limits = new ArrayList<Polynomial<TreeMeasure>>();
      for (Estimate estimate : space.estimates) {
        limits.add(proved.before(estimate, edge));
      }
      for (List<Polynomial<TreeMeasure>> move : sizes.of(edges.get(edge))) {
        Refuted.unless(
            move.stream().allMatch(size -> limits.stream().anyMatch(size::isAtMost)),
            "space: a state on edge " + edge + " is not within any estimate");
      }
    }
    var bound = new Polynomial<Integer>();
    space.estimates.forEach(estimate -> bound.raiseTo(proved.bound(estimate)));
    return new Formula(bound);
  }

  private static Formula total(
      Lemmas proved,
      List<Edge> edges,
      Map<Integer, Rational> payers,
      String name,
      IntFunction<Polynomial<TreeMeasure>> cost) {
    for (int edge = 0; edge < edges.size(); edge++) {
      var paid = new Polynomial<TreeMeasure>();
      for (Map.Entry<Integer, Rational> payer : payers.entrySet()) {
        paid.add(payer.getValue(), proved.slack(payer.getKey(), edge));
      }
      Refuted.unless(
          cost.apply(edge).isAtMost(paid), name + ": the lemmas do not pay for edge " + edge);
    }
    return new Formula(proved.bound(new Estimate(Rational.ZERO, payers)));
  }
}
