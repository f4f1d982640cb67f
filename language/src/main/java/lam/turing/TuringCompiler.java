package lam.turing;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lam.read.Loader;
import lam.request.Turing.Configuration;
import lam.term.Encodings;
import lam.term.Fault;
import lam.term.Names;
import lam.term.Term;
import lam.turing.TuringMachine.Instruction;
import lam.turing.TuringMachine.Move;

/**
 * Compiles a machine to a closed term that takes a word and gives true or false.
 *
 * <p>Everything is in continuation-passing style, and all data are Scott encodings whose fields are
 * variables. So no closure holds a computation, and a tape of n cells takes n pointers. A work tape
 * is two strings: the cells left of the head, nearest first, and those from the head on. A tape
 * that is only read stays the input's own code, with a binary counter for its head.
 */
public final class TuringCompiler {
  /** The most symbols of a word. */
  public static final int MAX_WORD = 1_000_000;

  /** The definitions that are the same for every machine: counters, and moves of the heads. */
  private static final String LIBRARY =
      """
      true = \\x y.x
      false = \\x y.y
      -- Counters in bijective base 2: zero, 2n+1 or 2n+2. No digit is wasted.
      zero = \\z o t.z
      inc = \\n k.n (\\k.k (\\z o t.o zero)) (\\m k.k (\\z o t.t m)) (\\m k.inc m (\\r.k (\\z o t.o r))) k
      -- Goes on with none at zero, and else gives the counter less one to some.
      dec = \\n none some.n (\\none some.none) (\\m none some.dec m (some zero) (\\r.some (\\z o t.t r)))
        (\\m none some.some (\\z o t.o m)) none some
      -- A head is on cell n, or n+1 cells before the word.
      forth = \\p k.p (\\n k.inc n (\\m.k (\\on off.on m))) (\\n k.dec n (k (\\on off.on zero)) (\\m.k (\\on off.off m))) k
      back = \\p k.p (\\n k.dec n (k (\\on off.off zero)) (\\m.k (\\on off.on m))) (\\n k.inc n (\\m.k (\\on off.off m))) k
      walk = \\s n k.next s (\\a rest.dec n (\\k.k a) (\\m.walk rest m) k)
      read = \\w p k.p (\\n w k.walk w n k) (\\n w k.k s0) w k
      -- Each takes the symbol to write, the left part, and the right part without the head's cell.
      stay = \\a l r k.push a r (\\r.k l r)
      right = \\a l r k.push a l (\\l.k l r)
      left = \\a l r k.push a r (\\r.next l (\\b l.push b r (\\r.k l r)))
      """;

  private final TuringMachine machine;
  private final boolean keepsInput;

  /**
   * The size of the alphabet: the machine's symbols, and one letter for all other characters of a
   * word.
   */
  private final int letters;

  private final Map<String, Integer> symbols = new HashMap<>();
  private final Map<String, Integer> states = new HashMap<>();

  /** The variables that hold the tapes. */
  private final String tapes;

  public TuringCompiler(TuringMachine machine) {
    this.machine = machine;
    keepsInput = machine.keepsInput();
    letters = machine.symbols().size() + 1;
    machine.symbols().forEach(symbol -> symbols.put(symbol, symbols.size()));
    machine.states().forEach(state -> states.put(state, states.size()));
    tapes = eachTape(t -> isInput(t) ? "w p a0" : "l%d r%1$d".formatted(t));
  }

  /**
   * A word as a Scott string. A space is the blank, unless the machine has it as another symbol.
   */
  public Term word(String text) {
    int[] word = Names.canonical(text).codePoints().map(this::letter).toArray();
    if (word.length > MAX_WORD) {
      throw new Fault(
          Fault.Kind.USAGE, "the word is longer than the limit of " + MAX_WORD + " symbols", null);
    }
    return Encodings.scottString(word, letters);
  }

  private int letter(int character) {
    return symbols.getOrDefault(Character.toString(character), character == ' ' ? 0 : letters - 1);
  }

  public Term program() {
    return Loader.builtIn("turing.lam", source(tapes, "step " + tapes, ""));
  }

  /**
   * A variant of the program that counts its steps, and returns the tuple λz.z n q tapes for {@link
   * #configuration}. In a halting state, the table's true or false selects that tuple. A transition
   * discards it.
   */
  public Term reporter() {
    String parts = eachTape(t -> isInput(t) ? "w" : "l%d a%1$d r%1$d".formatted(t));
    String rest =
        "(\\q %s yes no.inc n (step q %1$s)) %1$s (\\z.z n q %s) (\\z.z n q %2$s)"
            .formatted(tapes, parts);
    return Loader.builtIn("turing.lam", source(tapes + " n", rest, " zero"));
  }

