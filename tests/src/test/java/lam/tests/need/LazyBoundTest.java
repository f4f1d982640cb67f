package lam.tests.need;

import static lam.tests.need.ByNeedTest.BOTH_ENDS;
import static lam.tests.need.ByNeedTest.BY_NEED;
import static lam.tests.need.ByNeedTest.assertHas;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import lam.tests.support.Lam;
import lam.tests.support.LazyPrograms;
import lam.tests.support.NeedOracle;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Constant bounds, leaks and their certificates by need, and held input by name. */
class LazyBoundTest {
  private static final String LISTS = "import \"std/list\"; ";

  @TempDir Path folder;

  private static JsonNode bound(String source, String... options) {
    List<String> arguments = Lam.concat(List.of("bound", "-e", source, "--format=json"), options);
    return Lam.run(arguments.toArray(String[]::new)).json();
  }

  private JsonNode certified(String source, String options) {
    Path file = folder.resolve("proof.json");
    JsonNode bound =
        bound(source, (options + " " + BY_NEED + " --certificate=" + file).strip().split(" "));
    if (bound.get("verdict").asText().equals("bounded")) {
      JsonNode checked = Lam.run("check", file.toString(), "--format=json").expect(0).json();
      assertEquals(bound.get("space"), checked.get("space"));
      assertEquals("by-need", checked.get("system").asText());
    }
    return bound;
  }

  static List<JsonNode> classics() throws IOException {
    return ByNeedTest.vectors("lazy-leaks.jsonl");
  }

  @ParameterizedTest
  @MethodSource("classics")
  void eachClassicProgramGetsItsVerdict(JsonNode vector) {
    JsonNode bound = certified(vector.get("source").asText(), "--io=bits");
    assertEquals(vector.get("verdict"), bound.get("verdict"));
    assertEquals(vector.get("space"), bound.get("space"));
    assertTrue(
        bound.path("exact").asBoolean() || bound.at("/held_by/variable").isTextual(),
        bound::toString);
    assertTrue(bound.at("/at_most/time").isNull());
  }

  private static List<Tree> elements(Tree list) {
    var elements = new ArrayList<Tree>();
    for (Tree rest = list;
        ((Tree.Abs) rest).body() instanceof Tree.Call cell;
        rest = cell.argument()) {
      elements.add(((Tree.Call) cell.function()).argument());
    }
    return elements;
  }

  private static int space(Tree program, List<Tree> input, int steps) {
    return NeedOracle.stream(program, false, i -> i < input.size() ? input.get(i) : null, steps)
        .space();
  }

  @Test
  void verdictsOnRandomProgramsHoldOnASecondMachine() {
    var random = new Random(1);
    Map<String, Integer> verdicts = new TreeMap<>();
    for (Tree program : LazyPrograms.random(2, 40 * Integer.getInteger("lam.scale", 1))) {
      JsonNode bound = certified(program.source(), "--io=bits --max-steps=60000");
      verdicts.merge(bound.get("verdict").asText(), 1, Integer::sum);
      JsonNode witness = bound.get("witnesses").get(0);
      List<Tree> worst = elements(Tree.parse(witness.get("input").asText()));
      assertEquals(
          witness.get("space").asInt(),
          space(program, worst, witness.get("steps").asInt()),
          program.source());
      if (bound.get("space").isInt()) {
        assertTrue(bound.get("exact").asBoolean(), program.source());
        for (int length : List.of(0, 1, 2, 3, 5, 8, 13, 40)) {
          List<Tree> input =
              random
                  .ints(length, 0, 2)
                  .mapToObj(it -> it == 0 ? NeedOracle.TRUE : NeedOracle.FALSE)
                  .toList();
          assertTrue(space(program, input, 20_000) <= bound.get("space").asInt(), program.source());
        }
      }
    }
    assertTrue(verdicts.get("bounded") > 10 && verdicts.get("unbounded") > 5, verdicts::toString);
  }

