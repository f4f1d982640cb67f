package lam.tests.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Declared types and lists as families of inputs. */
class FamiliesTest {
  private static final String TREE = "import \"examples/tree.lam\"\n";

  private static JsonNode bound(String source, String families, String... options) {
    List<String> command = List.of("bound", "-e", source, "--inputs", families, "--format=json");
    return Lam.run(Lam.concat(command, options).toArray(String[]::new)).json();
  }

  /** The source text of every value that has so many constructors with fields. */
  private static List<String> values(String type, int size) {
    var values = new ArrayList<String>();
    List<String> bools = List.of("true", "false");
    if (size == 0) {
      return type.equals("Tree") ? List.of("Leaf") : List.of();
    } else if (type.equals("Expr")) {
      bools.stream().filter(_ -> size == 1).forEach(it -> values.add("(Constant " + it + ")"));
      values(type, size - 1).forEach(it -> values.add("(Not " + it + ")"));
    }
    for (int left = 0; left < size; left++) {
      for (String l : values(type, left)) {
        for (String r : values(type, size - 1 - left)) {
          if (type.equals("Tree")) {
            bools.forEach(it -> values.add("(Node %s %s %s)".formatted(l, it, r)));
          } else {
            values.add("(And %s %s)".formatted(l, r));
          }
        }
      }
    }
    return values;
  }

  /** An input is a normal form, so each value is normalized before it is passed. */
  @ParameterizedTest
  @CsvSource({"tree, insert true, Tree", "tree, flatten, Tree", "expressions, evaluate, Expr"})
  void boundsAreLinearAndHoldOfTheWorstRuns(
      String file, String function, String type, @TempDir Path folder) {
    String imports = "import \"examples/" + file + ".lam\"\n";
    String certificate = folder.resolve("proof.json").toString();
    JsonNode answer = bound(imports + function, type, "--normalize", "--certificate", certificate);
    JsonNode checked = Lam.run("check", certificate, "--format=json").expect(0).json();
    assertEquals(answer.get("at_most"), checked.get("at_most"));
    assertEquals(type, checked.at("/inputs/0").asText());
    assertTrue(checked.at("/declarations/0").asText().startsWith("data " + type + " = "));

    int size = 3;
    var runs = new ArrayList<JsonNode>();
    for (String value : values(type, size)) {
      String input = Lam.report(imports + value, "--normalize").get("result").asText();
      runs.add(Lam.report(imports + function, "--input", input, "--normalize").get("total"));
    }
    for (String cost : List.of("space", "transitions")) {
      int worst = runs.stream().mapToInt(it -> it.get(cost).asInt()).max().orElseThrow();
      JsonNode formula = answer.get("at_most").get(cost);
      assertTrue(
          worst <= formula.at("/slopes/0").asDouble() * size + formula.get("constant").asDouble());
      JsonNode listed =
          answer
              .get("worst_cases")
              .valueStream()
              .filter(it -> it.get("size").asInt() == size)
              .findFirst()
              .orElseThrow();
      assertEquals(worst, listed.get(cost).asInt(), cost);
    }
  }

  @Test
  void aListOfBooleansHasTheBoundsAndTheLeakOfBits() {
    JsonNode lists = bound("reverse", "[bool]", "--as", "list:bool");
    assertEquals(
        bound("reverse", "bits", "--as", "list:bool").get("at_most"), lists.get("at_most"));
    assertEquals("unbounded", lists.get("verdict").asText());
  }

  /** The constant that each search proves is reached by a real run, which reads the data. */
  @ParameterizedTest
  @ValueSource(strings = {"space-kam", "by-need", "by-value"})
  void aBoundCoversTheReadingOfDeclaredData(String machine) {
    String source = TREE + "\\n.n Leaf (\\p.Node (Node Leaf (not true) Leaf) (not false) Leaf)";
    JsonNode answer = bound(source, "scott", "--as", "Tree", "--machine", machine);
    JsonNode run =
        Lam.report(
            source,
            "--input",
            answer.at("/witnesses/0/input").asText(),
            "--as",
            "Tree",
            "--machine",
            machine);
    assertEquals("bounded", answer.get("verdict").asText());
    assertEquals(run.at("/total/space").asInt(), answer.get("space").asInt());
  }

  @Test
  void numeralsInsideAListCountTowardsItsSize() {
    JsonNode sum = bound("foldr add 0", "[church]", "--as", "nat");
    assertEquals("bounded", sum.get("verdict").asText());
    assertEquals(1, sum.at("/at_most/transitions/degree").asInt());
  }

  /** A proof about fewer values, or about values of another size, must not pass for these. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "fields":["Tree","bool","Tree"] | "fields":["Tree","scott","Tree"]
          "fields":["Tree","bool","Tree"] | "fields":["Tree","any","Tree"]
          {"name":"Leaf","fields":[]},    | {"name":"Leaf","fields":[]},{"name":"More","fields":[]},
          "type":"Tree"                   | "type":"[Tree]"
          "name":"Leaf"                   | "name":"Leaf x"
          """)
  void aCertificateIsBoundToItsDeclarations(String right, String wrong, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("proof.json");
    bound(TREE + "flatten", "Tree", "--normalize", "--certificate", file.toString());
    String text = Files.readString(file);
    assertTrue(text.contains(right), right);
    Lam.feed(text.replace(right, wrong), "check", "-").expect(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '"',
      textBlock =
          """
          data T = A | B x           § T   § in B x, 'x' stands for any term
          data T = A T | B T         § T   § T has no finite value
          data T = A | B             § [U] § there is no type 'U'
          data T = A | B             § [x] § there is no family '[x]'
          """)
  void someTypesAreNoFamilies(String declaration, String family, String message) {
    String err = Lam.run("bound", "-e", declaration + "; I", "--inputs", family).expect(2).err();
    assertTrue(err.contains(message), err);
  }

  @Test
  void scaleRunsOnAValueOfEachSize() {
    // Counting the elements takes as many β steps for every tree of one size.
    String program = TREE + "\\t.size t I I";
    List<String> rows =
        Lam.run("scale", "-e", program, "--inputs", "Tree", "--sizes", "1,2,40", "--format=csv")
            .expect(0)
            .out()
            .lines()
            .toList();
    int[] beta =
        rows.stream().skip(1).mapToInt(row -> Integer.parseInt(row.split(",", -1)[4])).toArray();
    assertEquals(39 * (beta[1] - beta[0]), beta[2] - beta[0]);
  }

  @Test
  void aClaimAboutAllTreesIsProvedOrBroken() {
    List<JsonNode> rows =
        Lam.run(
                "test",
                "--format=json",
                "-e",
                TREE
                    + """
                test a: transitions (\\t.size t I I) <= O(n) for all Tree
                test b: space (\\t.size t I I) <= 12 for all Tree
                """)
            .jsonLines();
    assertEquals("passed", rows.get(0).get("status").asText());
    assertTrue(
        rows.get(1).get("message").asText().startsWith("on the input (Node "), rows::toString);
  }
}
