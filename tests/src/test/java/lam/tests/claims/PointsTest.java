package lam.tests.claims;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What tests are worth, and the marks that follow. */
class PointsTest {
  private static final String SHEET =
      """
      asks: plus, r
      test sum worth 3: plus 2 3 == 5
      test same: plus 2 2 == 4
      test worth worth 0: plus 0 0 == 0
      eval r worth 10: (\\x.x) y
      """;

  @TempDir Path folder;

  /** The submission multiplies, and claims more points for its right reduction. */
  private Lam.Result mark(String format) throws IOException {
    String answers = "plus m n f = m (n f)\neval r worth 99: (\\x.x) y =b> y";
    return Lam.run(
            "test",
            Files.writeString(folder.resolve("sheet.lam"), SHEET).toString(),
            "--format=" + format,
            "--submissions",
            Files.writeString(folder.resolve("a.lam"), answers).toString())
        .expect(1);
  }

  @Test
  void onlyTheSheetSaysWhatATestIsWorth() throws IOException {
    assertEquals(
        List.of(3, 1, 0, 10),
        mark("json").jsonLines().stream().map(it -> it.get("points").asInt()).toList());
    List<String> csv = mark("csv").out().lines().toList();
    assertEquals("file,passed,tests,sum,same,worth,r,points", csv.getFirst());
    assertTrue(csv.getLast().endsWith(",3,4,failed,passed,passed,passed,11"), csv::toString);
    assertTrue(mark("text").out().contains("3 of 4, 11 of 14 points"));
  }

  @Test
  void gradescopeGetsScoresAndExplanations() throws IOException {
    JsonNode results = mark("gradescope").json();
    assertEquals(11, results.get("score").asInt());
    assertEquals("text", results.get("test_output_format").asText());
    assertEquals(
        Lam.parse(
            """
            {"name": "r", "score": 10, "max_score": 10, "status": "passed", "output": "passed"}"""),
        results.at("/tests/3"));
    JsonNode failed = results.at("/tests/0");
    assertEquals("0 3", failed.get("score") + " " + failed.get("max_score"));
    assertEquals("failed", failed.get("status").asText());
    assertTrue(failed.get("output").asText().matches("(?s)failed: .*not equal.*left +6.*"));
  }

  @Test
  void gradescopeTakesOneSubmission() {
    String sheet = "examples/marking/sheet.lam";
    Lam.Result result = Lam.run("test", sheet, "--format=gradescope", "--submissions", "a", "b");
    assertTrue(result.expect(2).err().contains("one submission"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0.5", "1,5", "many", "2 3", "1000001", "99999999999999999999"})
  void pointsAreAWholeNumber(String points) {
    Lam.Result result =
        Lam.run("test", "-e", "test a worth " + points + ": 1 == 1\ntest b: I == I");
    assertTrue(result.expect(1).out().contains("whole number of points"), result.out());
    assertTrue(result.out().contains("1 passed, 1 error"), result.out());
  }

  @Test
  void worthIsStillAName() {
    assertEquals("2", Lam.run("-e", "test a worth = worth\ntest 1 2", "--as=nat").line());
  }

  /** Runs the manual's script, in a folder that stands for Gradescope's. */
  @Test
  @Tag("slow")
  void theManualsAutograderMarksASubmissionOrItsAbsence() throws IOException {
    String script =
        Pattern.compile("(?s)```sh\n(#!.*?)```")
            .matcher(Files.readString(Lam.ROOT.resolve("docs/teaching.md")))
            .results()
            .toList()
            .getLast()
            .group(1)
            .replace("/autograder", folder.toString());
    Files.createSymbolicLink(folder.resolve("lam"), Lam.ROOT.resolve("native/target/lam"));
    Files.createSymbolicLink(folder.resolve("source"), Lam.ROOT.resolve("examples/marking"));
    Path submission = Files.createDirectory(folder.resolve("submission"));
    Path results = Files.createDirectory(folder.resolve("results")).resolve("results.json");

    Lam.finish(new ProcessBuilder("bash", "-c", script), new byte[0]).expect(0);
    JsonNode missing = Lam.parse(Files.readString(results));
    assertEquals(0, missing.get("score").asInt());
    assertTrue(missing.at("/tests/0/output").asText().contains("cannot read answers.lam"));

    Files.copy(folder.resolve("source/wrong.lam"), submission.resolve("answers.lam"));
    Lam.finish(new ProcessBuilder("bash", "-c", script), new byte[0]).expect(0);
    assertEquals(3, Lam.parse(Files.readString(results)).get("score").asInt());
  }
}
