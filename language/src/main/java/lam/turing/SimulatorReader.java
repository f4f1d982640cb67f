package lam.turing;

import static lam.turing.SourceLines.text;
import static lam.turing.TransitionTable.fault;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import lam.request.Turing;
import lam.term.SourceFile;
import lam.term.Span;
import lam.turing.TuringMachine.Instruction;
import lam.turing.TuringMachine.Move;

/** Reads the text format of turingmachinesimulator.com. */
final class SimulatorReader {
  private static final String PAIR = "a transition is two lines, such as q,0,_ and then r,0,1,>,-";

  private final SourceFile file;
  private final Map<String, Span> headers = new HashMap<>();
  private final TransitionTable table = new TransitionTable(Turing.BLANK);
  private int tapes;

  private SimulatorReader(SourceFile file) {
    this.file = file;
  }

  static TuringMachine read(SourceFile file) {
    return new SimulatorReader(file).machine();
  }

  private TuringMachine machine() {
    Span condition = null;
    for (Span line : SourceLines.of(file, "//").toList()) {
      if (condition == null && header(line)) {
        continue;
      } else if (condition != null) {
        instruction(condition, line);
      }
      condition = condition == null ? line : null;
    }
    if (condition != null) {
      throw fault("this transition has no second line", condition, PAIR);
    }
    List<Span> initial = fields(required("init"));
    if (initial.size() != 1) {
      throw fault("there must be one initial state", required("init"), null);
    }
    Span accept = required("accept");
    Set<String> accepting =
        text(accept).isEmpty()
            ? Set.of()
            : fields(accept).stream().map(SourceLines::text).collect(Collectors.toSet());
    return table.machine(text(initial.getFirst()), accepting, "");
  }

  private boolean header(Span line) {
    String text = SourceLines.raw(line);
    int colon = text.indexOf(':');
    if (colon < 0 || text.lastIndexOf(',', colon) >= 0) {
      return false;
    }
    Span keySpan = SourceLines.trim(file, line.start(), line.start() + colon);
    String key = text(keySpan).toLowerCase(Locale.ROOT);
    if (!Set.of("name", "init", "accept").contains(key)) {
      throw fault(
          "unknown heading '" + text(keySpan) + "'",
          keySpan,
          "the headings are name:, init: and accept:");
    } else if (headers.put(key, SourceLines.trim(file, line.start() + colon + 1, line.end()))
        != null) {
      throw fault(
          "'" + key + ":' is given twice",
          keySpan,
          "put several accepting states on one line, with commas");
    }
    return true;
  }

  private Span required(String key) {
    Span value = headers.get(key);
    if (value == null) {
      throw fault(
          "the machine has no '" + key + ":' line",
          file.line(1),
          "write " + key + ": and a state's name");
    }
    return value;
  }

  private void instruction(Span first, Span second) {
    List<Span> condition = fields(first);
    tapes = tapes == 0 ? condition.size() - 1 : tapes;
    if (tapes == 0 || condition.size() != tapes + 1) {
      throw fault("expected a state and " + each("symbol"), first, PAIR);
    }
    List<Span> action = fields(second);
    if (action.size() != 2 * tapes + 1) {
      throw fault("expected a state, " + each("symbol") + " and " + each("move"), second, PAIR);
    }
    table.add(
        new Instruction(
            text(condition.getFirst()),
            condition.stream().skip(1).map(SourceLines::text).toList(),
            text(action.getFirst()),
            action.subList(1, tapes + 1).stream().map(SourceLines::text).toList(),
            action.stream().skip(tapes + 1L).map(this::move).toList()),
        first);
  }

  private String each(String what) {
    return tapes <= 1 ? "a " + what : tapes + " " + what + "s";
  }

  private Move move(Span field) {
    return switch (text(field)) {
      case "<" -> Move.LEFT;
      case ">" -> Move.RIGHT;
      case "-" -> Move.STAY;
      default ->
          throw fault("'" + text(field) + "' is not a move", field, "the moves are <, > and -");
    };
  }

  private List<Span> fields(Span line) {
    var fields = new ArrayList<Span>();
    for (int start = line.start(), end = start; end <= line.end(); end++) {
      if (end == line.end() || file.text().charAt(end) == ',') {
        Span field = SourceLines.trim(file, start, end);
        if (field.start() == field.end()) {
          throw fault("something is missing here", field, "the blank is written _");
        }
        fields.add(field);
        start = end + 1;
      }
    }
    return fields;
  }
}
