package lam.tests.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long runs through the real launcher. The benchmark checks the longest one. */
@Tag("slow")
class WorkloadsTest {
  @ParameterizedTest
  @CsvSource({
    "primes.lam,",
    "scott-factorial.blc,",
    "church-factorial.lam,",
    "parity.blc,",
    "queens.lam,",
    "self-interpreter.lam,",
    "doubling.lam,",
    "primes.blc, --split",
    "scott-factorial.lam, --no-share",
    "queens.blc, --share",
    "scott-factorial.lam, --share",
    "self-interpreter.blc, --share",
    "value-fibonacci.blc, --machine=by-value",
    "value-sort.lam, --machine=by-value"
  })
  void figuresAreExact(String file, String option) throws IOException {
    Path folder = Lam.ROOT.resolve("tests/data/workloads");
    JsonNode expected =
        Lam.parse(Files.readString(folder.resolve("expected.json")))
            .get(file.replaceFirst("\\..*", ""));
    JsonNode report =
        Lam.spawn(
                folder.resolve(file).toString(),
                "--format=json",
                "--vm.ea:lam...",
                Objects.requireNonNullElse(option, "--ascii"))
            .expect(0)
            .json();
    for (String key : List.of("space", "time", "transitions")) {
      assertEquals(expected.get(key).asText(), report.get(key).asText(), key);
      assertEquals(
          Lam.figure(expected.get(key)).bitLength() > 53, report.get(key).isTextual(), key);
    }
  }

  @Test
  void collectionIsReal() {
    // Each round makes a closure and drops the last round's.
    String loop = "Y (\\go junk.go (\\z.go)) I";
    JsonNode report =
        Lam.spawn("-e", loop, "--no-cycle-check", "--max-steps=1e9", "--vm.Xmx64m", "--format=json")
            .expect(3)
            .json();
    assertEquals(1_000_000_000, report.get("transitions").asLong());
    assertEquals("steps", report.get("limit").asText());
  }

  /** The most megabytes that the collector's log shows, by a pattern whose group is a number. */
  private static int mostMegabytes(String pattern, String... options) {
    var command =
        List.of("tests/data/workloads/scott-factorial.blc", "--vm.Xmx4g", "--vm.Xlog:gc:stderr");
    return Pattern.compile(pattern)
        .matcher(Lam.spawn(Lam.concat(command, options).toArray(String[]::new)).expect(0).err())
        .results()
        .mapToInt(it -> Integer.parseInt(it.group(1)))
        .max()
        .orElseThrow();
  }

  /** With all its memos the stream has 55 MB. Neither its eater nor the cycle check may hold it. */
  @Test
  void aStreamThatIsEatenDiesYoung() {
    int most = mostMegabytes("->(\\d+)M");
    assertTrue(most < 25, most + " MB");
  }

  /** Here nothing dies young, so each run leaves its stream behind, far from the heap's limit. */
  @Test
  void oldGarbageDoesNotPileUp() {
    int most = mostMegabytes("(\\d+)M->", "--repeat=14", "--vm.XX:MaxTenuringThreshold=0");
    assertTrue(most > 300 && most < 650, most + " MB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--ascii", "--share"})
  void aStreamRunsInBoundedMemory(String option) {
    Lam.Result copied =
        Lam.finish(
            Lam.launcher("-e", "I", "--io=bits", "--vm.Xmx64m", option),
            "1".repeat(3_000_000).getBytes(UTF_8));
    assertEquals(3_000_000, copied.expect(0).bytes().length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--ascii", "--share"})
  void memosAreOnlyACache(String option) {
    // The list's head stays in the state, and its memos would lead to every cell.
    String list = "Y (\\ones u.cons u (ones u)) I";
    String walk = "(\\l.pow 2 21 (\\k r.r (\\h t.k t)) (\\r.head l) l) (" + list + ")";
    JsonNode report =
        Lam.spawn("-e", walk, "--vm.Xmx64m", "--format=json", option).expect(0).json();
    assertEquals(Lam.report(walk, "--no-share"), report);
    assertTrue(report.get("space").asInt() < 1000, report.toString());
  }

  /** The term alone takes 80 MB. */
  @Test
  void codeThatRunsOnceKeepsNoNodes() {
    assertEquals("2000000", Lam.spawn("-e", "2000000", "--as=nat", "--vm.Xmx200m").line());
  }

  @Test
  void aNormalFormThatIsTooLargeIsRefusedBeforeItIsBuilt() {
    String error = Lam.spawn("-e", "8 10", "--normalize", "--vm.Xmx64m").expect(3).err();
    assertTrue(error.contains("constructors so far") && error.contains("--as nat"), error);
  }

  @Test
  void runningOutOfMemoryIsALimit() {
    Lam.Result result =
        Lam.spawn(
                "-e", "Y (\\go x.go (\\z.x)) I", "--vm.Xmx48m", "--no-cycle-check", "--format=json")
            .expect(3);
    assertEquals("memory", result.json().get("limit").asText());
    assertTrue(result.err().contains("--vm.Xmx"), result.err());
  }
}
