package lam.analysis.fold;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lam.cost.MachineKind;
import lam.cost.Measure;
import lam.machine.nodes.CodeTable;
import lam.request.Shape;
import lam.term.Encodings;
import lam.term.Span;
import lam.term.Term;
import lam.term.Terms;
import lam.types.InputFamilies;
import lam.types.InputFamilies.Production;
import lam.types.graph.Alphabet;
import lam.types.graph.Grammar;
import lam.types.graph.Label;
import lam.types.graph.Label.Kind;
import lam.types.graph.PatternMachine;
import lam.types.graph.SpaceKam;
import lam.types.graph.Tree;
import org.jspecify.annotations.Nullable;

/** Runs one program on patterns, with the transition nodes of its machine. */
public final class TreeMachine implements PatternMachine {
  private static final Term Y = Encodings.y(null);
  private static final Term Z = Encodings.z(null);

  private final Alphabet alphabet;
  private final InputFamilies inputs;
  private final TreeStore store;
  private final Map<Production, Label> productions = new LinkedHashMap<>();

  /** The moves between the runs of a normal form run no code, and are the checker's own. */
  private final SpaceKam rules;

  private final SpaceKam.Goal goal;
  private final @Nullable DataReader data;

  /** The nodes of the weak head run. */
  private final CodeTable own;

  /** The nodes of the work that follows, which is always by name. */
  private final CodeTable byName;

  /** The label of the states of the weak head run, if what follows it is another kind of work. */
  private final @Nullable Label weakRun;

  private final Tree start;

  /** With a {@code shape} the result is read as data, and {@code goal} is that of its elements. */
  public TreeMachine(
      Alphabet alphabet,
      Term program,
      InputFamilies inputs,
      MachineKind machine,
      SpaceKam.Goal goal,
      @Nullable Shape shape) {
    this.alphabet = alphabet;
    this.inputs = inputs;
    this.goal = goal;
    store = new TreeStore(alphabet);
    rules = new SpaceKam(alphabet, goal);
    data = shape == null ? null : new DataReader(alphabet, rules, shape);
    var text = CodeTable.Text.of(inputs.run(program), null);
    own = new CodeTable(text, machine, Measure.NOTHING, null);
    byName = new CodeTable(text, MachineKind.SPACE_KAM, Measure.NOTHING, null);
    boolean changes = shape != null || (machine.isByValue() && goal != SpaceKam.Goal.WEAK_HEAD);
    weakRun = changes ? alphabet.other(3) : null;
    List<Tree> variables = IntStream.range(0, inputs.count()).mapToObj(alphabet::variable).toList();
    Tree closure = store.program(own.start(), variables);
    Tree empty = rules.tree(Kind.EMPTY);
    start =
        weakRun == null
            ? rules.tree(Kind.RUN, closure, empty, empty)
            : alphabet.tree(weakRun, closure, empty, empty);
  }

  public Alphabet alphabet() {
    return alphabet;
  }

  /** The initial state, in which variable i is input i. */
  public Tree start() {
    return start;
  }

  /** The grammar of each input. */
  public List<Grammar> inputs() {
    return IntStream.range(0, inputs.count())
        .mapToObj(input -> inputs.grammar(input, alphabet, this::labelOf))
        .toList();
  }

  public Label labelOf(Production production) {
    return productions.computeIfAbsent(production, it -> store.production(it.term(), it.size()));
  }

  /** What each label of an input stands for. */
  public Map<Label, Production> productions() {
    var byLabel = new LinkedHashMap<Label, Production>();
    productions.forEach((production, label) -> byLabel.put(label, production));
    return byLabel;
  }

  /** The places of a label's code and of the code around it, innermost first. */
  public List<Span> placesOf(Label label) {
    var places = new ArrayList<Span>();
    for (Position at = store.positionOf(label); at != null; at = at.parent) {
      if (at.span != null) {
        places.add(at.span);
      }
    }
    return places;
  }

  /** The place of the innermost recursive function around a label's code, if there is one. */
  public @Nullable Span recursionAround(Label label) {
    for (Position at = store.positionOf(label); at != null; at = at.parent) {
      if (at.term instanceof Term.App app
          && (Terms.equal(app.function(), Y) || Terms.equal(app.function(), Z))) {
        return at.span;
      }
    }
    return null;
  }

  /** Whether a state enters a closure, which is then its first child. */
  public static boolean enters(Tree state) {
    return !state.isVariable() && state.children().size() == 3;
  }

  @Override
  public Tree erase(Tree tree) {
    return tree;
  }

  @Override
  public Move move(Tree state) {
    Tree next = data == null ? null : data.between(state);
    if (next != null) {
      return Move.to(next);
    } else if (enters(state) && state.child(0).is(Kind.CLOSURE)) {
      return run(state);
    } else if (state.is(Kind.OTHER)) {
      // A name that is asked for data makes no transition, so only this move can count that state.
      Tree answered = requireNonNull(data).answered(state);
      List<List<Tree>> passed = List.of(List.of(state.child(1), state.child(2)));
      return new Move(passed, 0, answered == null ? List.of() : List.of(answered));
    }
    return rules.move(state);
  }

  private Move run(Tree state) {
    boolean isWeakRun = state.label() == weakRun;
    boolean goesUnder = state.is(Kind.RUN) && goal != SpaceKam.Goal.WEAK_HEAD;
    Tree aside = state.child(2);
    TreeStore.Run run =
        store.run(
            state.child(0),
            state.child(1),
            weakRun == null || isWeakRun ? own : byName,
            goesUnder ? rules.tree(Kind.NAME) : null);
    List<List<Tree>> states = run.states();
    states.forEach(parts -> parts.add(aside));
    int transitions = states.size();
    if (!run.isFinal()) {
      return new Move(
          states,
          transitions,
          List.of(alphabet.tree(state.label(), run.focus(), run.stack(), aside)));
    }
    var last = new ArrayList<>(run.focus().children());
    last.add(aside);
    states.add(last);
    return new Move(states, transitions, isWeakRun ? List.of(goOn(run.focus())) : List.of());
  }

  /**
   * By value, a real run goes on with its result decoded to a closed term. This machine goes on
   * with the closure as it is. That only adds pointers and sub transitions, so its bounds still
   * hold.
   */
  private Tree goOn(Tree result) {
    Tree empty = rules.tree(Kind.EMPTY);
    return data != null ? data.start(result) : rules.tree(Kind.RUN, result, empty, empty);
  }
}
