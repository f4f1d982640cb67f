package lam.turing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.term.Fault;
import lam.term.Span;
import lam.turing.TuringMachine.Instruction;
import org.jspecify.annotations.Nullable;

/** Collects a machine's transitions in any format, and keeps it deterministic and within limits. */
final class TransitionTable {
  /** The limits lie far above hand-written machines. The compiled term grows with their product. */
  private static final int MAX_TAPES = 32;

  private static final int MAX_STATES = 2000;
  private static final int MAX_SYMBOLS = 256;
  private static final int MAX_INSTRUCTIONS = 50_000;

  private record Case(String state, List<String> read) {}

  private record Rule(Instruction instruction, Span place) {}

  private final Set<String> states = new LinkedHashSet<>();
  private final Set<String> symbols = new LinkedHashSet<>();
  private final Map<Case, Rule> rules = new HashMap<>();
  private final List<Instruction> instructions = new ArrayList<>();

  TransitionTable(String blank) {
    symbols.add(blank);
  }

  void add(Instruction instruction, Span place) {
    limit(instruction.read().size(), MAX_TAPES, "tapes", place);
    Rule earlier =
        rules.putIfAbsent(
            new Case(instruction.from(), instruction.read()), new Rule(instruction, place));
    if (earlier == null) {
      instructions.add(instruction);
      states.addAll(List.of(instruction.from(), instruction.to()));
      symbols.addAll(instruction.read());
      symbols.addAll(instruction.write());
      limitStates(states.size(), place);
      limit(symbols.size(), MAX_SYMBOLS, "symbols", place);
      limit(instructions.size(), MAX_INSTRUCTIONS, "transitions", place);
    } else if (!earlier.instruction.equals(instruction)) {
      throw fault(
          "line " + earlier.place.line() + " has another transition for this case",
          place,
          "the machine must be deterministic");
    }
  }

  TuringMachine machine(String initial, Set<String> accepting, String input) {
    var ordered = new LinkedHashSet<>(List.of(initial));
    ordered.addAll(states);
    return new TuringMachine(
        instructions.isEmpty() ? 1 : instructions.getFirst().read().size(),
        List.copyOf(ordered),
        accepting,
        List.copyOf(symbols),
        List.copyOf(instructions),
        input);
  }

  static void limitStates(int count, Span place) {
    limit(count, MAX_STATES, "states", place);
  }

  private static void limit(int count, int limit, String what, Span place) {
    if (count > limit) {
      throw fault("the machine has more " + what + " than the limit of " + limit, place, null);
    }
  }

  static Fault fault(String message, Span place, @Nullable String hint) {
    return new Fault(Fault.Kind.SYNTAX, message, place, hint);
  }
}
