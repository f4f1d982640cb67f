package lam.tests.need;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lam.tests.support.Lam;
import lam.tests.support.LazyPrograms;
import lam.tests.support.NeedOracle;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The machine for call by need, and the commands that run it. */
class ByNeedTest {
  static final String BY_NEED = "--machine=by-need";
  static final String BOTH_ENDS = "import \"std/list\"\n\\l.[last l, head l]";

  static List<JsonNode> vectors(String name) throws IOException {
    return Files.readAllLines(Lam.ROOT.resolve("tests/data/" + name)).stream()
        .map(Lam::parse)
        .toList();
  }

  static void assertHas(String part, String text) {
    assertTrue(text.contains(part), text);
  }

  private static JsonNode reportOfStream(Lam.Result result) {
    return Lam.parse(result.err().lines().findFirst().orElseThrow());
  }

  @Test
  void theFiguresAreThoseOfTheVectors() throws IOException {
    List<JsonNode> vectors = vectors("by-need.jsonl");
    String terms =
        vectors.stream().map(it -> it.get("term").asText()).collect(Collectors.joining("\n"));
    List<JsonNode> runs = Lam.feed(terms, "-", "--lines", BY_NEED).expect(0).jsonLines();
    assertEquals(vectors.size(), runs.size());
    for (int i = 0; i < runs.size(); i++) {
      for (String key : List.of("space", "transitions", "beta", "counts")) {
        assertEquals(vectors.get(i).get(key), runs.get(i).get(key), vectors.get(i).toString());
      }
      assertTrue(runs.get(i).get("time").isNull());
    }
  }

  /** The sizes are also counted from the trace's own cells, which it lists as they change. */
  @Test
  void everyStateHasTheSizeThatASecondMachineGivesIt() {
    for (Tree term : Tree.random(33, 150)) {
      List<JsonNode> states =
          Lam.run("trace", "-e", term.source(), BY_NEED, "--max-steps=150", "--format=json")
              .jsonLines();
      NeedOracle second = NeedOracle.run(term, 150);
      var entries = new HashMap<String, Integer>();
      var listed = new ArrayList<Integer>();
      for (JsonNode state : states) {
        state
            .get("cells")
            .properties()
            .forEach(it -> entries.put(it.getKey(), it.getValue().path("environment").size()));
        state.get("freed").forEach(cell -> entries.remove(cell.asText()));
        listed.add(
            state.get("environment").size()
                + state.get("stack").size()
                + entries.values().stream().mapToInt(it -> it).sum());
      }
      assertEquals(
          second.sizes(),
          states.stream().map(it -> it.get("size").asInt()).toList(),
          term.source());
      assertEquals(second.sizes(), listed, term.source());
      assertEquals(
          second.transitions(),
          states.stream()
              .limit(states.size() - 1L)
              .map(it -> it.get("transition").asText())
              .toList());
    }
  }

  @Test
  void aStreamLiesInTheHeapHoweverItIsGiven() {
    var random = new Random(5);
    for (Tree program : LazyPrograms.random(6, 40)) {
      List<Boolean> bits = IntStream.range(0, 9).mapToObj(_ -> random.nextBoolean()).toList();
      NeedOracle second =
          NeedOracle.stream(
              program,
              false,
              i -> i == bits.size() ? null : bits.get(i) ? NeedOracle.TRUE : NeedOracle.FALSE,
              100_000);
      String text = bits.stream().map(it -> it ? "0" : "1").collect(Collectors.joining());
      List<String> run = List.of("-e", program.source(), "--io=bits", "--format=json");
      Lam.Result piped = Lam.feed(text, Lam.concat(run, BY_NEED).toArray(String[]::new)).expect(0);
      Lam.Result listed =
          Lam.run(Lam.concat(run, BY_NEED, "--input=" + bits).toArray(String[]::new));
      assertEquals(Lam.feed(text, run.toArray(String[]::new)).out(), piped.out());
      for (JsonNode report : List.of(reportOfStream(piped), reportOfStream(listed))) {
        assertEquals(second.space(), report.get("space").asInt(), program.source());
        assertEquals(second.transitions().size(), report.get("transitions").asInt());
      }
    }
  }

