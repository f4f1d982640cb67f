package lam.analysis.lazy;

import java.util.ArrayList;
import java.util.List;
import lam.request.Host;
import lam.types.HeapProof;

/** Turns a closed graph of states into a certificate. */
final class HeapProver {
  /** Runs with malformed output are followed for at most this many more states, in all. */
  private static final long FURTHER_STATES = 200_000;

  private HeapProver() {}

  /** A certificate speaks of the weak run alone, and the checker must be able to afford it. */
  static boolean covers(LazyProblem problem, StateGraph closed) {
    return !problem.goesOn()
        && HeapProof.isAffordable(closed.peak(), closed.states())
        && (closed.malformed().isEmpty() || staysWithin(problem, closed));
  }

  /**
   * A certificate knows nothing of malformed output, at which real runs stop. So the bound must
   * also hold for the machine that goes on.
   */
  private static boolean staysWithin(LazyProblem problem, StateGraph closed) {
    var graph = new StateGraph(problem.ignoringOutput(), closed.wholeBytes());
    while (!graph.isClosed()
        && graph.peak() <= closed.peak()
        && graph.states() < closed.states() + FURTHER_STATES) {
      graph.advance();
    }
    return graph.isClosed() && graph.peak() == closed.peak();
  }

  /** Explores again without marks, and with edges that are short enough for the checker. */
  static HeapProof prove(LazyProblem problem, StateGraph closed, Host host) {

    long stride = HeapProof.stride(closed.peak());
    var graph = new StateGraph(problem.ignoringOutput(), closed.wholeBytes(), _ -> stride);
    while (!graph.isClosed()) {
      host.check();
      graph.advance();
    }
    var states = new ArrayList<HeapProof.State>();
    for (StateGraph.Node node : graph.nodes()) {
      List<HeapProof.Edge> edges =
          node.edges().stream().map(it -> new HeapProof.Edge(it.transitions, it.to)).toList();
      states.add(new HeapProof.State(node.position().image().size(), edges));
    }
    return new HeapProof(
        problem.program().term(), problem.inputs(), closed.wholeBytes(), graph.peak(), states);
  }
}
