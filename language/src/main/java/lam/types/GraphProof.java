package lam.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lam.term.Term;
import lam.term.Terms;
import lam.types.InputFamilies.Production;
import lam.types.graph.Coverage;
import lam.types.graph.Graph;
import lam.types.graph.Label;
import lam.types.graph.Potentials;
import lam.types.graph.Potentials.AtMost;
import lam.types.graph.Refuted;
import lam.types.graph.SpaceKam;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A proof about all runs of a program on the Space KAM: that their costs obey some bounds, or that
 * none of them ends.
 *
 * @param normalize whether the work goes on to the normal form
 * @param productions what each label of an input stands for
 * @param potentials null if the claim is that no run ends
 */
public record GraphProof(
    Term program,
    InputFamilies inputs,
    boolean normalize,
    Graph graph,
    Map<Label, Production> productions,
    @Nullable Potentials potentials) {

  /** The values of a certificate's key {@code system}. */
  public static final String GROWTH = "growth";

  public static final String ENDLESS = "endless";

  public String system() {
    return potentials == null ? ENDLESS : GROWTH;
  }

  /** Gives the bounds that are proved. Throws {@link Refuted} unless every claim holds. */
  public AtMost check() {
    SpaceKam.Goal goal =
        !normalize
            ? SpaceKam.Goal.WEAK_HEAD
            : potentials == null ? SpaceKam.Goal.ANY_ARGUMENT : SpaceKam.Goal.NORMAL_FORM;
    var machine = new SpaceKam(graph.alphabet(), goal);
    Refuted.unless(
        program.reach() == 0 && !program.hasFreeName(),
        "the program must be closed, and have no hole");
    Refuted.unless(!graph.nodes().isEmpty(), "there is no node");
    requireStart(machine, graph.nodes().getFirst());
    List<Coverage.Edge> edges = Coverage.check(graph, machine);
    if (potentials != null) {
      return potentials.check(graph, edges);
    }
    for (Coverage.Edge edge : edges) {
      Refuted.unless(!edge.ends(), "nodes[" + edge.source() + "]: a run may end here");
    }
    return AtMost.NOTHING;
  }

  /** The first node must be the initial state, with variable i for any value of input i. */
  private void requireStart(SpaceKam machine, Graph.Node first) {
    String problem = "nodes[0]: it is not the initial state of the program on all of its inputs";
    Tree state = machine.erase(first.pattern());
    Refuted.unless(!state.isVariable() && state.is(Label.Kind.RUN), problem);
    Tree focus = state.child(0);
    Refuted.unless(!focus.isVariable() && focus.is(Label.Kind.CLOSURE), problem);
    Term run = focus.label().term();
    Refuted.unless(run != null && Terms.equal(run, inputs.run(program)), problem);
    Tree empty = machine.tree(Label.Kind.EMPTY);
    Refuted.unless(state.child(1) == empty && state.child(2) == empty, problem);
    Refuted.unless(first.grammars().size() == inputs.count(), problem);
    var labels = new HashMap<Production, Label>();
    for (Map.Entry<Label, Production> entry : productions.entrySet()) {
      labels.putIfAbsent(entry.getValue(), entry.getKey());
    }
    var variables = new ArrayList<Tree>();
    for (int i = 0; i < inputs.count(); i++) {
      variables.add(graph.alphabet().variable(i));
      Refuted.unless(
          first
              .grammars()
              .get(i)
              .includes(inputs.grammar(i, graph.alphabet(), it -> of(it, labels))),
          "nodes[0]: the grammar of an input lacks some of its family");
    }
    Refuted.unless(focus.children().equals(variables), problem);
  }

  private static Label of(Production production, Map<Production, Label> labels) {
    Label label = labels.get(production);
    if (label == null) {
      throw new Refuted("labels: a production of " + production.hole() + " has no label");
    }
    return label;
  }
}
