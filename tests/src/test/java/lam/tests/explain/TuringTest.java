package lam.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code lam turing}, against a direct simulator. */
class TuringTest {
  private static final String SYMBOLS = "_01";

  record End(int steps, String state, List<String> tapes) {
    static End of(JsonNode report) {
      return new End(
          report.get("steps").asInt(),
          report.get("state").asText(),
          report.get("tapes").valueStream().map(JsonNode::asText).toList());
    }
  }

  /** A head leaves no cell out, so the cells that were written follow each other. */
  private static String written(Map<Integer, Character> cells) {
    return cells.values().stream()
        .map(String::valueOf)
        .collect(Collectors.joining())
        .replaceAll("^_+|_+$", "");
  }

  /** A table from a state and the symbols read to a state, the symbols written and the moves. */
  record Simulator(int tapes, Map<String, String> table) {
    static Simulator random(Random random) {
      int tapes = 1 + random.nextInt(3);
      boolean keepsInput = random.nextBoolean();
      var table = new TreeMap<String, String>();
      for (int i = 0; i < 7 * Math.pow(3, tapes); i++) {
        String read = pick(random, SYMBOLS, tapes);
        String written =
            (keepsInput ? read.substring(0, 1) : pick(random, SYMBOLS, 1))
                + pick(random, SYMBOLS, tapes - 1);
        table.put(
            pick(random, "pqr", 1) + read,
            pick(random, "pqr", 1) + written + pick(random, "<>>-", tapes));
      }
      return new Simulator(tapes, table);
    }

    String file() {
      UnaryOperator<String> commas = text -> String.join(",", text.split("")) + "\n";
      return "name: random\ninit: p\naccept: q, r\n"
          + table.entrySet().stream()
              .map(it -> commas.apply(it.getKey()) + commas.apply(it.getValue()))
              .collect(Collectors.joining("// next\n"));
    }

    /** Null if it has not halted after a while. */
    End run(String word) {
      List<Map<Integer, Character>> cells =
          Stream.<Map<Integer, Character>>generate(TreeMap::new).limit(tapes).toList();
      IntStream.range(0, word.length()).forEach(i -> cells.getFirst().put(i, word.charAt(i)));
      int[] heads = new int[tapes];
      char state = 'p';
      for (int step = 0; step < 100; step++) {
        String action =
            table.get(
                state
                    + IntStream.range(0, tapes)
                        .mapToObj(t -> "" + cells.get(t).getOrDefault(heads[t], '_'))
                        .collect(Collectors.joining()));
        if (action == null) {
          return new End(step, "" + state, cells.stream().map(TuringTest::written).toList());
        }
        state = action.charAt(0);
        for (int t = 0; t < tapes; t++) {
          cells.get(t).put(heads[t], action.charAt(1 + t));
          heads[t] += "<->".indexOf(action.charAt(1 + tapes + t)) - 1;
        }
      }
      return null;
    }
  }

  static String pick(Random random, String choices, int count) {
    return random
        .ints(count, 0, choices.length())
        .mapToObj(i -> "" + choices.charAt(i))
        .collect(Collectors.joining());
  }

  @Test
  void randomMachinesOnRandomWords() {
    var random = new Random(17);
    var answers = new ArrayList<Boolean>();
    while (answers.size() < 200) {
      Simulator machine = Simulator.random(random);
      String word = pick(random, "010101010101010101xy_", random.nextInt(9));
      End expected = machine.run(word);
      if (expected != null) {
        JsonNode report =
            Lam.feed(machine.file(), "turing", "-", word, "--format=json").expect(0).json();
        boolean accepted = !expected.state.equals("p");
        assertEquals(accepted, report.get("accepted").asBoolean(), machine.file() + word);
        assertEquals(expected, End.of(report), machine.file() + word);
        answers.add(accepted);
      }
    }
    assertEquals(2, Set.copyOf(answers).size());
  }

  @Test
  void aRuleMayBeRepeated() {
    String machine = "init: p\naccept: q\np,0\nq,1,>\n";
    assertEquals(
        Lam.feed(machine, "turing", "-", "0").expect(0).out(),
        Lam.feed(machine + "p, 0\nq, 1, > // again\n", "turing", "-", "0").expect(0).out());
  }

  @Test
  void aRunThatIsStoppedHasNoTapes() {
    JsonNode report =
        Lam.run("turing", "examples/turing/increment.tm", "1011", "--max-steps=50", "--format=json")
            .expect(3)
            .json();
    assertTrue(Stream.of("steps", "state", "tapes").allMatch(key -> report.get(key).isNull()));
  }

  @Test
  void theExamplesDecideTheirLanguages() {
    for (int bits = 1; bits < 128; bits++) {
      String word = Integer.toBinaryString(bits).substring(1).replace('0', 'a').replace('1', 'b');
      boolean balanced = 2 * word.replace("a", "").length() == word.length();
      assertEquals(
          balanced ? "accepted" : "rejected",
          Lam.run("turing", "examples/turing/balanced.tm", word).line(),
          word);
      boolean palindrome = word.contentEquals(new StringBuilder(word).reverse());
      assertEquals(
          palindrome ? "accepted" : "rejected",
          Lam.run("turing", "examples/turing/palindrome.tm", word).line(),
          word);
    }
  }

  @ParameterizedTest
  @CsvSource({"balanced.tm, log", "palindrome.tm, linear"})
  void spaceFollowsTheWorkTape(String file, String growth) {
    JsonNode fit =
        Lam.run("turing", "examples/turing/" + file, "a", "--sizes=4,8,16,...,128", "--format=json")
            .expect(0)
            .json();
    assertEquals(growth, fit.get("program_growth").asText());
    assertEquals(
        1, fit.get("runs").valueStream().map(run -> run.at("/split/input")).distinct().count());
  }

  @Test
  void thePrintedTermHasTheSameCosts() {
    ObjectNode run =
        (ObjectNode)
            Lam.run("turing", "examples/turing/palindrome.tm", "aba", "--format=json").json();
    // Without the prelude, the result has no names.
    run.putArray("names");
    assertEquals(
        run.without(List.of("accepted", "steps", "state", "tapes")),
        Lam.report(
            Lam.run("turing", "examples/turing/palindrome.tm", "aba", "--term").line(),
            "--split",
            "--no-prelude"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      p,0;q,0,^           | :4:5 | not a move
      p,0;q,0             | :4:1 | a symbol and a move
      p,0                 | :3:1 | no second line
      p,0;q,0,>;p,0;q,1,> | :5:1 | deterministic
      p,0;q,0,>;p,0,1;q,0 | :5:1 | a state and a symbol
      p,;q,0,>            | :3:3 | the blank is written _
      start: p            | :3:1 | unknown heading
      """)
  void aFaultyFileIsShown(String lines, String place, String words) {
    String err =
        Lam.feed("init: p\naccept: q\n" + lines.replace(';', '\n'), "turing", "-", "0")
            .expect(1)
            .err();
    assertTrue(err.contains(place) && err.contains(words), err);
  }
}
