package lam.tests.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lam.analysis.bound.BoundAnalysis;
import lam.cost.Costs;
import lam.cost.Measure;
import lam.read.Loader;
import lam.request.Bound;
import lam.request.Host;
import lam.request.Program;
import lam.request.Settings;
import lam.run.Tools;
import lam.term.Term;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.TotalOracle;
import lam.tests.support.Tree;
import lam.tests.support.ValueOracle;
import lam.types.Family;
import lam.types.InputFamilies;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;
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
      JsonNode report =
          Lam.parse(options.stream().anyMatch(it -> it.startsWith("--io")) ? run.err() : run.out());
      JsonNode space = report.has("total") ? report.at("/total/space") : report.get("space");
      assertEquals(witness.get("space"), space, () -> source + witness);
      assertEquals(
          report.get("outcome").asText().equals("halted"), witness.get("halted").asBoolean());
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

  /** By value a Church numeral piles its calls up on the dump, but a Scott numeral need not. */
  @ParameterizedTest
  @CsvSource({"scott, 8", "scott-string, 3"})
  void byValueNoSmallInputPassesABoundAndAWitnessReachesIt(String family, int length) {
    int bounded = 0;
    for (Tree program : Families.programs(family, 21, 40)) {
      Tree whole = Families.withZ(program);
      Lam.Result result =
          bound(
              whole.source(),
              optionsFor(family),
              "--machine=by-value",
              "--format=json",
              "--max-steps=3e4");
      JsonNode answer = result.json();
      if (answer.get("verdict").asText().equals("bounded")) {
        bounded += result.err().contains("never looks") ? 0 : 1;
        BigInteger space = Lam.figure(answer.get("space"));
        for (Tree input : Families.inputs(family, length)) {
          assertTrue(
              new ValueOracle(new Tree.Call(whole, input), 500).space().compareTo(space) <= 0,
              whole::source);
        }
        JsonNode worst = answer.at("/witnesses/0");
        Tree run = new Tree.Call(whole, Tree.parse(worst.get("input").asText()));
        assertEquals(
            Lam.figure(worst.get("space")),
            new ValueOracle(run, worst.get("steps").asInt()).space());
      }
    }
    assertTrue(bounded >= 10, "only " + bounded + " programs that read their input are bounded");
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
    // Growth has certificates under --normalize, but none by value or for data.
    assertEquals(
        !flags.equals("--normalize"),
        bound(source, options).out().contains("It has no certificate"));
  }

  @Test
  void aLeakIsShownWithItsRateAndItsPlace() {
    String text = Lam.run("bound", "examples/leak.lam", "--inputs", "scott").expect(1).out();
    // Each round keeps one `not even`, and the stack holds that chain twice at the peak.
    assertTrue(
        text.contains("grows linearly")
            && text.contains("2 pointers for each element, held by `not even`"),
        text);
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

  /** Each machine grows for ever, but each real run stops at malformed output before long. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\l.cons (Y (\\go n.cons true (go (succ n))) 0) nil                    | --io=bytes
          \\l.cons (Y (\\go n.cons true (go (succ n))) 0) nil                    | --io=bytes --input=nil
          \\l.Y (\\go n.cons [true, true] (go (succ n))) 0                       | --io=bytes
          \\l.cons (\\x y.Y (\\g.x g I)) nil                                    | --io=bits
          \\l.40 (cons true) (cons (\\x y.x I) (Y (\\go n.go (succ n)) 0))       | --io=bits
          """)
  void growthBeyondMalformedOutputIsNoLeak(String source, String flags) {
    List<String> options = List.of(flags.split(" "));
    Lam.Result result = bound(source, options, "--format=json").expect(0);
    assertTrue(result.err().contains("output"), result.err());
    assertEquals(
        List.of(Lam.figure(result.json().get("space"))), replay(source, options, result.json()));
    assertTrue(bound(source, options).out().contains("no certificate"));
  }

  @Test
  void aLeakInWellFormedOutputIsProvedThoughOtherInputsAreMalformed() {
    String source = "\\l.l (\\h t u.Y (\\go n.cons h (go (succ n))) 0) I";
    assertGrowing(
        replay(
            source,
            List.of("--io=bytes"),
            bound(source, List.of("--io=bytes", "--format=json")).expect(1).json()));
  }

  @Test
  void runsThatWereCutShortAreMarkedAndGiveNoRate() {
    // The space doubles with each element, and so does the number of transitions.
    String source = "\\n.n (\\f x.f (f x)) (\\k a.k (succ a)) I 0";
    String text = bound(source, List.of("--inputs=church")).expect(1).out();
    assertTrue(text.contains("cut short") && text.contains("with the number of transitions"), text);
    assertFalse(text.contains("further element"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          reverse    | --io=bits
          reverse    | --io=bytes
          \\n.n I I  | --inputs=church --machine=by-value
          """)
  void closuresOfTheInputAreListedAsInput(String source, String flags) {
    JsonNode holders =
        bound(source, List.of(flags.split(" ")), "--format=json").expect(1).json().get("holders");
    // Each element of the input is held once, beside one closure of the program's.
    assertTrue(
        holders
            .valueStream()
            .limit(2)
            .anyMatch(
                it ->
                    it.get("location").asText().equals("(input)")
                        && it.get("closures").asInt() >= 8),
        holders::toString);
  }

  static Bound search(String source, @Nullable Family family, Settings settings, Host host) {
    Term term = Loader.builtIn("test", Lam.run("expand", "-e", source).line());
    var inputs = InputFamilies.of(family == null ? List.of() : List.of(family));
    return BoundAnalysis.constant(
        Program.of(term, term.span()), inputs, settings, Tools.NONE, host);
  }

  /** The proof takes one poll. The witnesses, which must pass the limit, would take thousands. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aProvedLeakSurvivesAnInterruptOrAFullHeapInItsWitnesses(boolean fillsHeap) {
    int[] polls = {0};
    var host =
        new Host() {
          @Override
          public boolean proceed(Supplier<Costs> soFar) {
            if (++polls[0] > 20 && fillsHeap) {
              throw new OutOfMemoryError();
            }
            return polls[0] <= 20;
          }
        };
    var limits = new Settings.Limits(null, BigInteger.TEN.pow(7), true);
    Bound bound =
        search("Y (\\go n.go (succ n)) 0", null, Settings.of(Measure.SIZES, limits), host);
    assertEquals(Bound.Verdict.UNBOUNDED, bound.verdict());
    assertGrowing(bound.witnesses().stream().map(Bound.Witness::space).toList());
    assertTrue(bound.witnesses().getLast().space().intValue() < 1_000_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--inputs=scott --io=bits --as=nat",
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
      Value bound =
          context
              .eval(Source.newBuilder("lam", "map not", "-e").buildLiteral())
              .invokeMember("bound", "bits");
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
