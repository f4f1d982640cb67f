package lam.tests.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code lam equal}, and the equal terms that {@code lam expand} prints. */
class EqualTest {
  private static final String GROWS = "((\\x.x x x) (\\x.x x x))";

  /** The last term of at most 40 steps, or null if there are more. */
  private static Tree last(Tree first, UnaryOperator<Tree> step) {
    Tree term = first;
    for (int i = 0; i < 40 && term.source().length() < 2000; i++) {
      Tree next = step.apply(term);
      if (next == null) {
        return term;
      }
      term = next;
    }
    return null;
  }

  private static String normal(Tree term, boolean eta) {
    Tree normal = last(term, Tree::reduce);
    return (eta ? last(normal, StepsTest::eta) : normal).nameless();
  }

  private static List<Tree> normalizing(long seed, int count) {
    return StepsTest.open(seed, count).stream()
        .filter(it -> last(it, Tree::reduce) != null)
        .toList();
  }

  /** Neighbours in the order of their normal forms are equal, or differ late. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itAgreesWithComparingNormalForms(boolean eta) {
    var terms = new ArrayList<>(normalizing(3, 600));
    terms.sort(Comparator.comparing(it -> normal(it, true)));
    var entries = new StringBuilder(eta ? ":set eta\n" : "");
    var expected = new ArrayList<Boolean>();
    for (int i = 1; i < terms.size(); i++) {
      entries.append(
          ":equal %s == %s\n".formatted(terms.get(i - 1).source(), terms.get(i).source()));
      expected.add(normal(terms.get(i - 1), eta).equals(normal(terms.get(i), eta)));
    }
    List<String> verdicts =
        Lam.feed(entries.toString(), "repl")
            .out()
            .lines()
            .filter(it -> !it.startsWith(" "))
            .toList();
    assertEquals(expected, verdicts.stream().map(it -> it.equals("equal")).toList());
    assertTrue(
        expected.contains(true) && expected.contains(false) && !verdicts.contains("undecided"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "omega                | (\\y.y y) (\\z.z z)  | --max-steps=0   | 0",
        "Y f                  | f (Y f)              | --ascii         | 0",
        "x omega (I a)        | x omega a            | --ascii         | 0",
        "x GROWS (I a)        | x GROWS a            | --ascii         | 0",
        "x (pow 3 9) GROWS    | x (pow 27 3) GROWS   | --ascii         | 0",
        "pow 2 16             | pow 4 8              | --no-share      | 0",
        "pow 2 16             | pow 4 8              | --share         | 0",
        "\\x y.f x y          | f                    | --eta           | 0",
        "f (\\x.g x)          | \\y.f g y            | --eta           | 0",
        "\\x y.f x y          | f                    | --ascii         | 1",
        "\\x.x x              | \\x.x                | --eta           | 1",
        "x omega a            | x omega b            | --ascii         | 1",
        "x omega a            | x (I omega) b        | --ascii         | 1",
        "x GROWS a            | x (I GROWS) b        | --ascii         | 1",
        "x (Y f) a            | x (fix f) b          | --ascii         | 1",
        "x (Y f) (pow 2 16)   | x (fix f) (pow 2 15) | --ascii         | 1",
        "Y K                  | I                    | --ascii         | 1",
        "y                    | \\x.omega            | --ascii         | 1",
        "y                    | \\x.omega            | --eta           | 3",
        "omega                | I                    | --ascii         | 3",
        "x omega              | x y                  | --ascii         | 3",
        "Y f                  | fix f                | --max-steps=1e5 | 3",
        "GROWS                | I                    | --max-steps=1e5 | 3",
        "(                    | I                    | --ascii         | 2",
        "I                    | a = I                | --ascii         | 2",
        "I                    | examples/leak.lam    | --ascii         | 2",
        "factorial 4          | 24                   | --using=examples/factorial.lam | 0",
        "I                    | I                    | --using=examples/missing.lam   | 2"
      })
  void aVerdictIsGivenOnlyIfItIsEstablished(String a, String b, String option, int status) {
    String left = a.replace("GROWS", GROWS);
    String right = b.replace("GROWS", GROWS);
    Lam.run("equal", right, left, option).expect(status);
    Lam.Result result = Lam.run("equal", left, right, option, "--format=json").expect(status);
    if (status != 2) {
      assertEquals(
          List.of("true", "false", "", "null").get(status), result.json().get("equal").toString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true            | false             | 0     | [\\x.\\y.x]          | [\\x.\\y.y]",
        "f a (g b c) d   | f a (g b e) e     | 2     | f … (g … [c]) …      | f … (g … [e]) …",
        "\\x.x (\\x.x)   | \\x.x (\\y.x)     | 1     | \\x.x [\\x.x]        | \\x.x [\\y.x]",
        "pow 2 16        | succ (pow 4 8)    | 65536 | (f [x])              | (f [f …])"
      })
  void theFirstDifferenceIsShown(String a, String b, long depth, String left, String right) {
    JsonNode place = Lam.run("equal", a, b, "--format=json").expect(1).json().get("difference");
    assertEquals(depth, place.get("depth").asLong());
    assertTrue(place.get("left").asText().contains(left), place::toString);
    assertTrue(place.get("right").asText().contains(right), place::toString);
  }

  @Test
  void deepTermsNeedNoHostStack() {
    String binders = "\\x.".repeat(50_000);
    String nested = "f (".repeat(50_000) + "%s" + ")".repeat(50_000);
    Lam.run("equal", binders + "I x", binders + "x").expect(0);
    Lam.run("equal", nested.formatted("I a"), nested.formatted("b")).expect(1);
    var names = new StringBuilder();
    for (int i = 0; i < 20_000; i++) {
      names.append(" x").append(i);
    }
    String expanded = "\\" + names + ".f" + names;
    assertEquals("f", Lam.run("expand", "-e", expanded, "--normalize", "--eta").line());
  }

  @Test
  void combinatorsReadBackAsAnEqualTerm() {
    List<Tree> terms = normalizing(5, 80);
    String translated =
        String.join(
            "\n",
            Lam.feed(Oracle.lines(terms), "expand", "--lines", "--to=ski")
                .expect(0)
                .jsonLines()
                .stream()
                .map(it -> it.get("term").asText())
                .toList());
    assertTrue(translated.matches("[SKIab()\\s]+"), translated);
    assertEquals(
        terms.stream().map(it -> normal(it, true)).toList(),
        Lam.feed(translated, "expand", "--lines", "--normalize", "--eta")
            .expect(0)
            .jsonLines()
            .stream()
            .map(it -> StepsTest.nameless(it.get("term")))
            .toList());
    Lam.run("expand", "-e", "\\x.K", "--no-prelude", "--to=ski").expect(1);
  }

  @ParameterizedTest
  @CsvSource({
    "lam, λf.λx.f (f x)",
    "debruijn, λλ 2 (2 1)",
    "blc, 0000011100111010",
    "ski, S (S (K S) K) I"
  })
  void aNormalFormComesInEveryNotation(String target, String two) {
    assertEquals(two, Lam.run("expand", "-e", "pred 3", "--normalize", "--to", target).line());
  }

  @Test
  void aNormalFormThatCannotBeWrittenIsRefused() {
    assertEquals(
        "\u0007:", Lam.run("expand", "-e", "K 2 y", "--normalize", "--to=blc8").expect(0).out());
    assertTrue(
        Lam.run("expand", "-e", "I y", "--normalize", "--to=blc").expect(1).err().contains("'y'"));
    assertEquals("", Lam.run("expand", "-e", "\\x.omega", "--normalize").expect(3).out());
    Lam.run("expand", "-e", "Y", "--normalize", "--max-steps=99").expect(3);
    Lam.run("expand", "-e", "I", "--eta").expect(2);
  }
}