  /** Decodes the result of the {@link #reporter} on a word. */
  public Configuration configuration(Term result, String word) {
    // The machine halts on a symbol that it lacks, so such symbols are still on the tape in their
    // original order.
    Iterator<String> others =
        Names.canonical(word)
            .codePoints()
            .filter(c -> letter(c) == letters - 1)
            .mapToObj(Character::toString)
            .iterator();
    return ConfigurationDecoder.decode(result, machine, others);
  }

  /**
   * The source text of the compiled machine.
   *
   * @param variables the parameters of a step, after the state
   * @param rest the arguments that a step passes to the table, after the symbols
   * @param more the arguments of the first step, after the tapes
   */
  private String source(String variables, String rest, String more) {
    var text = new StringBuilder();
    String cases = join(letters, i -> "c" + i);
    text.append("end = \\%s e.e\n".formatted(cases));
    for (int i = 0; i < letters; i++) {
      text.append("s%d = \\%s.c%1$d\n".formatted(i, cases));
    }
    text.append(
        "next = \\s k.s %s (\\k.k s0 end) k\n"
            .formatted(join(letters, "(\\rest k.k s%d rest)"::formatted)));
    text.append(
        "push = \\a s k.a %s s k\n"
            .formatted(join(letters, i -> "(\\s k.k (\\%s e.c%d s))".formatted(cases, i))));
    text.append(LIBRARY);
    String choices = join(states.size(), i -> "c" + i);
    for (int i = 0; i < states.size(); i++) {
      text.append("q%d = \\%s.c%1$d\n".formatted(i, choices));
    }
    for (int t = 0; t <= machine.tapes(); t++) {
      String unread = join(machine.tapes() - t, i -> "b" + i);
      text.append(
          "accept%d = \\%s go %s.true\nreject%1$d = \\%2$s go %3$s.false\n"
              .formatted(t, unread, tapes));
    }
    Map<String, List<Instruction>> byState =
        machine.instructions().stream().collect(Collectors.groupingBy(Instruction::from));
    text.append("table = \\q.q ");
    for (String state : machine.states()) {
      String halt = machine.accepting().contains(state) ? "accept" : "reject";
      text.append(choose(byState.getOrDefault(state, List.of()), 0, halt)).append(' ');
    }
    String readHeads = eachTape(t -> isInput(t) ? "" : "next r%d (\\a%1$d r%1$d.".formatted(t));
    text.append(
        "\nstep = \\q %s.%s table q %s %s"
            .formatted(variables, readHeads, eachTape(t -> "a" + t), rest));
    text.repeat(')', machine.tapes() - (keepsInput ? 1 : 0));
    String start =
        eachTape(t -> isInput(t) ? "w (\\on off.on zero) a" : t == 0 ? "end w" : "end end");
    return text
        + (keepsInput ? "\n\\w.next w (\\a rest.step q0 %s)\n" : "\n\\w.step q0 %s\n")
            .formatted(start + more);
  }

  /**
   * The code that selects an instruction by the symbols on the tapes from {@code tape} on. The
   * recursion is bounded by the number of tapes.
   */
  private String choose(List<Instruction> candidates, int tape, String halt) {
    if (candidates.isEmpty()) {
      return halt + tape;
    } else if (tape == machine.tapes()) {
      return perform(candidates.getFirst());
    }
    Map<Integer, List<Instruction>> bySymbol =
        candidates.stream().collect(Collectors.groupingBy(it -> symbol(it.read().get(tape))));
    return "(\\a.a "
        + join(letters, i -> choose(bySymbol.getOrDefault(i, List.of()), tape + 1, halt))
        + ")";
  }

  private String perform(Instruction instruction) {
    var text = new StringBuilder("(\\go " + tapes + ".");
    int open = 1;
    for (int t = 0; t < machine.tapes(); t++) {
      Move move = instruction.moves().get(t);
      if (!isInput(t)) {
        text.append(
            "%s s%d l%d r%3$d (\\l%3$d r%3$d."
                .formatted(
                    move.name().toLowerCase(Locale.ROOT), symbol(instruction.write().get(t)), t));
        open++;
      } else if (move != Move.STAY) {
        text.append(move == Move.LEFT ? "back" : "forth").append(" p (\\p.read w p (\\a0.");
        open += 2;
      }
    }
    return text + "go q" + states.get(instruction.to()) + " " + tapes + ")".repeat(open);
  }

  private int symbol(String symbol) {
    return Objects.requireNonNull(symbols.get(symbol));
  }

  private boolean isInput(int tape) {
    return tape == 0 && keepsInput;
  }

  private String eachTape(IntFunction<String> part) {
    return join(machine.tapes(), part);
  }

  private static String join(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(" "));
  }
}
