package lam.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import lam.tests.support.Lam;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --machine by-value} in each command. */
class ByValueCommandsTest {
  private static final String BY_VALUE = "--machine=by-value";
  private static final String Z = "(\\f.(\\x.f (\\v.x x v)) (\\x.f (\\v.x x v)))";

  /** ByValueTest derives all the vectors, without the command line. */
  private static final int CERTIFIED = 40;

  private static Lam.Result run(String... arguments) {
    return Lam.run(Lam.concat(List.of(arguments), BY_VALUE).toArray(String[]::new));
  }

  private static void assertHas(String part, String text) {
    assertTrue(text.contains(part), text);
  }

  @Test
  void theVectorsRunAndTheirCertificatesProveTheSame() throws IOException {
    List<JsonNode> vectors =
        Files.readAllLines(Lam.ROOT.resolve("tests/data/by-value.jsonl")).stream()
            .map(Lam::parse)
            .toList();
    String terms =
        vectors.stream().map(it -> it.get("term").asText()).collect(Collectors.joining("\n"));
    List<JsonNode> runs = Lam.feed(terms, "-", "--lines", BY_VALUE).expect(0).jsonLines();
    String few = terms.lines().limit(CERTIFIED).collect(Collectors.joining("\n"));
    String certificates = Lam.feed(few, "type", "-", "--lines", BY_VALUE).expect(0).out();
    List<JsonNode> checks = Lam.feed(certificates, "check", "-", "--lines").expect(0).jsonLines();
    for (int i = 0; i < vectors.size(); i++) {
      JsonNode vector = vectors.get(i);
      for (String key : List.of("space", "time", "transitions", "beta", "counts")) {
        assertEquals(vector.get(key), runs.get(i).get(key), vector::toString);
        if (i < CERTIFIED) {
          assertEquals(vector.get(key), checks.get(i).get(key), vector::toString);
        }
      }
      assertEquals(
          Tree.parse(vector.get("result").asText()).nameless(),
          Tree.parse(runs.get(i).get("result").asText()).nameless());
    }
    assertEquals("by-value", checks.getFirst().get("system").asText());
  }

  @Test
  void aTraceShowsTheDumpNewestFirst() {
    List<JsonNode> states = run("trace", "-e", "K (I I) S", "--format=json").expect(0).jsonLines();
    // After sea, ret, sea and sea, K waits with S on its stack, and I with nothing.
    JsonNode dump = states.get(4).get("dump");
    assertEquals(2, dump.size());
    assertEquals("\\a.a", dump.at("/0/closure/term").asText());
    assertEquals(0, dump.at("/0/stack").size());
    assertEquals("\\x.\\y.x", dump.at("/1/closure/term").asText());
    assertEquals("\\x.\\y.\\z.x z (y z)", dump.at("/1/stack/0/term").asText());
    assertEquals(0, states.get(4).get("stack").size());
    assertHas("((λa.a, ε), ε)·((λx.λy.x, ε), (S, ε))", run("trace", "-e", "K (I I) S").out());
    assertHas("((λa.a, ε), ε)·((λa.a, ε), ε)·…", run("trace", "-e", "I (I (I (I I)))").out());
    assertFalse(run("trace", "-e", "I (I (I (I I)))", "--full").expect(0).out().contains("…"));
    assertHas("\\textsf{Dump}", run("trace", "-e", "I I", "--format=latex").out());
  }

  @Test
  void limitsAndCyclesAreExact() {
    assertEquals(9, Lam.report(Lam.PAPER, BY_VALUE, "--max-space=4").get("transitions").asInt());
    assertEquals(
        "limit", Lam.report(Lam.PAPER, BY_VALUE, "--max-steps=16").get("outcome").asText());
    assertEquals(
        "halted", Lam.report(Lam.PAPER, BY_VALUE, "--max-steps=17").get("outcome").asText());
    // Each round of Ω is sea, sub, ret, sub and β.
    assertEquals(5, Lam.report("omega", BY_VALUE).at("/cycle/period").asInt());
  }

  @Test
  void recursionGoesThroughZ(@TempDir Path folder) throws IOException {
    Path library = Files.writeString(folder.resolve("library.lam"), "f = \\x.f x");
    String expected = Lam.run("expand", "-e", Z + " (\\f x.f x)").line();
    assertEquals(expected, run("expand", "-e", "import \"" + library + "\"\nf").line());
    assertEquals(expected, run("expand", "-e", "f = \\x.f x; f", "--no-prelude").line());
    assertEquals(expected, run("expand", "-e", "Z (\\f x.f x)").line());
    assertEquals(Lam.run("expand", "-e", "Y").line(), run("expand", "-e", "Y").line());
    assertHas(
        "only under call by value; by name, use Y; --machine by-value runs by value",
        Lam.run("-e", "Z").expect(1).err());
  }

  @ParameterizedTest
  @CsvSource({
    "length (reverse (append (cons I nil) (map I (cons I nil)))), 2",
    "foldr add 0 (filter iszero (cons 0 (cons 3 nil))), 0",
    "church (smul (scott 3) (sadd (scott 1) (scott 1))), 6",
    "let f = \\n.iszero n (\\u.1) (\\u.mul n (f (pred n))) I in f 4, 24"
  })
  void recursiveFunctionsEnd(String term, String value) {
    Lam.Result result = run("-e", term, "--as=nat", "--max-steps=1e6");
    assertEquals(value, result.line());
    assertEquals("", result.err());
  }