  /** Each of these grows for a long while exactly as a leak would, and then stops growing. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\l.[foldl xor false (take 300 l),]
          \\l.(\\m.[last m, head m]) (take 300 l)
          \\l.[300 (\\k a.k (not a)) I true,]
          """)
  void growthThatEndsIsNoLeak(String source) {
    String verdict =
        bound(LISTS + source, "--io=bits", BY_NEED, "--max-steps=2e5").get("verdict").asText();
    assertNotEquals("unbounded", verdict);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          siszero                               | --inputs=scott       | bounded
          \\n.n (\\b.forcebool b not) true      | --inputs=church      | unbounded
          \\m n.siszero m (siszero n) true      | --inputs=scott,scott | bounded
          reverse                               | --inputs=string      | unbounded
          map (map not)                         | --io=bytes           | bounded
          map (\\b.cons (head b) (tail b))      | --io=bytes           | bounded
          omega                                 | --max-steps=1e6      | bounded
          up = \\n.up (succ n); up 0            | --max-steps=1e6      | unbounded
          """)
  void otherInputsHaveBoundsToo(String source, String options, String verdict) {
    JsonNode bound = certified(LISTS + source, options);
    assertEquals(verdict, bound.get("verdict").asText());
    assertEquals(verdict.equals("bounded"), bound.path("exact").asBoolean());
  }

  /** An exact bound is one that a real run reaches, so the walker's sizes are the reader's. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ssucc                           | --inputs=scott --as=scott-nat    | bounded
          add                             | --inputs=church,church --as=nat  | bounded
          succ                            | --inputs=church --normalize      | bounded
          \\n.(\\x.[x, x]) (siszero n)    | --inputs=scott --as=list:bool    | bounded
          \\n.n (cons true) nil           | --inputs=church --as=list:bool   | unbounded
          \\n f.n (\\x.f x x) I           | --inputs=church --normalize      | unbounded
          """)
  void aBoundCoversTheReadingOfTheResult(String source, String options, String verdict) {
    JsonNode bound = bound(source, (options + " " + BY_NEED).split(" "));
    assertEquals(verdict, bound.get("verdict").asText());
    assertEquals(verdict.equals("bounded"), bound.path("exact").asBoolean());
  }

  @Test
  void aLeakNamesTheVariableThatHoldsIt() {
    assertHas(
        "The input is held by `l` in `head l`, at -e:2:13.",
        Lam.run("bound", "-e", BOTH_ENDS, "--io=bits", BY_NEED).expect(1).out());
  }

  @Test
  void declaredTypesAreInputsToo() {
    String source = "data Tree = Leaf | Node Tree Tree\n";
    String leftmost = source + "go = \\t.case t of Leaf -> I | Node l _ -> go l\ngo";
    assertTrue(certified(leftmost, "--inputs=Tree").get("exact").asBoolean());
    String both = source + "go = \\t k.case t of Leaf -> k | Node l r -> go l (go r k)\n\\t.go t I";
    assertEquals("unbounded", certified(both, "--inputs=Tree").get("verdict").asText());
  }

  @Test
  void aForgedCertificateIsRefused() throws IOException {
    certified(LISTS + "map not", "--io=bits");
    String proof = Files.readString(folder.resolve("proof.json"));
    Map<String, Consumer<ObjectNode>> forgeries =
        Map.of(
            "\"space\" is 14", it -> it.put("space", 14),
            "the number of its edges must be 2",
                it -> ((ArrayNode) it.at("/states/1/next")).remove(1),
            "does not lead to states[1]",
                it -> ((ObjectNode) it.at("/states/3/next/1")).put("state", 1),
            "not final", it -> ((ObjectNode) it.at("/states/1/next/1")).putNull("state"),
            "makes no transition",
                it -> ((ObjectNode) it.at("/states/0/next/0")).put("steps", 0).put("state", 0),
            "must choose its input",
                it -> ((ObjectNode) it.at("/states/0/next/0")).put("steps", 1000),
            "it is not listed", it -> ((ArrayNode) it.get("states")).remove(3),
            "states[0]", it -> it.putArray("states"),
            "must be closed", it -> it.put("term", 0));
    forgeries.forEach(
        (reason, forge) -> {
          var forged = (ObjectNode) Lam.parse(proof);
          forge.accept(forged);
          assertHas(reason, Lam.feed(forged.toString(), "check", "-").expect(1).err());
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\l.[last l, head l]   | true
          \\l.append l l         | true
          \\l.[head l, last l]   | false
          map not                | false
          \\l.map (xor (head l)) l | true
          reverse                | null
          """)
  void byNameABoundSaysWhetherTheInputIsHeld(String source, String held) {
    assertEquals(held, bound(LISTS + source, "--io=bits").get("holds_input").asText());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          space (map not) <= 15 by need for all bits                | 0 | 1 passed
          space (map not) <= 15 for all bits by need                | 0 | 1 passed
          space (map not) <= 14 by need for all bits                | 1 | the space reaches 15
          space (\\l.append l l) <= 30 by name         for all bits   | 0 | 1 passed
          space (\\l.append l l) <= 900       by need for all bits  | 1 | it has no bound
          space (\\l.omega) <= 99 by need for all bits              | 1 | stops both reading and writing
          space (\\l.[I,]) <= 99 by need for all bits               | 1 | not a list of bits
          beta (let x = 100 I I in x x x) <= 110 by need            | 0 | 1 passed
          beta (let x = 100 I I in x x x) <= 110                    | 1 | more than 110
          beta (Z (\\f n.n) (100 I I)) <= 110 by value              | 0 | 1 passed
          beta (K I omega) <= 9 by value                            | 1 | by value the term reaches no
          space siszero <= 9 by value for all scott                 | 0 | 1 passed
          time I <= 9 by need                                       | 2 | time has no meaning
          space I <= 9 by value for all bits                        | 2 | lazy lists
          space I <= 9 by luck                                      | 2 | name, need, value
          """)
  void aClaimChoosesItsMachine(String claim, int status, String message) {
    Lam.Result result = Lam.run("test", "-e", "import \"std/list\"\ntest t: " + claim);
    assertHas(message, result.out() + result.err());
    assertEquals(status == 0, result.status() == 0);
  }
}
