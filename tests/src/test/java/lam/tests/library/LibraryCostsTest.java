package lam.tests.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the tables of docs/library.md true. */
class LibraryCostsTest {
  private static final List<Integer> SIZES = List.of(16, 64, 256);

  /** For the functions whose result is exponential in the size. */
  private static final List<Integer> SMALL_SIZES = List.of(10, 12, 14);

  /** The cells of each row in the page's tables with so many columns. */
  private static Stream<List<String>> rows(int columns) throws IOException {
    return Files.readAllLines(Lam.ROOT.resolve("docs/library.md")).stream()
        .filter(line -> line.startsWith("| `"))
        .map(line -> Stream.of(line.substring(1).split("\\|")).map(String::strip).toList())
        .filter(cells -> cells.size() == columns);
  }

  @ParameterizedTest
  @MethodSource("lam.tests.library.LibraryTest#models")
  void costsGrowAsTheManualSays(Model model) throws IOException {
    List<List<String>> rows =
        rows(5).filter(it -> it.getFirst().matches(".*`" + model.name() + "[ `].*")).toList();
    assertEquals(1, rows.size(), model + " needs one row");
    List<String> row = rows.getFirst();
    List<Integer> sizes = row.get(2).equals("r") ? SMALL_SIZES : SIZES;
    List<JsonNode> runs =
        sizes.stream()
            .map(
                n -> "%s (%s)".formatted(use(model.shape()), Arguments.ofSize(n).in(model.worst())))
            .map(term -> LibraryTest.run(term, "--format=json"))
            .toList();
    for (String figure : List.of("transitions", "space")) {
      String claim = row.get(figure.equals("space") ? 3 : 2);
      List<Long> costs = runs.stream().map(it -> it.get(figure).asLong()).toList();
      List<Double> claimed = sizes.stream().map(n -> growth(claim, n, model)).toList();
      assertTrue(follows(costs, claimed), model + ": " + figure + " " + costs + " is not " + claim);
    }
  }

  /** Each function in a row that is marked as proved, with that row's transitions and space. */
  static Stream<List<String>> proved() throws IOException {
    List<List<String>> marked = rows(5).filter(row -> row.getLast().equals("✓")).toList();
    assertEquals(65, marked.size(), "the README has this count");
    return marked.stream()
        .flatMap(
            row ->
                Pattern.compile("`([\\w']+)[^`]*`")
                    .matcher(row.getFirst())
                    .results()
                    .map(name -> List.of(name.group(1), row.get(2), row.get(3))));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("proved")
  void aRowThatIsMarkedIsProvedForAllInputs(List<String> claim) throws IOException {
    List<String> lines = Files.readAllLines(Lam.ROOT.resolve("tests/data/std/calls.txt"));
    String name = claim.getFirst();
    String[] call =
        lines.stream()
            .map(line -> line.split(" \\| "))
            .filter(parts -> parts.length == 3 && List.of(parts[0].split(" ")).contains(name))
            .findFirst()
            .orElseThrow();
    String source =
        "import \"std/text\"\n"
            + String.join("\n", lines.stream().filter(line -> !line.contains(" | ")).toList())
            + "\n"
            + call[2].replaceAll("\\bF\\b", name);
    JsonNode atMost =
        Lam.run("bound", "-e", source, "--inputs", call[1], "--format=json").json().get("at_most");
    for (int i = 1; i <= 2; i++) {
      JsonNode bound = atMost.get(i == 1 ? "transitions" : "space");
      int rank = 2 * bound.get("degree").asInt() + (bound.get("logarithmic").asBoolean() ? 1 : 0);
      int claimed = List.of("1", "log n", "n", "n log n", "n²").indexOf(claim.get(i));
      assertTrue(rank <= claimed, name + ": " + atMost);
    }
  }

  /** The manual's bounds, and those of the library's own tests: a program, a family, the space. */
  static Stream<List<String>> bounds() throws IOException {
    var bounds = new ArrayList<>(rows(3).toList());
    for (String module : LibraryTest.MODULES) {
      Pattern.compile("(?m)^test \\S+: space (.*) <= (\\d+) for all (\\w+)$")
          .matcher(Files.readString(Lam.ROOT.resolve("tests/data/std/" + module + ".lam")))
          .results()
          .forEach(it -> bounds.add(List.of(it.group(1), it.group(3), it.group(2))));
    }
    return bounds.stream();
  }

  @ParameterizedTest
  @MethodSource("bounds")
  void aStreamingProgramHasItsBoundForAllInputs(List<String> bound) {
    String source = "import \"std/text\"; " + bound.getFirst().replace("`", "");
    String option = bound.get(1).equals("church") ? "--inputs" : "--io";
    JsonNode report =
        Lam.run("bound", "-e", source, option, bound.get(1), "--format=json").expect(0).json();
    assertEquals("bounded", report.get("verdict").asText());
    assertEquals(bound.get(2), report.get("space").asText());
    assertTrue(report.get("exact").asBoolean());
  }

  /** A term that goes once through a result, and keeps none of it. */
  private static String use(String shape) {
    return switch (shape) {
      case Model.NAT -> "(\\n.n I true)";
      case Model.BOOL -> "(\\b.b true true)";
      case Model.TEXT -> use("list:list:bool");
      default -> "(all " + use(shape.substring("list:".length())) + ")";
    };
  }

  private static double growth(String claim, int n, Model model) {
    return switch (claim) {
      case "1" -> 1;
      case "log n" -> Math.log(n);
      case "√n" -> Math.sqrt(n);
      case "n" -> n;
      case "n log n" -> n * Math.log(n);
      case "n√n" -> n * Math.sqrt(n);
      case "n²" -> (double) n * n;
      case "r" ->
          LibraryTest.value(Arguments.ofSize(n).in(model.worst()), "nat", "space-kam").asDouble();
      default -> throw new AssertionError(claim);
    };
  }

  /** Whether three costs lie on a line against the claim. A factor of log n bends it too much. */
  private static boolean follows(List<Long> costs, List<Double> claimed) {
    if (claimed.getFirst().equals(claimed.getLast())) {
      return costs.stream().distinct().count() == 1;
    }
    double first = (costs.get(1) - costs.get(0)) / (claimed.get(1) - claimed.get(0));
    double second = (costs.get(2) - costs.get(1)) / (claimed.get(2) - claimed.get(1));
    return Math.abs(second / first - 1) < 0.2;
  }
}