  @Test
  void aByteIsOneCellOfClosedCode() {
    Tree program = LazyPrograms.expanded("import \"std/list\"; reverse");
    Tree letter =
        NeedOracle.list(
            "01100001"
                .chars()
                .mapToObj(c -> c == '0' ? NeedOracle.TRUE : NeedOracle.FALSE)
                .toList());
    NeedOracle second = NeedOracle.stream(program, true, i -> i < 30 ? letter : null, 100_000);
    JsonNode report =
        reportOfStream(
            Lam.feed(
                "a".repeat(30), "-e", program.source(), "--io=bytes", BY_NEED, "--format=json"));
    assertEquals(second.space(), report.get("space").asInt());
    assertEquals(second.transitions().size(), report.get("transitions").asInt());
  }

  @Test
  void normalFormsAreThoseByName() {
    String terms = Tree.random(7, 400).stream().map(Tree::source).collect(Collectors.joining("\n"));
    List<JsonNode> byName =
        Lam.feed(terms, "-", "--lines", "--normalize", "--max-steps=3000").jsonLines();
    List<JsonNode> byNeed =
        Lam.feed(terms, "-", "--lines", "--normalize", "--max-steps=6000", BY_NEED).jsonLines();
    int compared = 0;
    for (int i = 0; i < byName.size(); i++) {
      if (byName.get(i).get("outcome").asText().equals("halted")) {
        assertEquals(byName.get(i).get("result"), byNeed.get(i).get("result"));
        assertTrue(
            byNeed.get(i).at("/total/beta").asInt() <= byName.get(i).at("/total/beta").asInt());
        compared++;
      }
    }
    assertTrue(compared > 300, compared + " terms");
  }

