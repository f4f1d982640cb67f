package lam.turing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lam.term.SourceFile;
import lam.turing.TuringMachine.Instruction;
import lam.turing.TuringMachine.Move;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** Reads the YAML of turingmachine.io: what its editor holds, or a document that it saved. */
final class YamlReader {
  private static final String FORM = "write L, R, {R: state} or {write: 1, L: state}";
  private static final Map<String, Move> MOVES = Map.of("L", Move.LEFT, "R", Move.RIGHT);

  /** The format has no accepting states, so their names must tell. */
  private static final Pattern ACCEPTS = Pattern.compile("(?i)accept|^(q_?)?(acc|yes)$");

  private static final Pattern REJECTS =
      Pattern.compile("(?i)reject|fail|error|invalid|(no[nt]?|un).?accept|^(q_?)?(rej|no)$");

  /** What an instruction does. A null symbol or state leaves the current one unchanged. */
  private record Action(@Nullable String write, Move move, @Nullable String next) {}

  private final Yaml yaml;
  private final Node root;
  private final Map<String, Node> headings;
  private final Map<String, Node> states = new LinkedHashMap<>();
  private final Map<String, Action> synonyms = new HashMap<>();

  private YamlReader(Yaml yaml) {
    this.yaml = yaml;
    root = yaml.root();
    headings = mapping(root, "blank:, start state: and table:");
  }

  static TuringMachine read(SourceFile file) {
    var outer = new YamlReader(new Yaml(file));
    return outer.headings.get("source code") instanceof ScalarNode source
        ? new YamlReader(outer.yaml.inside(source)).machine()
        : outer.machine();
  }

  private Map<String, Node> mapping(@Nullable Node node, String expected) {
    var values = new LinkedHashMap<String, Node>();
    if (node != null) {
      yaml.entries(node, expected).forEach(it -> values.put(yaml.key(it), it.getValueNode()));
    }
    return values;
  }

  private TuringMachine machine() {
    var table = new TransitionTable(symbol(required("blank", "blank: ' '")));
    Node start = required("start state", "start state: and a state's name");
    Node rows = required("table", "table:, and the states below it, indented");
    states.putAll(mapping(rows, "the states, each with a colon"));
    TransitionTable.limitStates(states.size(), yaml.place(rows));
    String initial = state(start);
    var named = new HashMap<String, Action>();
    mapping(headings.get("synonyms"), "names of instructions, such as accept: {R: accept}")
        .forEach((name, instruction) -> named.put(name, action(instruction)));
    synonyms.putAll(named);
    var halting = new ArrayList<String>();
    states.forEach(
        (state, row) -> {
          List<NodeTuple> cases = yaml.entries(row, "symbols with instructions, such as 0: R");
          addRow(state, row, cases, table);
          if (cases.isEmpty()) {
            halting.add(state);
          }
        });
    Node input = headings.get("input");
    return table.machine(
        initial,
        accepting(halting),
        input == null || Yaml.isNothing(input) ? "" : yaml.scalar(input, "a word, in quotes"));
  }

  private Node required(String heading, String form) {
    Node value = headings.get(heading);
    if (value == null
        || (value instanceof ScalarNode it && it.isPlain() && it.getValue().isEmpty())) {
      throw yaml.fault(
          "the machine has no " + heading,
          Objects.requireNonNullElse(value, root),
          "write " + form);
    }
    return value;
  }

  /**
   * Of two rules for one symbol the later wins, and a state's own wins over one from {@code <<}.
   */
  private void addRow(String state, Node row, List<NodeTuple> cases, TransitionTable table) {
    Set<NodeTuple> own = row instanceof MappingNode it ? Set.copyOf(it.getValue()) : Set.of();
    var winners = new HashMap<String, NodeTuple>();
    cases.stream()
        .sorted(Comparator.comparing(own::contains))
        .forEach(entry -> symbols(entry).forEach(symbol -> winners.put(symbol, entry)));
    for (NodeTuple entry : cases) {
      add(
          state,
          entry,
          symbols(entry).stream().filter(it -> entry.equals(winners.get(it))).toList(),
          table);
    }
  }

  private void add(String state, NodeTuple entry, List<String> symbols, TransitionTable table) {
    Action action = action(entry.getValueNode());
    for (String read : symbols) {
      table.add(
          new Instruction(
              state,
              List.of(read),
              Objects.requireNonNullElse(action.next, state),
              List.of(Objects.requireNonNullElse(action.write, read)),
              List.of(action.move)),
          yaml.place(entry.getKeyNode()));
    }
  }

  /** A key has one symbol, or several with commas between. A comma may be one of them. */
  private List<String> symbols(NodeTuple entry) {
    String key = yaml.key(entry);
    int[] characters = key.codePoints().toArray();
    var symbols = new ArrayList<String>();
    for (int i = 0; i < characters.length; i += 2) {
      symbols.add(Character.toString(characters[i]));
    }
    if (key.isEmpty() || !String.join(",", symbols).equals(key)) {
      throw yaml.fault(
          "a symbol is one character, and '" + key + "' is not",
          entry.getKeyNode(),
          "write several as [0, 1], and a space as ' '");
    }
    return symbols;
  }

  private Action action(Node node) {
    if (Yaml.isNothing(node)) {
      throw yaml.fault("an instruction is missing here", node, FORM);
    } else if (node instanceof ScalarNode) {
      String name = yaml.scalar(node, "an instruction");
      Move move = MOVES.get(name);
      Action action = move == null ? synonyms.get(name) : new Action(null, move, null);
      if (action == null) {
        throw yaml.fault("'" + name + "' is neither a move nor a synonym", node, FORM);
      }
      return action;
    }
    String write = null;
    String next = null;
    Move move = null;
    for (NodeTuple part : yaml.entries(node, "an instruction, such as {write: 1, L: state}")) {
      String key = yaml.key(part);
      if (key.equals("write")) {
        write = symbol(part.getValueNode());
      } else if (!MOVES.containsKey(key)) {
        throw yaml.fault(
            "'" + key + "' is none of write, L and R",
            part.getKeyNode(),
            key.contains(":") ? "put a space after the colon" : FORM);
      } else if (move != null) {
        throw yaml.fault("this instruction moves both ways", node, FORM);
      } else {
        move = MOVES.get(key);
        next = Yaml.isNothing(part.getValueNode()) ? null : state(part.getValueNode());
      }
    }
    if (move == null) {
      throw yaml.fault("this instruction has no move", node, FORM);
    }
    return new Action(write, move, next);
  }

  private String symbol(Node node) {
    String symbol = yaml.scalar(node, "a symbol");
    if (symbol.codePointCount(0, symbol.length()) != 1) {
      throw yaml.fault(
          "a symbol is one character, and '" + symbol + "' is not", node, "write a space as ' '");
    }
    return symbol;
  }

  private String state(Node node) {
    String state = yaml.scalar(node, "a state's name");
    if (!states.containsKey(state)) {
      throw yaml.fault(
          "the table has no state '" + state + "'",
          node,
          "a state that halts is listed too, as '" + state + ":'");
    }
    return state;
  }

  private Set<String> accepting(List<String> halting) {
    List<String> named =
        states.keySet().stream()
            .filter(ACCEPTS.asPredicate().and(REJECTS.asPredicate().negate()))
            .toList();
    return (named.isEmpty() ? halting : named)
        .stream().filter(REJECTS.asPredicate().negate()).collect(Collectors.toSet());
  }
}
