package lam.tests.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import lam.tests.support.Mutations;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Derivations in bound types, and their checker. proof/compare holds it against the one in Lean.
 */
class BoundCertificateTest {
  @TempDir Path folder;

  static Stream<JsonNode> bounded() throws IOException {
    return BoundTest.vectors().stream().filter(it -> it.has("space"));
  }

  private ObjectNode certificate(String source, List<String> options) throws IOException {
    Path file = folder.resolve("bound.json");
    BoundTest.bound(source, options, "--certificate", file.toString()).expect(0);
    return (ObjectNode) Lam.parse(Files.readString(file));
  }

  private static Lam.Result check(JsonNode certificate, String... options) {
    return Lam.feed(
        certificate.toString(), Lam.concat(List.of("check", "-"), options).toArray(String[]::new));
  }

  @ParameterizedTest
  @MethodSource("bounded")
  void aCertificateProvesTheBoundOfItsProgram(JsonNode vector) throws IOException {
    String source = vector.get("source").asText();
    List<String> options = BoundTest.options(vector);
    JsonNode checked = check(certificate(source, options), "--format=json").expect(0).json();
    assertEquals(vector.get("space"), checked.get("space"));
    assertEquals("bound", checked.get("system").asText());
    assertEquals(options.isEmpty() ? null : options.getLast(), checked.get("inputs").textValue());
    assertEquals(
        Lam.run("expand", "-e", source, "--to=blc").out(),
        Lam.run("expand", "-e", checked.get("term").asText(), "--to=blc").out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"scott", "church", "scott-string", "bits"})
  void certificatesOfRandomProgramsAreValid(String family) throws IOException {
    int valid = 0;
    Path file = folder.resolve("random.json");
    for (Tree program : Families.programs(family, 20, 20)) {
      List<String> options =
          List.of(
              family.equals("bits") ? "--io" : "--inputs",
              family,
              "--max-steps=3e4",
              "--format=json");
      Lam.Result bound =
          BoundTest.bound(program.source(), options, "--certificate", file.toString());
      JsonNode atMost = bound.json().get("at_most");
      boolean isProved = !atMost.get("space").isNull() || !atMost.get("transitions").isNull();
      assertEquals(isProved, Files.exists(file), program::source);
      if (isProved) {
        JsonNode checked = Lam.run("check", file.toString(), "--format=json").expect(0).json();
        boolean hasBoundTypes = checked.get("system").asText().equals("bound");
        String key = hasBoundTypes ? "space" : "at_most";
        assertEquals(bound.json().get(key), checked.get(key));
        Files.delete(file);
        valid += hasBoundTypes ? 1 : 0;
      }
    }
    assertTrue(valid >= 3);
  }

  private static ArrayNode firstWith(JsonNode table, String key, Predicate<JsonNode> wanted) {
    return (ArrayNode)
        table
            .valueStream()
            .filter(it -> it.has(key) && wanted.test(it))
            .findFirst()
            .orElseThrow()
            .get(key);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lowered", "raised", "case", "swapped", "dropped", "foreign", "emptied", "family", "program"
      })
  void aForgeryIsRefused(String kind) throws IOException {
    ObjectNode forged = certificate("map not", List.of("--io=bits"));
    ArrayNode cases = firstWith(forged.get("steps"), "premises", it -> it.has("path"));
    ArrayNode set = firstWith(forged.get("types"), "set", it -> !it.get("set").isEmpty());
    switch (kind) {
      case "lowered" -> forged.put("space", 14);
      case "raised" -> forged.put("space", 16);
      case "case" -> cases.remove(1);
      case "swapped" -> cases.add(cases.remove(0));
      case "dropped" -> forged.withArray("steps").remove(forged.get("steps").size() / 2);
      case "foreign" -> set.add(0);
      case "emptied" -> set.removeAll();
      case "family" -> forged.put("inputs", "string");
      default -> forged.withObject("conclusion").put("term", 0);
    }
    assertFalse(check(forged, "--format=json").expect(1).json().get("valid").asBoolean());
  }

  /**
   * A change may leave a derivation valid, such as a binder's new name. It then proves the same.
   */
  @Test
  void noSmallChangeProvesAnythingElse() throws IOException {
    ObjectNode certificate = certificate("\\n.n I I", List.of("--inputs=church"));
    var lines = new StringJoiner("\n");
    Mutations.each(certificate, () -> lines.add(certificate.toString()));
    List<JsonNode> verdicts =
        Lam.feed(lines.toString(), "check", "-", "--lines").expect(1).jsonLines();
    List<JsonNode> valid = verdicts.stream().filter(it -> it.get("valid").asBoolean()).toList();
    assertTrue(valid.size() < verdicts.size() / 10);
    String program = Lam.run("expand", "--to=blc", "-e", "\\n.n I I").out();
    for (JsonNode verdict : valid) {
      assertEquals(4, verdict.get("space").asInt());
      assertEquals("church", verdict.get("inputs").asText());
      assertEquals(
          program, Lam.run("expand", "--to=blc", "-e", verdict.get("term").asText()).out());
    }
  }

  @Test
  void omegaHasTheTypeOfTheManualAndNeverEnds() throws IOException {
    String text = check(certificate("omega", List.of()), "--full").expect(0).out();
    assertTrue(text.contains("M1¹  =  {M1¹ → ★}") && text.contains("the run never ends"), text);
    assertFalse(check(certificate("I I", List.of())).out().contains("never ends"));
  }

  @Test
  void whatHasNoCertificateLeavesTheFileAsItWas() throws IOException {
    Path file = Files.writeString(folder.resolve("old.json"), "old");
    Lam.Result result =
        BoundTest.bound("succ", List.of("--inputs=church", "--as=nat", "--certificate=" + file))
            .expect(0);
    assertTrue(result.err().contains("no certificate is written"), result.err());
    assertEquals("old", Files.readString(file));
  }

  @Test
  void aStoredCertificateStillChecks() {
    JsonNode checked =
        Lam.run("check", "tests/data/certificates/v1-bound.json", "--format=json").expect(0).json();
    assertEquals(13, checked.get("space").asInt());
  }

  @Test
  void theLatexCompiles() throws IOException {
    Lam.requireProgram("pdflatex");
    String proof =
        check(certificate("\\x_1.x_1 I I", List.of("--inputs=church")), "--full", "--format=latex")
            .out();
    String leak = BoundTest.bound("reverse", List.of("--io=bytes", "--format=latex")).out();
    for (String latex : List.of(proof, leak)) {
      Files.writeString(folder.resolve("page.tex"), latex);
      Lam.finish(
              new ProcessBuilder("pdflatex", "-halt-on-error", "page.tex")
                  .directory(folder.toFile()),
              new byte[0])
          .expect(0);
    }
  }
}
