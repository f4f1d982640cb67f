package lam.turing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import lam.request.Turing;
import lam.term.Fault;
import lam.term.Names;
import lam.term.SourceFile;
import lam.term.Span;
import lam.term.Text;
import lam.turing.TuringMachine.Instruction;
import lam.turing.TuringMachine.Move;
import org.jspecify.annotations.Nullable;

/** Reads the text format of turingmachinesimulator.com. */
public final class TuringReader {
  private static final int MAX_TAPES = 32;
  private static final int MAX_STATES = 2000;
  private static final int MAX_SYMBOLS = 256;
  private static final int MAX_INSTRUCTIONS = 50_000;
  private static final String PAIR = "a transition is two lines, such as q,0,_ and then r,0,1,>,-";

  private record Rule(Span place, List<String> effect) {}

  private final SourceFile file;
  private final Map<String, Span> headers = new HashMap<>();
  private final Set<String> states = new LinkedHashSet<>();
  private final Set<String> symbols = new LinkedHashSet<>(List.of(Turing.BLANK));
  private final Map<List<String>, Rule> rules = new HashMap<>();
  private final List<Instruction> instructions = new ArrayList<>();
  private int tapes;

  private TuringReader(SourceFile file) {
    this.file = file;
  }

  public static TuringMachine read(SourceFile file) {
    return new TuringReader(file).machine();
  }

  private TuringMachine machine() {
    Span condition = null;
    for (int number = 1; number <= file.lineCount(); number++) {
      Span line = withoutComment(file.line(number));
      if (line.start() == line.end() || (condition == null && header(line))) {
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
    var ordered = new LinkedHashSet<>(List.of(text(initial.getFirst())));
    ordered.addAll(states);
    Span accept = required("accept");
    Set<String> accepting =
        text(accept).isEmpty()
            ? Set.of()
            : fields(accept).stream().map(this::text).collect(Collectors.toSet());
    Span name = headers.get("name");
    return new TuringMachine(
        name == null ? file.name() : text(name),
        Math.max(1, tapes),
        List.copyOf(ordered),
        accepting,
        List.copyOf(symbols),
        instructions);
  }

  private boolean header(Span line) {
    String text = file.text().substring(line.start(), line.end());
    int colon = text.indexOf(':');
    if (colon < 0 || text.lastIndexOf(',', colon) >= 0) {
      return false;
    }
    Span keySpan = trim(line.start(), line.start() + colon);
    String key = text(keySpan).toLowerCase(Locale.ROOT);
    if (!Set.of("name", "init", "accept").contains(key)) {
      throw fault(
          "unknown heading '" + text(keySpan) + "'",
          keySpan,
          "the headings are name:, init: and accept:");
    } else if (headers.put(key, trim(line.start() + colon + 1, line.end())) != null) {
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
    limit(tapes, MAX_TAPES, "tapes", first);
    List<Span> action = fields(second);
    if (action.size() != 2 * tapes + 1) {
      throw fault("expected a state, " + each("symbol") + " and " + each("move"), second, PAIR);
    }
    List<String> effect = action.stream().map(this::text).toList();
    Rule earlier =
        rules.putIfAbsent(condition.stream().map(this::text).toList(), new Rule(first, effect));
    if (earlier != null && earlier.effect.equals(effect)) {
      return;
    } else if (earlier != null) {
      throw fault(
          "line " + earlier.place.line() + " has another transition for this case",
          first,
          "the machine must be deterministic");
    }
    instructions.add(
        new Instruction(
            state(condition.getFirst()),
            condition.stream().skip(1).map(this::symbol).toList(),
            state(action.getFirst()),
            action.subList(1, tapes + 1).stream().map(this::symbol).toList(),
            action.stream().skip(tapes + 1L).map(this::move).toList()));
    limit(instructions.size(), MAX_INSTRUCTIONS, "transitions", first);
  }

  private String each(String what) {
    return tapes <= 1 ? "a " + what : tapes + " " + what + "s";
  }

  private String state(Span field) {
    states.add(text(field));
    limit(states.size(), MAX_STATES, "states", field);
    return text(field);
  }

  private String symbol(Span field) {
    symbols.add(text(field));
    limit(symbols.size(), MAX_SYMBOLS, "symbols", field);
    return text(field);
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
        Span field = trim(start, end);
        if (field.start() == field.end()) {
          throw fault("something is missing here", field, "the blank is written _");
        }
        fields.add(field);
        start = end + 1;
      }
    }
    return fields;
  }

  private Span withoutComment(Span line) {
    int comment = file.text().indexOf("//", line.start(), line.end());
    return trim(line.start(), comment < 0 ? line.end() : comment);
  }

  private Span trim(int from, int to) {
    int start = from;
    int end = to;
    while (start < end && Text.isBlank(file.text().charAt(start))) {
      start++;
    }
    while (start < end && Text.isBlank(file.text().charAt(end - 1))) {
      end--;
    }
    return file.span(start, end);
  }

  private String text(Span span) {
    return Names.canonical(file.text().substring(span.start(), span.end()));
  }

  private static void limit(int count, int limit, String what, Span span) {
    if (count > limit) {
      throw fault("the machine has more " + what + " than the limit of " + limit, span, null);
    }
  }

  private static Fault fault(String message, Span span, @Nullable String hint) {
    return new Fault(Fault.Kind.SYNTAX, message, span, hint);
  }
}
