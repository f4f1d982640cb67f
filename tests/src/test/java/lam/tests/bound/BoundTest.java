package lam.tests.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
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
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code lam bound}, against the vectors and against real runs. */
class BoundTest {
  private static final String TWO_PASSES =
      "skip = \\l k.l (\\h t u.skip t k) k\n\\l.skip l (reverse l)";

  static List<JsonNode> vectors() throws IOException {
    return Files.readAllLines(Lam.ROOT.resolve("tests/data/bounds.jsonl")).stream()
        .map(Lam::parse)
        .toList();
  }

  static Lam.Result bound(String source, List<String> options, String... more) {
    return Lam.run(
        Stream.of(List.of("bound", "-e", source), options, List.of(more))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }

  static List<String> options(JsonNode vector) {
    return vector.get("args").valueStream().map(JsonNode::asText).toList();
  }

  private static List<String> optionsFor(String family) {
    return List.of(family.equals("bits") ? "--io" : "--inputs", family);
  }

  /** Replays each witness as a user would, and gives their spaces. */
  private static List<BigInteger> replay(String source, List<String> options, JsonNode answer) {
    var spaces = new ArrayList<BigInteger>();
    for (JsonNode witness : answer.get("witnesses")) {
      var arguments = new ArrayList<>(options);
      int family = arguments.indexOf("--inputs");
      if (family >= 0) {
        arguments.subList(family, family + 2).clear();
      }
      if (!witness.get("input").isNull()) {
        arguments.addAll(List.of("--input", witness.get("input").asText()));
      }
      arguments.addAll(
          List.of("-e", source, "--format=json", "--max-steps", witness.get("steps").asText()));
      Lam.Result run = Lam.run(arguments.toArray(String[]::new));
      JsonNode report = Lam.parse(options.contains("--io") ? run.err() : run.out());
      JsonNode space = report.has("total") ? report.at("/total/space") : report.get("space");
      assertEquals(witness.get("space"), space, () -> source + witness);
      spaces.add(Lam.figure(space));
    }
    return spaces;
  }

  private static void assertGrowing(List<BigInteger> spaces) {
    assertTrue(spaces.size() >= 3, spaces::toString);
    assertEquals(spaces.stream().distinct().sorted().toList(), spaces);
  }

  @ParameterizedTest
  @MethodSource("vectors")
  void aVectorGetsItsVerdictAndRealWitnesses(JsonNode vector) {
    String source = vector.get("source").asText();
    boolean bounded = vector.get("verdict").asText().equals("bounded");
    JsonNode answer =
        bound(source, options(vector), "--format=json").expect(bounded ? 0 : 1).json();
    List<BigInteger> spaces = replay(source, options(vector), answer);
    assertEquals(bounded ? "bounded" : "unbounded", answer.get("verdict").asText());
    if (bounded) {
      assertEquals(vector.get("space"), answer.get("space"));
      assertTrue(answer.get("exact").asBoolean());
      assertEquals(List.of(Lam.figure(vector.get("space"))), spaces);
    } else {
      assertGrowing(spaces);
      BigInteger held =
          answer
              .get("holders")
              .valueStream()
              .map(it -> Lam.figure(it.get("closures")))
              .reduce(BigInteger.ZERO, BigInteger::add);
      assertEquals(spaces.getLast(), held);
    }
  }

  @ParameterizedTest
  @CsvSource({"scott, 9", "church, 9", "scott-string, 4", "bits, 4"})
  void noSmallInputPassesABoundAndAWitnessReachesIt(String family, int length) {
    int bounded = 0;
    int unbounded = 0;
    for (Tree program : Families.programs(family, 20, 60)) {
      JsonNode answer =
          bound(program.source(), optionsFor(family), "--format=json", "--max-steps=3e4").json();
      String verdict = answer.get("verdict").asText();
      for (JsonNode witness : answer.get("witnesses")) {
        if (witness.get("steps").asInt() < 2000) {
          Tree run = Families.applied(family, program, Tree.parse(witness.get("input").asText()));
          assertEquals(
              new Oracle(run, witness.get("steps").asInt()).space(),
              Lam.figure(witness.get("space")),
              program::source);
        }
      }
      if (verdict.equals("bounded")) {
        bounded++;
        for (Tree input : Families.inputs(family, length)) {
          BigInteger space = new Oracle(Families.applied(family, program, input), 500).space();
          assertTrue(space.compareTo(Lam.figure(answer.get("space"))) <= 0, program::source);
        }
      } else if (verdict.equals("unbounded")) {
        unbounded++;
        assertGrowing(
            answer.get("witnesses").valueStream().map(it -> Lam.figure(it.get("space"))).toList());
      }
    }
    assertTrue(bounded >= 10 && unbounded >= 3, bounded + " and " + unbounded);
  }

  @Test
  void byValueNoSmallInputPassesABound() {
    int bounded = 0;
    for (Tree program : Families.programs("church", 21, 40)) {
      // Y would unfold for ever, and these programs do not need it.
      Tree plain = ((Tree.Abs) ((Tree.Call) ((Tree.Call) program).function()).argument()).body();
      Tree whole = new Tree.Call(plain, ((Tree.Call) program).argument());
      JsonNode answer =
          bound(
                  whole.source(),
                  optionsFor("church"),
                  "--machine=by-value",
                  "--format=json",
                  "--max-steps=3e4")
              .json();
      if (answer.get("verdict").asText().equals("bounded")) {
        bounded++;
        for (Tree input : Families.inputs("church", 8)) {
          assertTrue(
              new ValueOracle(new Tree.Call(whole, input), 500)
                      .space()
                      .compareTo(Lam.figure(answer.get("space")))
                  <= 0);
        }
      }
    }
    // A numeral piles its f up on the dump, unless it is never called.
    assertNotEquals(40, bounded);
  }

  @Test
  void theBoundOfAClosedTermIsTheSpaceOfItsRunAndOfItsNormalForm() {
    List<Tree> terms = Oracle.halting(22, 60);
    List<JsonNode> weak =
        Lam.feed(Oracle.lines(terms), "bound", "-", "--lines").expect(0).jsonLines();
    List<JsonNode> full =
        Lam.feed(Oracle.lines(terms), "bound", "-", "--lines", "--normalize", "--max-steps=1e5")
            .jsonLines();
    int normal = 0;
    for (int i = 0; i < terms.size(); i++) {
      assertEquals(new Oracle(terms.get(i), 400).space(), Lam.figure(weak.get(i).get("space")));
      try {
        var total = new TotalOracle(terms.get(i), 2000);
        total.normalize();
        assertEquals(total.space, full.get(i).get("space").asLong(), terms.get(i)::source);
        normal++;
      } catch (TotalOracle.TooLong _) {
        // It may have no normal form.
      }
    }
    assertTrue(normal > 40);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          succ                       | church       | --as=nat                    | bounded
          succ                       | church       | --normalize                 | bounded
          church                     | scott        | --as=nat                    | bounded
          ssucc                      | scott        | --as=scott-nat              | bounded
          siszero                    | scott        | --as=bool                   | bounded
          length                     | string       | --as=nat                    | bounded
          take 2                     | string       | --as=string                 | bounded
          take 2                     | string       | --as=list:list:bool         | bounded
          take 1                     | string       | --as=list                   | bounded
          \\n.scons n (scons n snil) | scott        | --as=scott-list:scott-nat   | bounded
          I                          | string       | --as=string                 | unbounded
          pred                       | church       | --as=nat                    | bounded
          siszero                    | scott        | --machine=by-value          | bounded
          siszero                    | scott        | --machine=by-value --as=bool | bounded
          ssucc                      | scott        | --machine=by-value --normalize | bounded
          \\n.n K                    | church       | --machine=by-value --normalize | bounded
          \\n.n I I                  | church       | --machine=by-value          | unbounded
          """)
  void goalsAndMachinesHaveBoundsThatRealRunsKeepAndReach(
      String source, String family, String flags, String verdict) {
    List<String> options = Lam.concat(optionsFor(family), flags.split(" "));
    JsonNode answer = bound(source, options, "--format=json").json();
    assertEquals(verdict, answer.get("verdict").asText());
    List<BigInteger> spaces = replay(source, options, answer);
    if (verdict.equals("unbounded")) {
      assertGrowing(spaces);
      return;
    }
    assertEquals(List.of(Lam.figure(answer.get("space"))), spaces);
    List<String> scale = Lam.concat(options, "-e", source, "--sizes=0,1,2,3,9", "--format=json");
    for (JsonNode run :
        Lam.run(Lam.concat(List.of("scale"), scale.toArray(String[]::new)).toArray(String[]::new))
            .json()
            .get("runs")) {
      assertTrue(run.get("space").asLong() <= answer.get("space").asLong(), run::toString);
    }
    assertTrue(bound(source, options).out().contains("It has no certificate"));
  }

  @Test
  void aLeakIsShownWithItsRateAndItsPlace() {
    String text = Lam.run("bound", "examples/leak.lam", "--inputs", "scott").expect(1).out();
    // Each round keeps one `not even`, and the stack holds that chain twice at the peak.
    assertTrue(text.contains("grows linearly") && text.contains("2 more pointers for each"), text);
    assertTrue(text.contains("examples/leak.lam:4:37"), text);
  }

  @Test
  void aLeakThatIsNotProvedStillHasGrowingRuns() {
    List<String> options = List.of("--io", "bits");
    JsonNode answer =
        bound(TWO_PASSES, options, "--format=json", "--max-steps=5e4").expect(3).json();
    assertEquals("steps", answer.get("limit").asText());
    assertTrue(answer.get("space").isNull());
    assertGrowing(replay(TWO_PASSES, options, answer));
  }

  @Test
  void aWitnessIsFoundThoughEveryShortWayReadsAByteTwice() {
    String source = "import \"std/text\"; \\s.unwords (words s)";
    List<String> options = List.of("--io", "bytes");
    JsonNode answer = bound(source, options, "--format=json").expect(0).json();
    assertEquals(List.of(Lam.figure(answer.get("space"))), replay(source, options, answer));
  }

  @Test
  void aRunBeyondTheSpaceLimitEndsTheSearch() {
    JsonNode answer =
        bound(TWO_PASSES, List.of("--io", "bits"), "--format=json", "--max-space=30")
            .expect(3)
            .json();
    assertEquals("space", answer.get("limit").asText());
    assertTrue(answer.get("witnesses").valueStream().anyMatch(it -> it.get("space").asInt() > 30));
  }

  @Test
  void aLongRunOfAClosedTermIsLeftToTheEngine() throws IOException {
    JsonNode expected =
        Lam.JSON.readTree(Lam.ROOT.resolve("tests/data/workloads/expected.json").toFile());
    JsonNode answer =
        Lam.run("bound", "tests/data/workloads/doubling.lam", "--format=json").expect(0).json();
    assertEquals(Lam.figure(expected.at("/doubling/space")), Lam.figure(answer.get("space")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--machine=space-kam", "--machine=by-value"})
  void aProgramThatNeverLooksAtItsInputGetsAWarning(String machine) {
    List<String> options = List.of("--inputs", "scott", machine);
    assertTrue(
        bound("\\even n.n even I", options).expect(0).err().contains("never looks at its input"));
    assertFalse(bound("\\n.n I I", options).expect(0).err().contains("never looks"));
  }

  @Test
  void malformedOutputIsToldAndItsWitnessStopsBeforeTheError() {
    List<String> options = List.of("--io", "bytes");
    Lam.Result result = bound("\\l.cons (cons true nil) l", options, "--format=json").expect(0);
    assertTrue(result.err().contains("has 1 bits"), result.err());
    assertEquals(1, replay("\\l.cons (cons true nil) l", options, result.json()).size());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--inputs=scott --io=bits",
        "--io=bits --normalize",
        "--io=bits --machine=by-value",
        "--machine=kam",
        "--normalize --as=nat",
        "--inputs=trees",
        "--split"
      })
  void optionsThatMakeNoSenseAreRefused(String options) {
    bound("I", List.of(options.split(" "))).expect(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {":bound map not for all bits", ":bound --io bits map not", ":b map not --io=bits"})
  void theReplHasIt(String entry) {
    assertTrue(Lam.feed(entry, "repl").out().contains("at most 15 pointers"));
  }

  @Test
  void scriptsHaveIt() {
    try (Context context = Context.create("lam")) {
      Value bound = context.eval("lam", "map not").invokeMember("bound", "bits");
      assertEquals("bounded", bound.getMember("verdict").asString());
      assertEquals(15, bound.getMember("witnesses").getArrayElement(0).getMember("space").asInt());
      assertEquals(
          bound("map not", List.of("--io=bits", "--format=json")).out().strip(),
          bound.invokeMember("json").asString());
      String certificate = bound.invokeMember("certificate").asString();
      assertEquals(
          15, Lam.feed(certificate, "check", "-", "--format=json").json().get("space").asInt());
    }
  }

  @Test
  void scalePointsToItWhenItsCurveIsFlat() {
    assertTrue(Lam.run("scale", "examples/cure.lam", "--inputs=scott").out().contains("lam bound"));
    assertFalse(
        Lam.run("scale", "examples/leak.lam", "--inputs=scott").out().contains("lam bound"));
  }
}
