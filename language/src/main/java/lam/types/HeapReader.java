package lam.types;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import lam.term.Fault;
import lam.term.Term;
import lam.types.HeapProof.Edge;
import lam.types.HeapProof.State;
import lam.types.InputFamilies.Production;
import org.jspecify.annotations.Nullable;

/**
 * Checks a proof of constant space by need, by following each of its edges once. Every run starts
 * in state 0, every choice of the input has an edge, and every edge makes a transition or ends the
 * run. So by induction, each state of each run is one that some edge passes.
 */
final class HeapReader implements Certificates.Schema {
  private final Effort effort;
  private final TermTable terms;
  private final HeapState.Codes codes;
  private final List<State> states = new ArrayList<>();

  /** The spelling of each state that an edge has led to so far. */
  private final List<int[]> spellings = new ArrayList<>();

  private final List<Long> sizes = new ArrayList<>();
  private final Map<Family.Hole, List<HeapState.Code>> productions = new HashMap<>();
  private InputFamilies inputs = InputFamilies.NONE;
  private boolean wholeBytes;
  private long space;

  HeapReader(Effort effort) {
    this.effort = effort;
    terms = new TermTable(false, effort);
    codes = new HeapState.Codes(effort);
  }

  @Override
  public @Nullable Consumer<Entry> open(String table) {
    return table.equals("terms") ? terms::add : table.equals("states") ? this::state : null;
  }

  private void state(Entry entry) {
    var edges = new ArrayList<Edge>();
    entry.each(
        "next",
        edge ->
            edges.add(
                new Edge(
                    edge.natural("steps").atMost(Long.MAX_VALUE),
                    edge.takesNull("state")
                        ? -1
                        : (int) edge.natural("state").atMost(Integer.MAX_VALUE))));
    states.add(new State(entry.natural("size").atMost(Long.MAX_VALUE), edges));
  }

  @Override
  public Checked read(Entry whole) {
    whole.each("terms", terms::add);
    whole.each("states", this::state);
    inputs = GraphReader.inputs(whole, effort);
    wholeBytes = whole.flag("whole_bytes");
    Term program = terms.get(whole, "term");
    if (program.reach() > 0) {
      throw whole.fault("its term, the program, must be closed");
    }
    List<Term> holes =
        IntStream.range(0, inputs.count())
            .mapToObj(i -> hole(i, inputs.families().get(i).start()))
            .toList();
    spellings.add(new HeapState(codes, codes.of(inputs.run(program, holes))).spell());
    sizes.add(0L);
    for (int number = 0; number < Math.max(states.size(), spellings.size()); number++) {
      check(number);
    }
    whole.requireFigures(Map.of("space", BigInteger.valueOf(space)));
    return new HeapProof(program, inputs, wholeBytes, space, states);
  }

  /** A hole's place is here the number of its input. */
  private static Term hole(int input, String name) {
    return Family.term(new Family.Hole(name, input, 0), index -> new Term.Var(index, null));
  }

  private List<HeapState.Code> productionsOf(Family.Hole hole) {
    var options = new ArrayList<HeapState.Code>();
    for (Production production : inputs.productions(hole.place(), hole.name())) {
      boolean isWhole = wholeBytes && production.hasByte();
      for (int value = 0; value < (isWhole ? 1 << Byte.SIZE : 1); value++) {
        List<Integer> bits = isWhole ? Production.bitsOf(value) : List.of();
        var parts = new ArrayList<Term>();
        for (String name : production.holes()) {
          parts.add(
              parts.size() < bits.size()
                  ? inputs.productions(hole.place(), name).get(bits.get(parts.size())).term()
                  : hole(hole.place(), name));
        }
        options.add(codes.of(production.filled(parts)));
      }
    }
    return options;
  }

  private static Fault fault(int state, String problem) {
    return new Fault(Fault.Kind.INVALID, "states[" + state + "]: " + problem, null);
  }

  private void check(int number) {
    if (number >= states.size()) {
      throw fault(number, "a run reaches this state, but it is not listed");
    } else if (number >= spellings.size()) {
      throw fault(number, "no edge of an earlier state leads here");
    } else if (states.get(number).size() != sizes.get(number)) {
      throw fault(number, "its size is " + sizes.get(number));
    }
    Family.Hole hole = load(number).hole();
    List<HeapState.Code> options =
        hole == null ? List.of() : productions.computeIfAbsent(hole, this::productionsOf);
    List<Edge> edges = states.get(number).edges();
    if (edges.size() != Math.max(1, options.size())) {
      throw fault(number, "the number of its edges must be " + Math.max(1, options.size()));
    }
    for (int i = 0; i < edges.size(); i++) {
      HeapState state = load(number);
      if (hole != null) {
        String start = inputs.families().get(hole.place()).start();
        state.choose(options.get(i), inputs.isInHeap(hole.place()) && hole.name().equals(start));
      }
      follow(number, state, edges.get(i));
    }
  }

  private HeapState load(int number) {
    effort.spend(1 + spellings.get(number).length / HeapProof.TRACED_PER_UNIT);
    return HeapState.of(codes, spellings.get(number));
  }

  private void follow(int from, HeapState state, Edge edge) {
    long size = 0;
    for (long i = 0; i < edge.steps(); i++) {
      if (state.isFinal() || state.hole() != null) {
        throw fault(from, "an edge goes on where the run ends, or where it must choose its input");
      }
      state.step();
      size = state.collect();
      space = Math.max(space, size);
      effort.spend(1 + size / HeapProof.TRACED_PER_UNIT);
    }
    if (edge.state() < 0) {
      if (!state.isFinal()) {
        throw fault(from, "an edge ends in a state that is not final");
      }
      return;
    } else if (edge.steps() == 0) {
      throw fault(from, "an edge makes no transition");
    }
    int[] spelling = state.spell();
    if (edge.state() == spellings.size()) {
      effort.spend(spelling.length / HeapProof.STORED_PER_UNIT);
      spellings.add(spelling);
      sizes.add(size);
    } else if (edge.state() > spellings.size()
        || !Arrays.equals(spelling, spellings.get(edge.state()))) {
      throw fault(from, "an edge does not lead to states[" + edge.state() + "]");
    }
  }
}