  @Test
  void aNormalFormGoesOnByName() {
    assertEquals("λx.x", run("-e", "\\x.K x omega", "--normalize").line());
    assertEquals("y z w", run("-e", "(\\x.y x) (I z) (I w)", "--normalize").line());
    assertFalse(run("-e", "\\x.omega", "--normalize").expect(3).err().contains("by value"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Y", "fix", "own = \\f.(\\x.f (x x)) (\\x.f (x x)); own"})
  void aFixpointThatNeedsCallByNameGetsAWarning(String start) {
    assertHas(
        "never returns under call by value", run("expand", "-e", start + " K").expect(0).err());
    assertEquals("", Lam.run("expand", "-e", start + " K").err());
  }

  @ParameterizedTest
  @CsvSource({
    "Y K, --max-steps=1000, combinator unfolds for ever",
    "(\\f.(\\x.f (x x)) (\\x.f (x x))) K, --max-space=100, combinator unfolds for ever",
    "let f = \\n.if (iszero n) 1 (f (pred n)) in f 2, --max-steps=1000, this call of itself",
    "f = \\n.let m = pred n in iszero n 1 (f m); f 2, --max-space=1000, this call of itself",
    "if true I omega, --max-steps=1000, this if runs both its branches",
    "K I omega, --max-steps=1000, every argument runs"
  })
  void aRunThatDoesNotEndSaysWhy(String term, String limit, String why) {
    Lam.run("-e", term).expect(0);
    for (String command : List.of("run", "type", "profile", "report")) {
      assertHas(why, run(command, "-e", term, limit).expect(3).err());
    }
    assertHas(why, run("-e", term, limit, "--format=json").expect(3).err());
  }

  @Test
  void aDelayedCallIsNotBlamed() {
    String term = "let f = \\n.if (iszero n) (\\u.1) (\\u.f (pred n)) I in f 20";
    assertFalse(run("-e", term, "--max-steps=50").expect(3).err().contains("by value"));
  }

  @ParameterizedTest
  @CsvSource({
    "run -e I --split, --split",
    "run -e I --share, --share",
    "run -e I --io=bits, --io",
    "trace -e I --io=bits, --io",
    "trace -e I --split, --split",
    "profile -e I --io=bytes, --io",
    "report -e I --split, --split",
    "scale -e I --split, --split",
    "type -e I --split, --split",
    "type -e I --system=multi, --system multi",
    "type -e I --at=0, --at",
    "type --judgment |-I:*, --judgment",
    "turing examples/turing/palindrome.tm, lam turing"
  })
  void whatDoesNotApplyIsRefusedWithTheReason(String command, String option) {
    assertHas(
        option + " does not go with --machine by-value\nhint: ",
        run(command.split(" ")).expect(2).err());
  }

  @Test
  void aProfileAddsUp() {
    JsonNode profile =
        run("profile", "examples/stream.lam", "--input=scott 5", "--format=json").expect(0).json();
    assertEquals(profile.get("space").asInt(), sum(profile.get("holders"), "closures"));
    assertEquals(
        profile.get("transitions").asInt(), sum(profile.get("definitions"), "transitions"));
  }

  private static int sum(JsonNode rows, String key) {
    return rows.findValues(key).stream().mapToInt(JsonNode::asInt).sum();
  }

  @ParameterizedTest
  @CsvSource({"accumulate, linear, constant", "stream, constant, linear"})
  void aComparisonHasEachMachinesOwnFigures(String example, String byName, String byValue) {
    String command = "scale examples/" + example + ".lam --inputs=scott --format=json";
    JsonNode both = Lam.run((command + " --compare").split(" ")).expect(0).json();
    assertEquals(Lam.run(command.split(" ")).json(), both.get("by_name"));
    assertEquals(run(command.split(" ")).json(), both.get("by_value"));
    assertEquals(byName, both.at("/by_name/space_growth").asText());
    assertEquals(byValue, both.at("/by_value/space_growth").asText());
  }

  @Test
  void aComparisonGoesOnWithTheMachineThatHalts() {
    Lam.Result both =
        Lam.run(
                "scale",
                "examples/factorial.lam",
                "--compare",
                "--max-steps=1e4",
                "--sizes=1,2",
                "--format=csv")
            .expect(3);
    assertEquals(
        List.of(
            "machine,size,outcome",
            "\"space-kam\",1,halted",
            "\"space-kam\",2,halted",
            "\"by-value\",1,limit"),
        both.out()
            .lines()
            .map(it -> it.replaceFirst("^([^,]*,[^,]*)(?:,[^,]*){4}(,[^,]*).*", "$1$2"))
            .toList());
    assertHas("by value, size 1: ", both.err());
  }

  @Test
  void settingTheMachineIsLikeStartingWithIt() {
    String definitions = "down = \\n.n I (\\p.down p)\nboth = \\l.down (scott (length l))\n";
    String term = "both (cons I nil)\n";
    String there = definitions + ":set machine by-value\n" + term;
    String byName = Lam.feed(definitions + term, "repl").out();
    String byValue = Lam.feed(definitions + term, "repl", BY_VALUE, "--max-steps=1e4").out();
    assertTrue(byValue.startsWith("λa.a"), byValue);
    assertEquals(
        byValue + byName,
        Lam.feed(there + ":set machine space-kam\n" + term, "repl", "--max-steps=1e4").out());
  }

  @Test
  void aComparisonOfTotalsSaysWhatRanByName() {
    assertHas(
        "is done by name", Lam.run("scale", "-e", "succ", "--as=nat", "--compare").expect(0).out());
  }

  @Test
  void theReplDefinesThroughZ() {
    String entries =
        "down = \\n.n I (\\p.down p)\ndown (scott 3)\n:trace I I\n:type I I\n:type |- I : *\n";
    Lam.Result result = Lam.feed(entries, "repl", BY_VALUE, "--max-steps=1000").expect(0);
    assertEquals("λa.a", result.line());
    assertHas("Dump", result.out());
    assertHas("V-@", result.out());
    assertHas("a judgment does not go with --machine by-value", result.err());
  }
}
