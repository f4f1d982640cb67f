package lam.tests.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lam.cost.Costs;
import lam.read.Loader;
import lam.request.Ending;
import lam.request.Host;
import lam.request.Program;
import lam.request.Report;
import lam.request.Settings;
import lam.run.Engine;
import lam.run.jvm.JvmTools;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.TotalOracle;
import lam.tests.support.Tree;
import lam.tests.support.ValueOracle;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that are proved never to end. */
class EndlessTest {
  private static final String GROWS = "(\\x.x x x) (\\x.x x x)";

  /** Each growth follows from how a round builds its arguments from those of the round before. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Y                                                     | --normalize        | constant
          Y succ                                                | --as=nat           | constant
          Y ssucc                                               | --as=scott-nat     | constant
          Y (cons 1)                                            | --as=list:nat      | linear
          Y (cons 1)                                            | --as=string        | linear
          cons (Y (cons true)) nil                              | --as=string        | linear
          cons 1 (cons Y nil)                                   | --as=list          | constant
          (\\x.x x x) (\\x.x x x)                               | --split            | linear
          (\\x.x x x) (\\x.x x x)                               | --share            | linear
          Y (\\f x.f (succ x)) 0                                | --no-share         | linear
          Y (\\f x y.f (succ x) (pair x y)) 0 0                 | --no-share         | polynomial
          Y (\\f x y.f (pair x y) x) 0 0                        | --no-share         | exponential
          Y (\\f x y.f y (succ x)) 0 0                          | --no-share         | linear
          sum = \\n.add n (sum (pred n)); sum 3                 | --as=nat           | linear
          f = \\n.iszero n (f (pred n)) (f (pred n)); f 3       | --no-share         | linear
          up = \\n.up (succ n); up 0                            | --machine=by-value | linear
          Y (\\f.f)                                             | --machine=by-value | linear
          iszero (pow 3 9 pred 0) (Y (\\f x.f (succ x)) 0) I    | --no-share         | linear
          """)
  void aRunIsProvedEndlessWithItsGrowth(String source, String option, String growth) {
    JsonNode report = Lam.run("-e", source, option, "--format=json").expect(3).json();
    assertEquals("endless", report.get("outcome").asText());
    assertTrue(report.get("endless").asBoolean());
    assertEquals(growth, report.get("growth").asText());
    JsonNode figures = report.has("total") ? report.get("total") : report;
    assertTrue(figures.get("time").isNull());
    if (growth.equals("constant")) {
      JsonNode longer = Lam.report(source, option, "--max-steps=3e5", "--no-cycle-check");
      assertEquals(longer.at("/total/space"), figures.get("space"));
    } else {
      assertTrue(figures.get("space").isNull());
    }
  }

  /** The rounds of the second get longer and longer, so its space seldom rises. */
  @ParameterizedTest
  @ValueSource(strings = {GROWS, "f = \\n.iszero n (f (pred n)) (f (pred n)); f 3"})
  void aProofComesEarlyInAWeakRun(String source) {
    var program = Loader.builtIn("endless", Lam.run("expand", "-e", source).line());
    int[] polls = {0};
    Host impatient =
        new Host() {
          @Override
          public boolean proceed(Supplier<Costs> soFar) {
            return ++polls[0] < 3000;
          }
        };
    Report report =
        new Engine(new JvmTools())
            .run(new Program(program, null, null, program.span()), Settings.DEFAULT, impatient);
    assertEquals(Ending.ENDLESS, report.ending());
  }

  /** Sharing doubles the count of transitions in each round, and every memo stores its count. */
  @ParameterizedTest
  @ValueSource(strings = {"Y (\\go a.a (go (a a))) I", "Y (\\go a.a (go (2 a))) I"})
  void aProofComesBeforeTheCountsFillTheHeap(String source) {
    var program = Loader.builtIn("endless", Lam.run("expand", "-e", source).line());
    Host watchful =
        new Host() {
          @Override
          public boolean proceed(Supplier<Costs> soFar) {
            return soFar.get().transitions().bitLength() < 20_000;
          }
        };
    Report report =
        new Engine(new JvmTools())
            .run(new Program(program, null, null, program.span()), Settings.DEFAULT, watchful);
    assertEquals(Ending.ENDLESS, report.ending());
  }

  /** The last argument has a stretch that grows, but the run never leaves the first. */
  private static String stuckIn(String first) {
    return "Y (\\go a.\\z.z (" + first + ") (go (a a))) I";
  }

