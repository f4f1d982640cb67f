package lam.analysis.lazy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import lam.analysis.heap.HeapWalker;
import lam.analysis.heap.HeapWalker.Move;
import lam.analysis.heap.HeapWalker.Position;
import lam.analysis.heap.Places;
import lam.machine.heap.LazyMachine;
import lam.term.Components;
import org.jspecify.annotations.Nullable;

/**
 * Enumerates the states that a program can reach on any input, breadth first. If the graph closes,
 * no run has a larger state than its peak.
 *
 * <p>Only some states are kept as nodes: those where the input must be chosen, and one after every
 * so many moves. Each edge runs the real machine from one node to the next.
 */
final class StateGraph {
  /** The number of moves between two nodes, at least. Larger states get one for each pointer. */
  static final int STRIDE = 64;

  /** This many edges that reach the peak are remembered, in case the first are spurious. */
  private static final int PEAKS = 64;

  /** A walk from a node, after one of its options if it has a hole. */
  static final class Edge {
    final int from;
    final int option;
    long moves;
    long transitions;
    boolean writes;

    /** The node that it leads to, or −1 if the run ends. */
    int to = -1;

    private Edge(int from, int option) {
      this.from = from;
      this.option = option;
    }
  }

  /**
   * A state that is kept.
   *
   * @param first the edge by which it was found, and null for the initial state
   */
  record Node(Position position, @Nullable Edge first, List<Edge> edges) {}

  private final LazyProblem problem;
  private final boolean wholeBytes;
  private final LongUnaryOperator stride;
  private final HeapWalker walker;
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Position, Integer> numbers = new HashMap<>();
  private final List<Edge> peaks = new ArrayList<>();
  private final List<Edge> malformed = new ArrayList<>();
  private Consumer<LazyMachine> spy = _ -> {};
  private int done;
  private long peak;
  private long states;
  private boolean readsInput;

  /** {@code stride} gives the most moves of an edge, from the size of its first state. */
  StateGraph(LazyProblem problem, boolean wholeBytes, LongUnaryOperator stride) {
    this.problem = problem;
    this.wholeBytes = wholeBytes;
    this.stride = stride;
    walker = problem.start(Places.all(problem.inputs(), wholeBytes));
    keep(null);
  }

  StateGraph(LazyProblem problem, boolean wholeBytes) {
    this(problem, wholeBytes, size -> Math.max(STRIDE, size));
  }

  /** Shows the machine to a spy before each move. */
  void spy(Consumer<LazyMachine> onlooker) {
    spy = onlooker;
  }

  private int keep(@Nullable Edge edge) {
    Position position = walker.save();
    Integer known = numbers.putIfAbsent(position, nodes.size());
    if (known == null) {
      nodes.add(new Node(position, edge, new ArrayList<>(2)));
    }
    return known == null ? nodes.size() - 1 : known;
  }

  /** Follows all edges of the next node, and gives the work that this took. */
  long advance() {
    Node node = nodes.get(done);
    walker.restore(node.position);
    Places.Place hole = walker.hole();
    List<Places.Option> options = hole == null ? List.of() : walker.places().options(hole);
    readsInput |= hole != null;
    long work = 0;
    for (int option = 0; option < Math.max(1, options.size()); option++) {
      if (option > 0) {
        walker.restore(node.position);
      }
      if (hole != null) {
        walker.choose(options.get(option));
      }
      var edge = new Edge(done, option);
      follow(edge, stride.applyAsLong(node.position.image().size()));
      node.edges.add(edge);
      work += Math.max(edge.moves, node.position.image().size());
    }
    done++;
    return work;
  }

  private void follow(Edge edge, long most) {
    LazyMachine machine = walker.machine();
    long before = machine.work();
    long marks = walker.marks();
    machine.restartPeak();
    Move move = Move.MADE;
    while (move == Move.MADE && edge.moves < most) {
      spy.accept(machine);
      move = walker.move();
      edge.moves += move == Move.MADE ? 1 : 0;
    }
    edge.transitions = machine.work() - before;
    edge.writes = walker.marks() > marks;
    states += edge.moves;
    if (machine.peak() > peak) {
      peak = machine.peak();
      peaks.clear();
    }
    if (machine.peak() == peak && peaks.size() < PEAKS) {
      peaks.add(edge);
    }
    if (move == Move.MALFORMED) {
      malformed.add(edge);
    } else if (move != Move.END) {
      edge.to = keep(edge);
    }
  }

  /** A run that goes along an edge: its inputs as far as it has read them, and its length. */
  record Path(Places inputs, long transitions) {}

  /** Replays the shortest path through an edge, with holes that know their places. */
  Path pathThrough(Edge last) {
    var edges = new ArrayList<Edge>();
    for (Edge edge = last; edge != null; edge = nodes.get(edge.from).first) {
      edges.add(edge);
    }
    HeapWalker replay = problem.start(Places.tree(problem.inputs(), wholeBytes));
    for (Edge edge : edges.reversed()) {
      Places.Place hole = replay.hole();
      if (hole != null) {
        replay.choose(replay.places().options(hole).get(edge.option));
      }
      for (long i = 0; i < edge.moves; i++) {
        replay.move();
      }
    }
    return new Path(replay.places().copy(), replay.machine().work());
  }

  /** The edges on cycles that write nothing. A run may stall on those, or merely read on. */
  List<Edge> silentCycles() {
    var silent = new int[nodes.size()][];
    Arrays.setAll(silent, i -> silentEdges(i).mapToInt(edge -> edge.to).toArray());
    var edges = new ArrayList<Edge>();
    for (int[] component : Components.of(silent)) {
      if (component.length > 1 || silentEdges(component[0]).anyMatch(it -> it.to == it.from)) {
        // A cycle without a choice has no way out, so one of its edges speaks for all.
        boolean reads = Arrays.stream(component).anyMatch(node -> nodes.get(node).edges.size() > 1);
        Arrays.stream(component)
            .sorted()
            .limit(reads ? component.length : 1)
            .forEach(node -> edges.addAll(reads ? edges.size() : 0, nodes.get(node).edges));
      }
    }
    return edges;
  }

  private Stream<Edge> silentEdges(int node) {
    return nodes.get(node).edges.stream().filter(edge -> edge.to >= 0 && !edge.writes);
  }

  boolean isClosed() {
    return done == nodes.size();
  }

  boolean wholeBytes() {
    return wholeBytes;
  }

  boolean readsInput() {
    return readsInput;
  }

  List<Node> nodes() {
    return nodes;
  }

  long peak() {
    return peak;
  }

  /** The first edges on which a state has the size of the peak. */
  List<Edge> peaks() {
    return peaks;
  }

  /** The edges that end in malformed output or data. */
  List<Edge> malformed() {
    return malformed;
  }

  /** The number of states that all edges together have passed. */
  long states() {
    return states;
  }
}