  /** The shared thunk ends at a free name, and is evaluated once all the same. */
  @Test
  void sharingGoesOnUnderBinders() {
    String term = "\\f a.(\\x.f x x x) (1000 I f a)";
    int once = Lam.report("\\f a.1000 I f a", "--normalize", BY_NEED).at("/total/beta").asInt();
    assertEquals(once + 1, Lam.report(term, "--normalize", BY_NEED).at("/total/beta").asInt());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          let x = pow 2 3 in add x x   | nat        | 16
          let x = add 1 2 in [x, x, 0] | list:nat   | [3, 3, 0]
          (\\s.I s) "hi"               | string     | "hi"
          sadd (scott 2) (scott 3)     | scott-nat  | 5
          """)
  void dataIsReadByNeed(String term, String shape, String value) {
    assertEquals(value, Lam.run("-e", term, "--as=" + shape, BY_NEED).line());
  }

  @Test
  void wrongDataAndOutputAreExplainedAsByName() {
    assertEquals(
        Lam.run("-e", "[1, I true]", "--as=list:nat").err(),
        Lam.run("-e", "[1, I true]", "--as=list:nat", BY_NEED).expect(1).err());
    assertEquals(
        Lam.feed("0", "-e", "\\l.[I,]", "--io=bits").err(),
        Lam.feed("0", "-e", "\\l.[I,]", "--io=bits", BY_NEED).expect(1).err());
  }

  @Test
  void limitsStopAtTheExactState() {
    String term = "(\\x.x x) (3 2 I)";
    NeedOracle second = NeedOracle.run(LazyPrograms.expanded(term), 1000);
    int length = second.transitions().size();
    assertEquals(
        "halted", Lam.report(term, BY_NEED, "--max-steps=" + length).get("outcome").asText());
    assertEquals(
        "steps", Lam.report(term, BY_NEED, "--max-steps=" + (length - 1)).get("limit").asText());
    assertEquals(
        second.sizes().indexOf(second.space()),
        Lam.report(term, BY_NEED, "--max-space=" + (second.space() - 1))
            .get("transitions")
            .asInt());
  }

  @Test
  void cyclesAndEndlessRunsAreProved() {
    assertEquals(3, Lam.report("omega", BY_NEED).at("/cycle/period").asInt());
    // By name this argument grows for ever. By need it is evaluated in each round.
    assertEquals(
        "cycle",
        Lam.report("go = \\b.b go go (b false true); go true", BY_NEED).get("outcome").asText());
    JsonNode up = Lam.report("up = \\n.up (succ n); up 0", BY_NEED);
    assertEquals("endless linear", up.get("outcome").asText() + " " + up.get("growth").asText());
    assertEquals(
        "constant", Lam.report("Y (\\f x.x f)", "--normalize", BY_NEED).get("growth").asText());
  }

  /** The run goes through marks, input and free names, with its hot paths compiled. */
  @Test
  void compiledRunsHaveTheSameFigures() {
    String[] stream = {
      "-e", "import \"std/text\"; \\s.unlines (reverse (words s))", "--io=bytes", BY_NEED
    };
    String text = "one two three ".repeat(8);
    Lam.Result plain =
        Lam.feed(text, Lam.concat(List.of(stream), "--watch=I").toArray(String[]::new));
    Lam.Result eager =
        Lam.feed(text, Lam.concat(List.of(stream), "--lam.Eager=3").toArray(String[]::new));
    assertEquals(plain.expect(0).out(), eager.expect(0).out());
    assertTrue(plain.err().endsWith(eager.err()), eager::err);
    String term = "\\f a.(\\x.f x x) (pow 3 7 (\\y.(\\z.K z z) (I y)) (f a))";
    assertEquals(
        Lam.report(term, "--normalize", BY_NEED, "--watch=succ"),
        Lam.report(term, "--normalize", BY_NEED, "--lam.Eager=3"));
  }

  @Test
  void aLongChainIsFreedWithoutRecursion() {
    String term = "forcenat = \\n k.n (\\r a.r (\\u.a)) k I; forcenat (mul 1000 300) (\\chain.I)";
    assertTrue(Lam.report(term, BY_NEED).get("space").asInt() > 300_000);
  }

  @Test
  @Tag("slow")
  void aStreamInConstantSpaceNeedsLittleMemory() {
    ProcessBuilder launcher =
        Lam.launcher(
            "-e",
            "import \"std/list\"; map not",
            "--io=bits",
            BY_NEED,
            "--vm.Xmx64m",
            "--format=json");
    Lam.Result result = Lam.finish(launcher, new byte[6_000_000]).expect(0);
    assertEquals(6_000_000, result.bytes().length);
    assertEquals(15, reportOfStream(result).get("space").asInt());
  }

  @Test
  void aProfileSaysWhatKeepsThePileAlive() {
    Lam.Result result =
        Lam.feed(
            "01".repeat(20), "profile", "-e", BOTH_ENDS, "--io=bits", BY_NEED, "--format=json");
    JsonNode profile = reportOfStream(result);
    assertEquals(
        "l -e:2:13 (input)",
        List.of("variable", "location", "pile").stream()
            .map(it -> profile.get("held_by").get(it).asText())
            .collect(Collectors.joining(" ")));
    assertEquals(
        profile.get("space").asInt(),
        profile.get("holders").findValues("closures").stream().mapToInt(JsonNode::asInt).sum());
    assertEquals(
        profile.get("transitions").asInt(),
        profile.get("definitions").findValues("transitions").stream()
            .mapToInt(JsonNode::asInt)
            .sum());
  }

  @Test
  void theThreeOrdersStandSideBySide() {
    String[] scale = {"scale", "-e", "\\n.(\\x.x x) (n I I)", "--sizes=4,8", "--compare", BY_NEED};
    JsonNode orders =
        Lam.run(Lam.concat(List.of(scale), "--format=json").toArray(String[]::new)).json();
    assertEquals(
        Lam.report("(\\n.(\\x.x x) (n I I)) 8", BY_NEED).get("counts"),
        orders.at("/by_need/runs/1/counts"));
    assertTrue(
        orders.at("/by_name/runs/1/beta").asInt() > orders.at("/by_value/runs/1/beta").asInt());
    assertHas("by name  by value  by need", Lam.run(scale).expect(0).out());
    String csv =
        Lam.run("scale", "-e", "I", "--sizes=1", "--beside=by-need", "--format=csv")
            .expect(0)
            .out();
    assertHas("\"by-need\",1,1,,3,1,halted", csv);
  }

  @ParameterizedTest
  @ValueSource(strings = {"type -e I", "trace -e I --types"})
  void thereAreNoTypes(String command) {
    Lam.Result result =
        Lam.run(Lam.concat(List.of(command.split(" ")), BY_NEED).toArray(String[]::new));
    assertHas("call by need has no type system", result.expect(2).err());
  }

  @Test
  void theReplRunsByNeed() {
    Lam.Result result =
        Lam.feed(
            ":set machine by-need\n:trace (\\x.x x) (I I)\n:type I\n:bound I for all bits\n",
            "repl");
    assertHas("#c1·c1", result.out());
    assertHas("call by need has no type system", result.err());
    assertHas("bounded: at most", result.out());
  }

  @Test
  void aSharedCallIsWatchedOnce() {
    String term = "f = \\n.succ n; let x = f 1 in add x x";
    assertEquals("f 1\n", Lam.run("-e", term, "--as=nat", "--watch=f", BY_NEED).expect(0).err());
  }
}