  @ParameterizedTest
  @ValueSource(strings = {"Y (\\g.3000 I g)", "Y (\\g.30000 I g)"})
  void theSpaceIsThatOfTheRunAndNotOfAStretchThatItNeverReaches(String cycle) {
    JsonNode report = Lam.report(stuckIn(cycle), "--normalize");
    JsonNode longer =
        Lam.report(stuckIn(cycle), "--normalize", "--max-steps=1e6", "--no-cycle-check");
    assertTrue(report.get("endless").asBoolean());
    assertEquals(11, longer.at("/total/space").asInt());
    assertEquals(11, report.at("/total/space").asInt());
    assertEquals("constant", report.path("growth").asText("constant"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--normalize", "--normalize --max-steps=5000"})
  @Tag("slow")
  void aStretchThatTheRunMayNotReachTellsNoGrowth(String flags) {
    String source = stuckIn("Y (\\g z.100000 I z g)");
    JsonNode report = Lam.report(source, flags.split(" "));
    assertTrue(report.get("endless").asBoolean());
    assertTrue(report.get("growth").isNull(), report::toString);
    assertTrue(Lam.run("-e", source, "--normalize").expect(3).out().contains("at least"));
  }

  /** Its cursor looks like the remembered one for most of each round, but the cycle is real. */
  @Test
  @Tag("slow")
  void aCycleOverUniformInputIsFoundThoughComparisonsAreRationed() {
    String source = "walk = \\l k.l (\\h t u.walk t k) k; \\l.Y (walk l)";
    Lam.Result run = Lam.feed("0".repeat(40_000), "-e", source, "--io=bits", "--format=json");
    assertEquals("cycle", Lam.parse(run.expect(3).err()).get("outcome").asText());
  }

  @Test
  void theMessagePointsAtTheRecursiveCall() {
    String said =
        Lam.run("-e", "sum = \\n.add n (sum (pred n)); sum 3", "--as=nat").expect(3).err();
    assertTrue(said.contains("--> -e:1:17") && said.contains("grows linearly"), said);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "expand --normalize",
        "profile --normalize",
        "steps",
        "steps --strategy=applicative"
      })
  void otherCommandsSayItToo(String command) {
    String said =
        Lam.run(Lam.concat(List.of(command.split(" ")), "-e", "Y").toArray(String[]::new))
            .expect(3)
            .err();
    assertTrue(said.contains("this code repeats"), said);
  }

  @ParameterizedTest
  @CsvSource({"normal, true", "head, false", "name, false", "value, false"})
  void stepsAreEndlessOnlyUnderAStrategyThatComesToTheLoop(String strategy, boolean endless) {
    String term = "20 I (\\y.y (" + GROWS + "))";
    List<JsonNode> steps =
        Lam.run("steps", "-e", term, "--strategy", strategy, "--max-steps=3", "--format=json")
            .expect(3)
            .jsonLines();
    assertEquals(endless, steps.getLast().has("endless"));
  }

  @ParameterizedTest
  @CsvSource({"--max-steps=200000, steps", "--max-steps=40, steps", "--max-space=20000, space"})
  void aLimitStillStopsTheRunWithItsFigures(String limit, String name) {
    var proved = (com.fasterxml.jackson.databind.node.ObjectNode) Lam.report(GROWS, limit);
    assertEquals(name, proved.get("limit").asText());
    assertTrue(proved.get("endless").asBoolean());
    assertEquals(
        Lam.report(GROWS, limit, "--no-cycle-check"),
        proved.without(List.of("endless", "growth", "repeats")));
  }

  @Test
  void aProgramThatGoesOnWritingIsNotStopped() {
    Lam.Result run =
        Lam.run(
            "-e",
            "\\l.Y (\\go n.cons true (go (succ n))) 0",
            "--io=bits",
            "--max-steps=3e5",
            "--format=json");
    assertFalse(Lam.parse(run.err()).has("endless"), run.err());
    Lam.Result stuck =
        Lam.run("-e", "\\l.cons true (" + GROWS + ")", "--io=bits", "--format=json").expect(3);
    assertEquals("0", stuck.out());
    assertEquals("endless", Lam.parse(stuck.err()).get("outcome").asText());
  }

  @Test
  void aCycleHasItsLeastPeriod() {
    JsonNode report = Lam.report("(\\x.x x) (\\x a b.x x b a) (\\u.u) (\\v.v)");
    assertEquals(7, report.at("/cycle/period").asInt());
    assertTrue(report.get("endless").asBoolean());
    assertEquals(14, Lam.report("(\\x.x x) (\\x a b.x x b a) I K").at("/cycle/period").asInt());
  }

  private static List<String> closedTerms(
      int bits, int binders, Map<List<Integer>, List<String>> known) {
    List<String> terms = known.get(List.of(bits, binders));
    if (terms == null) {
      terms = new ArrayList<>();
      if (bits >= 2 && bits <= binders + 1) {
        terms.add("1".repeat(bits - 1) + "0");
      }
      for (String body : bits < 4 ? List.<String>of() : closedTerms(bits - 2, binders + 1, known)) {
        terms.add("00" + body);
      }
      for (int left = 2; left <= bits - 4; left++) {
        for (String function : closedTerms(left, binders, known)) {
          for (String argument : closedTerms(bits - 2 - left, binders, known)) {
            terms.add("01" + function + argument);
          }
        }
      }
      known.put(List.of(bits, binders), terms);
    }
    return terms;
  }

  /**
   * The numbers of closed terms with a normal form are John Tromp's up to 24 bits, and beyond that
   * those of a separate normal-order evaluator.
   */
  @ParameterizedTest
  @CsvSource({"18, 297", "20, 882", "22, 2729", "23, 4405", "24, 8549", "25, 14311", "26, 27400"})
  void everySmallTermHaltsOrIsProvedEndless(int bits, int halting) {
    String terms = String.join("\n", closedTerms(bits, 0, new HashMap<>()));
    List<JsonNode> reports =
        Lam.feed(terms, "-", "--from=blc", "--lines", "--normalize", "--max-steps=2000")
            .jsonLines();
    assertEquals(
        halting,
        reports.stream().filter(it -> it.get("outcome").asText().equals("halted")).count());
    assertEquals(
        reports.size() - halting, reports.stream().filter(it -> it.has("endless")).count());
  }

  /**
   * Stopped after a few transitions, each term gets a try at a proof that knows nothing of its end.
   */
  @ParameterizedTest
  @ValueSource(strings = {"weak", "--normalize", "--machine=by-value"})
  void noRandomTermThatIsCalledEndlessEnds(String option) {
    var terms = new ArrayList<>(Tree.random(24, 1200));
    for (Tree program : Families.programs("scott", 25, 100)) {
      terms.add(new Tree.Call(program, Families.inputs("scott", 12).getLast()));
    }
    String flag = option.equals("weak") ? "--no-share" : option;
    List<JsonNode> reports =
        Lam.feed(Oracle.lines(terms), "-", "--lines", flag, "--max-steps=12").jsonLines();
    List<Tree> endless =
        IntStream.range(0, terms.size())
            .filter(i -> reports.get(i).has("endless"))
            .mapToObj(terms::get)
            .toList();
    assertTrue(endless.size() > 30 && endless.size() < terms.size() / 2, () -> "" + endless.size());
    for (JsonNode longer :
        Lam.feed(
                Oracle.lines(endless),
                "-",
                "--lines",
                flag,
                "--max-steps=2e4",
                "--no-cycle-check",
                "--no-cost")
            .jsonLines()) {
      assertEquals("limit", longer.get("outcome").asText());
    }
    for (Tree term : endless.subList(0, 30)) {
      switch (option) {
        case "weak" -> assertFalse(new Oracle(term, 300).halted());
        case "--normalize" ->
            assertThrows(TotalOracle.TooLong.class, () -> new TotalOracle(term, 300).normalize());
        default -> assertFalse(new ValueOracle(term, 300).halted());
      }
    }
  }

  /** These look like loops for a long time: a counter runs down, or a chain gets shorter. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "down = \\n.iszero n I (down (pred n)); down 60",
        "drop = \\l.isnil l I (drop (tail l)); drop (200 (cons true) nil)",
        "up = \\n.eq n 25 I (up (succ n)); up 0",
        "pow 2 16 not true",
        "2 2 2 2"
      })
  void aLongRunThatHaltsIsNeverCalledEndless(String source) {
    assertEquals("halted", Lam.report(source, "--normalize").get("outcome").asText());
    for (String limit : List.of("10", "1000", "50000")) {
      assertFalse(Lam.report(source, "--normalize", "--max-steps", limit).has("endless"));
    }
  }

  @Test
  void linesOfBitsNameTheirFaults() {
    List<JsonNode> rows =
        Lam.feed("0010\n\n00\n0000110\r\n", "-", "--from=blc", "--lines").expect(1).jsonLines();
    assertEquals("\\a.a", rows.get(0).get("result").asText());
    assertEquals(3, rows.get(1).get("line").asInt());
    assertEquals("\\a.\\b.a", rows.get(2).get("result").asText());
  }
}
