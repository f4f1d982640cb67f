package lam.tests.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.TotalOracle;
import lam.tests.support.Tree;
import lam.tests.support.ValueOracle;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Formulas for all inputs: as good as the vectors', and never passed by a real run. */
class GrowthTest {
  private static final List<String> COSTS = List.of("space", "transitions", "time");

  /**
   * The oracles stop a run after so many transitions. Its costs so far must obey the bounds too.
   */
  private static final int STEPS = 3000;

  static JsonNode bound(String source, String... options) {
    List<String> command = Lam.concat(List.of("bound", "-e", source, "--format=json"), options);
    return Lam.run(command.toArray(String[]::new)).json();
  }

  static Stream<Named<JsonNode>> vectors() throws IOException {
    return Files.readAllLines(Lam.ROOT.resolve("tests/data/growth.jsonl")).stream()
        .map(Lam::parse)
        .map(vector -> Named.of(vector.get("name").asText(), vector));
  }

  /** Degree 0 with a logarithm lies between the degrees 0 and 1. */
  private static int rank(JsonNode bound) {
    return 2 * bound.get("degree").asInt() + (bound.get("logarithmic").asBoolean() ? 1 : 0);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("vectors")
  void eachVectorGetsBoundsAtLeastAsGoodAsItsOwn(JsonNode vector) {
    var families = new ArrayList<String>();
    vector.get("inputs").forEach(family -> families.add(family.asText()));
    JsonNode answer = bound(vector.get("source").asText(), "--inputs", String.join(",", families));
    assertFalse(answer.get("worst_cases").isEmpty());
    for (String cost : List.of("space", "transitions")) {
      JsonNode wanted = vector.get(cost);
      JsonNode got = answer.get("at_most").get(cost);
      assertTrue(wanted.isNull() || (!got.isNull() && rank(got) <= rank(wanted)), got::toString);
      if (wanted.has("slopes") && rank(got) == rank(wanted)) {
        for (int i = 0; i < families.size(); i++) {
          assertTrue(got.at("/slopes/" + i).asDouble() <= wanted.at("/slopes/" + i).asDouble());
        }
        assertTrue(got.get("constant").asDouble() <= wanted.get("constant").asDouble());
      }
    }
  }

  /** Tells how many of the costs had a linear formula, which the figures must not pass. */
  private static int compare(JsonNode atMost, int size, List<BigInteger> figures, Tree run) {
    int compared = 0;
    for (int i = 0; i < COSTS.size(); i++) {
      JsonNode bound = atMost.get(COSTS.get(i));
      if (bound.has("slopes")) {
        BigDecimal allowed =
            bound
                .at("/slopes/0")
                .decimalValue()
                .multiply(BigDecimal.valueOf(size))
                .add(bound.get("constant").decimalValue());
        assertTrue(
            new BigDecimal(figures.get(i)).compareTo(allowed) <= 0,
            COSTS.get(i) + " of " + run.source() + " passes " + bound);
        compared++;
      }
    }
    return compared;
  }

  /** The figures of a second implementation, or none if its normal form takes too long. */
  private static List<BigInteger> figures(String mode, Tree run) {
    if (mode.equals("--machine=by-value")) {
      var oracle = new ValueOracle(run, STEPS);
      return List.of(oracle.space(), BigInteger.valueOf(oracle.kinds.size()), oracle.time());
    } else if (mode.equals("--machine=space-kam")) {
      var oracle = new Oracle(run, STEPS);
      return List.of(oracle.space(), BigInteger.valueOf(oracle.kinds.size()), oracle.time());
    }
    var oracle = new TotalOracle(run, STEPS);
    try {
      oracle.normalize();
    } catch (TotalOracle.TooLong _) {
      // Its figures so far still count.
    }
    return Stream.of(oracle.space, oracle.transitions, oracle.time)
        .map(BigInteger::valueOf)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "scott,        8, --machine=space-kam",
    "church,       8, --machine=space-kam",
    "scott-string, 4, --machine=space-kam",
    "bits,         4, --machine=space-kam",
    "scott,        8, --machine=by-value",
    "church,       8, --machine=by-value",
    "scott,        8, --normalize",
    "church,       8, --normalize"
  })
  void noRunOfARandomProgramPassesItsFormulas(String family, int length, String mode) {
    int compared = 0;
    for (Tree made : Families.programs(family, 31, 20)) {
      Tree program = mode.endsWith("value") ? Families.withZ(made) : made;
      String option = family.equals("bits") ? "--io" : "--inputs";
      JsonNode atMost =
          bound(program.source(), option, family, mode, "--max-steps=2e4").get("at_most");
      for (int size = 0; size <= length; size++) {
        List<Tree> inputs = Families.inputs(family, size);
        for (Tree input : inputs.subList(Families.inputs(family, size - 1).size(), inputs.size())) {
          Tree run = Families.applied(family, program, input);
          compared += compare(atMost, size, figures(mode, run), run);
        }
      }
    }
    assertTrue(compared >= 10 * length, "only " + compared + " comparisons");
  }

