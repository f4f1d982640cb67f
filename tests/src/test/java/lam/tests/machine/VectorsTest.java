package lam.tests.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;
import lam.tests.support.Lam;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The test vectors, whose figures come from a separate literal implementation. */
class VectorsTest {
  private static final List<JsonNode> VECTORS = Lam.vectors();
  private static final String TERMS =
      VECTORS.stream()
          .map(it -> "(" + it.get("program").asText() + ") (" + it.get("input").asText() + ")")
          .collect(Collectors.joining("\n"));

  private static void assertKeys(List<JsonNode> reports, String... keys) {
    assertEquals(400, reports.size());
    for (int i = 0; i < reports.size(); i++) {
      for (String key : keys) {
        assertEquals(VECTORS.get(i).get(key), reports.get(i).get(key), key + " of vector " + i);
      }
    }
  }

  private static List<JsonNode> run(String options) {
    List<JsonNode> reports =
        Lam.feed(TERMS, ("- --lines " + options).strip().split(" ")).expect(0).jsonLines();
    for (int i = 0; i < reports.size(); i++) {
      assertEquals(
          Tree.parse(VECTORS.get(i).get("result").asText()).nameless(),
          Tree.parse(reports.get(i).get("result").asText()).nameless());
    }
    return reports;
  }

  private static List<JsonNode> certify(String option) {
    String certificates = Lam.feed(TERMS, "type", "-", "--lines", option).expect(0).out();
    return Lam.feed(certificates, "check", "-", "--lines").expect(0).jsonLines();
  }

  private static void assertKamLength(List<JsonNode> reports, String key) {
    assertEquals(
        VECTORS.stream().map(it -> it.get("kam_transitions")).toList(),
        reports.stream().map(it -> it.get(key)).toList());
    assertKeys(reports, "beta");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--ascii", "--share", "--no-cycle-check"})
  void spaceKam(String options) {
    assertKeys(run(options), "space", "time", "transitions", "beta", "counts");
    assertKeys(
        run(options + " --split"), "space", "time", "transitions", "beta", "counts", "split");
  }

  @Test
  void kamAndReduction() {
    assertKamLength(run("--machine kam"), "transitions");
    assertKeys(run("--machine reduce"), "beta");
  }

  @Test
  void inputOptionIsTheTopArgument() {
    for (JsonNode vector : VECTORS.subList(0, 40)) {
      assertEquals(
          vector.get("split"),
          Lam.report(
                  vector.get("program").asText(),
                  "--input",
                  vector.get("input").asText(),
                  "--split")
              .get("split"));
    }
  }

  @Test
  void certificatesProveTheFigures() {
    assertKeys(certify("--system=closure"), "space", "time", "transitions", "beta", "counts");
    assertKeys(certify("--split"), "space", "time", "transitions", "beta", "counts", "split");
    assertKamLength(certify("--system=multi"), "weight");
  }
}
