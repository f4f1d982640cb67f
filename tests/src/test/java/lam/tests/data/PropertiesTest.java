package lam.tests.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Claims about all values up to a size. */
class PropertiesTest {
  private static final String TYPES =
      "import \"examples/tree.lam\"\ndata Rose = Rose [Rose]\ndata Box = Box any\n";

  private static JsonNode check(String claim) {
    return Lam.run("test", "--format=json", "-e", TYPES + "test t: " + claim).json();
  }

  /** The counts are sums of powers of two and of Catalan numbers. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      textBlock =
          """
          reverse (reverse l) == l for all l: [bool] up to 6                            § 127
          length (flatten t) == size t for all t: Tree up to 4                          § 275
          size (insert x t) == succ (size t) for all x: bool, t: Tree up to 3           § 102
          add m n == add n m for all m n: church up to 4                                § 25
          sadd m n == sadd n m for all m, n: scott up to 2                              § 9
          forceRose r I == r for all r: Rose up to 9                                    § 23
          l == l for all l: [church] up to 5                                            § 32
          length s /= 2 for all s: string up to 1                                       § 257
          not (not size) == size for all size: bool up to 0                             § 2
          beta (reverse l) <= 20n + 20 for all l: bits up to 3                          § 15
          """)
  void everyValueUpToTheSizeIsTried(String claim, int cases) {
    JsonNode row = check(claim);
    assertEquals(
        "passed: it holds in all " + cases + " cases",
        row.get("status").asText() + ": " + row.get("message").asText());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          reverse l == l for all l: [bool] up to 6               § failed    § for l = [true, false],
          leq (size t) 1 == true for all t: Tree up to 5         § failed    § for t = Node Leaf true (Node Leaf true Leaf),
          leq (mul m n) 5 == true for all m n: church up to 9    § failed    § for m = 2, n = 3,
          l == [] for all l: [scott] up to 3                     § failed    § for l = [scott 0,],
          reverse l == l for all l: [bool] up to 100             § failed    § for l = [true, false],
          beta (reverse l) <= 20 for all l: [bool] up to 6       § failed    § more than 20
          l == l for all l: [bool] up to 100                     § undecided § more than the limit of 1000000
          b I omega == I for all b: bool up to 0                 § undecided § for b = false,
          r == r for all r: Rose up to 0                         § error     § there is no case to try
          b == b for all b: Box up to 1                          § error     § 'any' stands for any term
          t == t for all t: Tre up to 1                          § error     § did you mean 'Tree'?
          t == t for all t: Tree                                 § error     § expected 'up to'
          t == t for all t t: Tree up to 1                       § error     § two variables called 't'
          t == t for all Tree                                    § error     § cannot be qualified
          space t <= O(n) for all t: Tree up to 2                § error     § an order of growth
          """)
  void aFailureHasTheSmallestCounterexample(String claim, String status, String message) {
    JsonNode row = check(claim);
    assertEquals(status, row.get("status").asText(), row::toString);
    assertTrue(row.get("message").asText().contains(message), row::toString);
  }

  @Test
  void aHardCodedAnswerLosesTheMarkOfAProperty(@TempDir Path folder) throws IOException {
    Path sheet =
        Files.writeString(
            folder.resolve("sheet.lam"),
            """
            asks: mirror
            data Tree = Leaf | Node Tree bool Tree
            test example: mirror (Node Leaf true Leaf) == Node Leaf true Leaf
            test twice: mirror (mirror t) == t for all t: Tree up to 3
            """);
    Path right =
        Files.writeString(
            folder.resolve("right.lam"),
            "mirror t = case t of Leaf -> t | Node l x r -> Node (mirror r) x (mirror l)");
    Path wrong = Files.writeString(folder.resolve("wrong.lam"), "mirror t = Node Leaf true Leaf");
    List<JsonNode> rows =
        Lam.run(
                "test",
                sheet.toString(),
                "--format=json",
                "--submissions",
                right.toString(),
                wrong.toString())
            .jsonLines();
    assertEquals(
        List.of("passed", "passed", "passed", "failed"),
        rows.stream().map(it -> it.get("status").asText()).toList());
  }
}
