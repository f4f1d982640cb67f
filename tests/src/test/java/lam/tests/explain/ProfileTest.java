package lam.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code lam profile}. */
class ProfileTest {
  private static BigInteger sum(JsonNode rows, String key) {
    return rows.valueStream()
        .map(row -> Lam.figure(row.get(key)))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static void assertAddsUp(JsonNode profile) {
    assertEquals(Lam.figure(profile.get("space")), sum(profile.get("holders"), "closures"));
    assertEquals(
        Lam.figure(profile.get("transitions")), sum(profile.get("definitions"), "transitions"));
  }

  @Test
  void thePapersPeak() {
    JsonNode profile = Lam.run("profile", "examples/paper.lam", "--format=json").expect(0).json();
    assertEquals(5, profile.get("peak_at").asInt());
    assertEquals(
        List.of("examples/paper.lam:2:27 3", "examples/paper.lam:2:17 1"),
        profile
            .get("holders")
            .valueStream()
            .map(it -> it.get("location").asText() + " " + it.get("closures"))
            .toList());
  }

  @Test
  void randomRunsAddUp() {
    List<Tree> terms = Tree.random(16, 300);
    List<JsonNode> profiles =
        Lam.feed(
                Oracle.lines(terms),
                "profile",
                "-",
                "--lines",
                "--max-steps=200",
                "--no-cycle-check")
            .jsonLines();
    for (int i = 0; i < terms.size(); i++) {
      var run = new Oracle(terms.get(i), 200);
      run.assertFigures(profiles.get(i));
      assertEquals(run.sizes.indexOf(run.space()), profiles.get(i).get("peak_at").asInt());
      assertAddsUp(profiles.get(i));
    }
  }

  @Test
  void hugeSizesAndInputAddUp() {
    assertAddsUp(
        Lam.run("profile", "-e", "3000 (\\k x.(\\y.k (\\z.z x y)) x) (\\x.I) I", "--format=json")
            .expect(0)
            .json());
    Lam.Result reversed =
        Lam.feed("stressed", "profile", "examples/reverse.lam", "--io=bytes", "--format=json")
            .expect(0);
    assertEquals("desserts", reversed.out());
    assertAddsUp(Lam.parse(reversed.err()));
  }

  @Test
  void theLeakIsNamed() {
    JsonNode profile =
        Lam.run("profile", "examples/leak.lam", "--input", "scott 1000", "--format=json").json();
    assertEquals("not even", profile.at("/holders/0/term").asText());
    assertEquals("even", profile.at("/keepers/1/variable").asText());
  }

  @Test
  void csvKeepsTextAsText(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a,\"b\".lam"), "I (\\x.x)");
    assertTrue(
        Lam.run("profile", file.toString(), "--format=csv")
            .expect(0)
            .out()
            .contains("a,\"\"b\"\".lam:1:4\""));
    assertTrue(Lam.run("profile", "-e", "I (\\x.x)", "--format=csv").out().contains("'-e:1:4"));
  }
}
