package lam.tests.bound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import lam.term.Fault;
import lam.tests.support.Lam;
import lam.tests.support.Mutations;
import lam.types.Certificates;
import lam.types.Checked;
import lam.types.graph.Formula;
import lam.types.graph.Potentials.AtMost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates of growing bounds prove what was reported, and forged ones prove nothing false. */
class GrowthCertificateTest {
  private static final String LEAK =
      "parity = \\even n.n even (\\p.parity (not even) p); \\n.parity true n I I";

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("proof.json");
  }

  private JsonNode prove(String source, String options) {
    List<String> more =
        List.of("--system=growth", "--max-steps=2e5", "--certificate", file().toString());
    return GrowthTest.bound(source, Lam.concat(more, options.split(" ")).toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          reverse                                          | --io=bits
          map not                                          | --io=bits
          reverse                                          | --io=bytes
          \\m n.mul m n I I                                | --inputs=church,church
          take                                             | --inputs=church --io=bits
          \\n.add n n                                      | --inputs=church --normalize
          \\m n.sub m n I I                                | --inputs=church,church
          import "std/binary"; \\n.bforce (binary n) isnil | --inputs=church
          """)
  void theCheckerWorksOutTheBoundsThatWereReported(String source, String options) {
    JsonNode atMost = prove(source, options).get("at_most");
    assertFalse(atMost.get("transitions").isNull());
    JsonNode checked = Lam.run("check", file().toString(), "--format=json").expect(0).json();
    assertEquals("growth", checked.get("system").asText());
    assertEquals(atMost, checked.get("at_most"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--inputs=scott --machine=by-value", "--inputs=scott --as=bool"})
  void whereThereIsNoCertificateItSaysSo(String options) {
    List<String> command = List.of("bound", "-e", "siszero", "--certificate", file().toString());
    Lam.Result result = Lam.run(Lam.concat(command, options.split(" ")).toArray(String[]::new));
    assertTrue(
        result.err().contains("no certificate is written: certificates of bounds"), result::err);
    assertFalse(Files.exists(file()));
  }

  private ObjectNode leak() throws IOException {
    prove(LEAK, "--inputs=scott");
    return (ObjectNode) Lam.parse(Files.readString(file()));
  }

  private void assertRefused(String reason, Consumer<ObjectNode> forge) throws IOException {
    ObjectNode certificate = leak();
    forge.accept(certificate);
    String error = Lam.feed(certificate.toString(), "check", "-").expect(1).err();
    assertTrue(error.contains(reason), error);
  }

  @Test
  void aMissingCaseIsRefused() throws IOException {
    assertRefused(
        "a case is missing",
        proof -> {
          var cases = (ArrayNode) proof.at("/nodes/1/cases");
          cases.remove(cases.size() - 1);
        });
  }

  @Test
  void aLoweredWeightIsRefused() throws IOException {
    int weights = leak().at("/lemmas/0/weights").size();
    assertTrue(weights > 5);
    for (int i = 0; i < weights; i++) {
      ObjectNode certificate = leak();
      var term = (ObjectNode) certificate.at("/lemmas/0/weights/" + i);
      term.put("weight", (2 * term.get("weight").asInt() - 1) + "/2");
      Lam.feed(certificate.toString(), "check", "-").expect(1);
    }
  }

  @Test
  void aNarrowedGrammarIsRefused() throws IOException {
    assertRefused(
        "lacks some of its family", proof -> ((ArrayNode) proof.at("/grammars/0/arcs")).remove(0));
    assertRefused(
        "nodes[",
        proof -> {
          JsonNode grammars = proof.get("grammars");
          ((ArrayNode) grammars.get(grammars.size() - 1).get("arcs")).removeAll();
        });
  }

  /**
   * The leak takes exactly 2n + 9 pointers and 26n + 27 transitions, so no less may be accepted.
   */
  @Test
  void noSingleChangeProvesALowerBound() throws IOException {
    ObjectNode certificate = leak();
    // The table of terms is read as in every other certificate, and its changes are tested there.
    int[] refused = {0};
    for (String table : List.of("labels", "trees", "grammars", "nodes", "space", "transitions")) {
      Mutations.each(certificate.get(table), () -> refused[0] += isRefused(certificate) ? 1 : 0);
    }
    Mutations.each(certificate.at("/lemmas/0"), () -> refused[0] += isRefused(certificate) ? 1 : 0);
    assertTrue(refused[0] > 1000);
  }

  private static boolean isRefused(JsonNode certificate) {
    try {
      Checked checked = Certificates.check(new StringReader(certificate.toString()), (_, _) -> "");
      AtMost bounds = ((Checked.AllRuns) checked).atMost();
      for (int n : List.of(0, 1, 1000)) {
        assertAtLeast(2 * n + 9, bounds.space(), n);
        assertAtLeast(26 * n + 27, bounds.transitions(), n);
      }
      return false;
    } catch (Fault _) {
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void assertAtLeast(int real, Formula bound, int size) {
    assertTrue(bound.floorAt(List.of(size)).intValueExact() >= real);
  }

  @Test
  void aCertificateOfThisVersionStillChecks() {
    JsonNode checked =
        Lam.run("check", "tests/data/certificates/v1-growth.json", "--format=json")
            .expect(0)
            .json();
    assertTrue(checked.at("/at_most/space/logarithmic").asBoolean());
  }
}