  /** These bounds are tight, so the engine's own worst runs must lie exactly on them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          reverse          | --io=bits
          reverse          | --inputs=bits --as=list:bool
          I                | --inputs=string --as=string
          \\n.sadd n n     | --inputs=scott --as=scott-nat
          \\n.sadd n n     | --inputs=scott --normalize
          \\n.n not true   | --inputs=church --machine=by-value
          """)
  void realRunsReachTheTransitionsOfEachGoal(String source, String options) {
    JsonNode answer = bound(source, options.split(" "));
    JsonNode last = answer.get("worst_cases").get(answer.get("worst_cases").size() - 1);
    assertEquals(64, last.get("size").asInt());
    for (String cost : List.of("space", "transitions")) {
      JsonNode formula = answer.get("at_most").get(cost);
      double allowed = 64 * formula.at("/slopes/0").asDouble() + formula.get("constant").asDouble();
      assertTrue(last.get(cost).asDouble() <= allowed, cost);
      assertTrue(cost.equals("space") || last.get(cost).asDouble() == allowed, cost);
    }
  }

  @Test
  void theLeakHasItsFormulasAndTheCodeOfItsSlope() {
    String text = Lam.run("bound", "examples/leak.lam", "--inputs=scott").expect(1).out();
    assertTrue(
        text.startsWith("space        at most 2n + 9    reached at every size tried\n"), text);
    assertTrue(text.contains("at most 26n + 27") && text.contains("O(n²)"), text);
  }

  @Test
  void aCounterIsLogarithmicInSpaceAndAmortizedLinearInTransitions() {
    JsonNode atMost =
        bound(
                "import \"std/binary\"; binary",
                "--inputs=church",
                "--as=list:bool",
                "--max-steps=1e5")
            .get("at_most");
    assertEquals(List.of(1, 2, 3), COSTS.stream().map(cost -> rank(atMost.get(cost))).toList());
  }

  @Test
  void aLoopThatIsNotBoundedIsNamed() {
    String source = "go = \\l.isnil l I (head l I I (go (tail l))); go";
    JsonNode answer = bound(source, "--inputs=bits", "--max-steps=5e4");
    assertTrue(answer.at("/at_most/transitions").isNull());
    assertTrue(answer.get("obstacle").asText().contains("loop at -e:1:1, in go"), answer::toString);
  }

  @Test
  void severalInputsHaveAVerdictAndWitnessesWithAllOfThem() {
    JsonNode leak =
        bound("\\m n.m I (n not true) I I", "--inputs=church,church", "--machine=by-value");
    assertEquals("unbounded", leak.get("verdict").asText());
    assertEquals(2, leak.at("/witnesses/0/inputs").size());
    JsonNode flat = bound("\\m n.add m n I I", "--inputs=church,church");
    assertEquals("bounded", flat.get("verdict").asText());
    assertEquals(flat.get("space"), flat.at("/at_most/space/constant"));
  }

  @Test
  void aProgramThatNeverEntersItsInputsGetsAWarning() {
    String warning = "never looks at its input";
    assertTrue(Lam.run("bound", "-e", "add", "--inputs=church,church").err().contains(warning));
    assertEquals("", Lam.run("bound", "-e", "\\m n.add m n I I", "--inputs=church,church").err());
  }

  @Test
  void anInputOnWhichTheRunNeverEndsIsNamed() {
    JsonNode answer = bound("\\n.n I (K omega)", "--inputs=scott");
    assertTrue(answer.get("obstacle").asText().contains("on the input 1, the run never ends"));
  }

  @Test
  void aProgramOnBitsPrintsItsResultOnlyIfThatIsAListOfBits() {
    assertEquals(bound("map not", "--io=bits"), bound("map not", "--inputs=bits"));
    assertTrue(bound("\\l.length l I I", "--inputs=bits").get("io").isNull());
  }

  @Test
  void aClosedTermThatHaltsHasItsOwnFiguresAsBounds() {
    JsonNode atMost = bound(Lam.PAPER).get("at_most");
    assertEquals(
        List.of(4, 7, 11),
        COSTS.stream().map(it -> atMost.at("/" + it + "/constant").asInt()).toList());
  }

  @Test
  void latexStatesATheoremInTheUsersNames() {
    String latex = Lam.run("bound", "examples/leak.lam", "--inputs=scott", "--format=latex").out();
    assertTrue(latex.contains("Theorem.") && latex.contains("\\mathit{parity}"), latex);
    assertTrue(latex.contains("in space at most $2n + 9$"), latex);
  }
}
