package lam.analysis.invariant;

import java.util.List;
import lam.types.graph.Graph;
import lam.types.graph.Tree;

/**
 * A set of states that no run leaves, and one state of a real run that lies in it.
 *
 * @param nodes a graph in which no step ends
 * @param images the values of the first node's variables in the real state
 */
record Invariant(List<Graph.Node> nodes, List<Tree> images) {}
