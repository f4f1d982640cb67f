package lam.tests.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.TotalOracle;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cost of the whole answer, and its names. */
class TotalTest {
  private static final String FACTORIAL = "import \"examples/factorial.lam\"; factorial ";

  private static TotalOracle oracle(String source) {
    return new TotalOracle(Tree.parse(Lam.run("expand", "-e", source).line()), 1_000_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--ascii", "--share", "--no-share", "--split"})
  void aNormalFormCostsWhatASecondMachineSays(String option) {
    var random = new Random(13);
    var terms = new ArrayList<Tree>();
    var oracles = new ArrayList<TotalOracle>();
    var normal = new ArrayList<String>();
    while (terms.size() < 300) {
      Tree term =
          Tree.random(
              random, 10 + random.nextInt(50), terms.size() % 2 == 0 ? List.of() : List.of("a"));
      var oracle = new TotalOracle(term, 500);
      try {
        normal.add(oracle.normalize().nameless());
        terms.add(term);
        oracles.add(oracle);
      } catch (TotalOracle.TooLong _) {
        // Another term takes its place.
      }
    }
    List<JsonNode> reports =
        Lam.feed(Oracle.lines(terms), "--lines", "--normalize", option).expect(0).jsonLines();
    for (int i = 0; i < terms.size(); i++) {
      oracles.get(i).assertTotal(reports.get(i));
      assertEquals(normal.get(i), Tree.parse(reports.get(i).get("result").asText()).nameless());
    }
  }

  /** These are long enough for laps and replays. */
  @Test
  void dataCostsWhatASecondMachineSays() {
    String list = "scons (pred 40) (scons (sub 30 20) (scons 0 snil))";
    TotalOracle number = oracle(FACTORIAL + 4);
    TotalOracle form = oracle(FACTORIAL + 4);
    TotalOracle numbers = oracle(list);
    assertEquals(24, number.nat());
    form.normalize();
    assertEquals(List.of(39, 10, 0), numbers.scottListOfNat());
    for (String option : List.of("--ascii", "--share", "--no-share")) {
      number.assertTotal(Lam.report(FACTORIAL + 4, "--as=nat", option));
      form.assertTotal(Lam.report(FACTORIAL + 4, "--normalize", option));
      numbers.assertTotal(Lam.report(list, "--as=scott-list:nat", option));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--share",
        "--no-share",
        "--machine=kam",
        "--machine=reduce",
        "--machine=by-value"
      })
  void itsTransitionsAreTheLeastLimitThatHalts(String option) {
    for (String goal : List.of("--normalize", "--as=list:nat")) {
      String term = "cons (pred 9) (cons (mul 3 (I 4)) nil)";
      JsonNode free = Lam.report(term, goal, option);
      long total = free.at("/total/transitions").asLong();
      assertEquals(free, Lam.report(term, goal, option, "--max-steps=" + total));
      JsonNode stopped = Lam.report(term, goal, option, "--max-steps=" + (total - 1));
      assertEquals("steps", stopped.get("limit").asText());
      assertEquals(total - 1, stopped.at("/total/transitions").asLong());
      JsonNode weak = Lam.report(term, option);
      for (String key : List.of("space", "time", "transitions", "beta", "counts")) {
        assertEquals(weak.get(key), free.get(key));
      }
      assertEquals(weak.has("space"), free.get("total").has("space"));
      assertFalse(weak.has("total"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\x.pow 2 10 not true     | --normalize
          \\x.pow 2 10 not true     | --normalize --machine=kam
          \\x.pow 2 10 not true     | --normalize --machine=by-value
          pow 2 10 not true open    | --normalize
          open (pow 2 10 not true)  | --normalize
          \\x y.pow 2 10 not true x y | --as=bool
          [1, pow 2 10 not true 1 2] | --as=list:nat
          """)
  void theSpaceLimitBindsAllTheWork(String source, String flags) {
    Function<Long, JsonNode> under =
        limit ->
            Lam.report(
                source,
                Lam.concat(List.of(flags.split(" ")), "--max-space=" + limit)
                    .toArray(String[]::new));
    JsonNode whole = Lam.report(source, flags.split(" "));
    long space = whole.at("/total/space").asLong();
    assertEquals(whole, under.apply(space));
    assertEquals("space", under.apply(space - 1).get("limit").asText());
    JsonNode early = under.apply(20L);
    assertEquals("space", early.get("limit").asText());
    assertTrue(early.at("/total/transitions").asLong() < 100, early::toString);
  }

  @Test
  void aCycleHasOnlySpace() {
    assertEquals(
        Lam.parse("{\"space\": 2, \"time\": null, \"transitions\": null, \"beta\": null}"),
        Lam.report("\\x.omega", "--normalize").get("total"));
    assertFalse(Lam.report("1", "--as=nat", "--no-cost").has("total"));
  }

  @ParameterizedTest
  @CsvSource({
    "--as=list:nat, cons (pred 9) (cons (mul 3 4) nil)",
    "--as=nat, 0",
    "--normalize, \\a b.a (pred 5) (b b b)",
    "--normalize, x (pred 5) y"
  })
  void aProfileAddsUpToTheTotal(String goal, String term) {
    JsonNode profile = Lam.run("profile", "-e", term, goal, "--format=json").expect(0).json();
    assertEquals(Lam.report(term, goal).get("total"), profile.get("total"));
    assertEquals(profile.at("/total/space").asLong(), sum(profile.get("holders"), "closures"));
    assertEquals(
        profile.at("/total/transitions").asLong(), sum(profile.get("definitions"), "transitions"));
  }

  private static long sum(JsonNode rows, String key) {
    return rows.findValues(key).stream().mapToLong(JsonNode::asLong).sum();
  }

  @Test
  void scaleFollowsTheTotal() {
    JsonNode scale =
        Lam.run("scale", "examples/factorial.lam", "--as=nat", "--sizes=1,2,...,6", "--format=json")
            .expect(0)
            .json();
    assertEquals("exponential", scale.get("transitions_growth").asText());
    assertEquals(
        Lam.report(FACTORIAL + 3, "--as=nat").at("/total/transitions"),
        scale.at("/runs/2/transitions"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "not false               | --ascii      | K true szero snil",
        "yes = \\p q.p; K = I; not false | --ascii | yes true szero snil",
        "pred 1                  | --ascii      | false zero nil 0",
        "mul 111 9               | --ascii      | 999",
        "1                       | --eta        | I",
        "\\f x.f (f x)           | --no-prelude | ''",
        "\\f x.x (f x)           | --ascii      | ''"
      })
  void aResultIsNamed(String term, String option, String names) {
    var found = new ArrayList<String>();
    Lam.report(term, "--normalize", option).get("names").forEach(it -> found.add(it.asText()));
    assertEquals(names, String.join(" ", found));
    String line =
        Lam.run("-e", term, "--normalize", option).out().lines().findFirst().orElseThrow();
    assertEquals(String.join(", ", found), line.replaceFirst(".*?(  -- |$)", ""));
  }
}
