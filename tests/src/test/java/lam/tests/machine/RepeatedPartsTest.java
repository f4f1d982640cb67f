package lam.tests.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import lam.tests.support.Lam;
import lam.tests.support.TotalOracle;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Normal forms and comparisons whose parts repeat, and which the engine so need not all visit. */
class RepeatedPartsTest {
  private static final String DEFINITIONS =
      """
      let leaf = \\l n.l; node = \\a b l n.n (a l n) (b l n); full = \\d.d (\\t.node t t) leaf;
          z = \\s z.z; s = \\n s z.s n (n s z) in\s\
      """;

  private static final List<Tree> TERMS = new ArrayList<>();
  private static final List<TotalOracle> ORACLES = new ArrayList<>();
  private static final List<String> NORMAL_FORMS = new ArrayList<>();

  // A random function that is iterated repeats its argument, under binders or beside them.
  static {
    var random = new Random(36);
    while (TERMS.size() < 120) {
      String first = Tree.random(random, 1 + random.nextInt(8), List.of("t", "t", "n")).source();
      String second = Tree.random(random, 1 + random.nextInt(8), List.of("t", "t", "l")).source();
      String step = List.of("n (%s) (%s)", "\\y.n (%s) y (%s)", "n (n (%s))").get(TERMS.size() % 3);
      Tree term =
          EngineTest.withNumerals(
              "\\n.\\l.(#%d) (\\t.%s) l"
                  .formatted(2 + random.nextInt(5), step.formatted(first, second)));
      var oracle = new TotalOracle(term, 5000);
      try {
        NORMAL_FORMS.add(oracle.normalize().nameless());
        TERMS.add(term);
        ORACLES.add(oracle);
      } catch (TotalOracle.TooLong _) {
        // Another term takes its place.
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "40 --share", "7 --split", "20" + EngineTest.GENERATED})
  void aRepeatedPartCostsWhatASecondMachineSays(String way) {
    List<JsonNode> reports = EngineTest.run(TERMS, "--normalize --lam.Eager=" + way);
    for (int i = 0; i < TERMS.size(); i++) {
      ORACLES.get(i).assertTotal(reports.get(i));
      assertEquals(
          NORMAL_FORMS.get(i), Tree.parse(reports.get(i).get("result").asText()).nameless());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--max-steps=77", "--max-steps=300", "--max-space=40", "--max-space=150"})
  void aLimitStopsWhereItDoesWithoutSharing(String limit) {
    assertEquals(
        EngineTest.run(TERMS, "--normalize --no-share " + limit),
        EngineTest.run(TERMS, "--normalize --lam.Eager=5 " + limit));
  }

  @Test
  void aFullTreeHasTheFiguresOfAllItsNodes() {
    String tree = DEFINITIONS + "full 13";
    var oracle = new TotalOracle(Tree.parse(Lam.run("expand", "-e", tree).line()), 10_000_000);
    String normal = oracle.normalize().nameless();
    JsonNode report = Lam.report(tree, "--normalize");
    oracle.assertTotal(report);
    assertEquals(normal, Tree.parse(report.get("result").asText()).nameless());
    assertEquals(Lam.report(tree, "--normalize", "--no-share"), report);
  }

  @Test
  void theBitsOfATreeAndOfANumeralAreThoseOfTheDefinition() {
    String tree = "110";
    for (int depth = 0; depth < 16; depth++) {
      tree = "010110" + tree + tree;
    }
    assertEquals("0000" + tree, bits(DEFINITIONS + "full 16"));
    assertEquals("0000" + "01110".repeat(59_049) + "10", bits("pow 3 10"));
  }

  private static String bits(String term) {
    return Lam.run("expand", "-e", term, "--normalize", "--to=blc").line();
  }

  @Test
  void aTooLargeNormalFormIsRefusedAtItsFirstSurplusConstructor() {
    String error = Lam.run("-e", DEFINITIONS + "full 40", "--normalize").expect(3).err();
    assertTrue(error.matches("(?s).*it has 5000000[1-3] constructors so far.*"), error);
  }

  @Test
  void aHugeResultOfTheWrongShapeIsStillCalledSo() {
    String error = Lam.run("-e", DEFINITIONS + "\\x.full 40", "--as=nat").expect(1).err();
    assertTrue(error.contains("the result is not a Church numeral"), error);
  }

  @Test
  void anInfiniteNormalFormIsProvedSoHoweverFastItsPartsGrow() {
    String doubling = "\\n l.Y (\\go t.n t (go (n t t))) l";
    assertTrue(Lam.report(doubling, "--normalize").get("endless").asBoolean());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          full 60                      | full (mul 6 10)                 | 0 |
          200 s z                      | 150 s (50 s z)                  | 0 |
          full 60                      | full 61                         | 1 | 60
          node (full 50) (full 50)     | node (full 50) (full 49)        | 1 | 50
          node (full 50) (full 50)     | node (full (I 50)) (node (full 49) (node leaf leaf)) | 1 | 3
          x (30 s z) (30 s z)          | x (15 s (15 s z)) (29 s z)      | 1 | 30
          pow 10 5 f (g x)             | pow 5 5 (pow 2 5 f) (I g x)     | 0 |
          pow 10 5 f (Y f)             | pow 5 5 (pow 2 5 f) (Y f)       | 0 |
          pow 10 5 f (f x)             | pow 10 5 (I f) (g x)            | 1 | 100000
          pow 10 5 f (f x y)           | pow 10 5 (I f) (f x)            | 1 | 100000
          pow 10 5 f (\\y.f y)         | pow 10 5 (I f) (f x)            | 1 | 100000
          pow 10 5 f (g omega x)       | pow 10 5 (I f) (g (I omega) y)  | 1 | 100001
          pow 10 5 f omega             | pow 10 5 (I f) (f x)            | 3 |
          Y (\\t.n t t)                | fix (\\t.n t t)                 | 3 |
          x (Y f) (Y f)                | x (fix f) (fix f)               | 3 |
          """)
  void onlyPartsThatAreProvedEqualAreSkipped(String a, String b, int status, Long depth) {
    for (List<String> pair : List.of(List.of(a, b), List.of(b, a))) {
      String[] line = {
        "equal",
        DEFINITIONS + pair.getFirst(),
        DEFINITIONS + pair.getLast(),
        "--format=json",
        "--max-steps=" + (status == 3 ? "1e6" : "1e7")
      };
      JsonNode found = Lam.run(line).expect(status).json().at("/difference/depth");
      assertEquals(depth, found.isMissingNode() ? null : found.asLong());
    }
  }
}
