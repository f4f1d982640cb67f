package lam.tests.claims;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What tests come to, and how they stand among a file's other items. */
class ClaimsTest {
  @TestFactory
  Stream<DynamicTest> eachTestGetsWhatItsCommentSays() throws IOException {
    Stream.Builder<DynamicTest> checks = Stream.builder();
    for (String name : List.of("claims.lam", "reductions.lam", "elsa.lc")) {
      String file = "tests/data/claims/" + name;
      List<String> lines = Files.readAllLines(Lam.ROOT.resolve(file));
      List<JsonNode> rows =
          Lam.run("test", file, "--format=json", "--max-steps=3e6").expect(1).jsonLines();
      assertEquals(
          lines.stream().filter(it -> it.matches("(test|eval|conf) .*")).count(), rows.size());
      for (JsonNode row : rows) {
        String[] expected = lines.get(row.get("line").asInt() - 2).substring(3).split(": ", 2);
        String message = row.get("message").asText().replaceAll("\\s+", " ");
        checks.add(
            DynamicTest.dynamicTest(
                name + ": " + row.get("name").asText(),
                () -> {
                  assertEquals(expected[0], row.get("status").asText(), row::toString);
                  assertTrue(
                      expected.length == 1
                          ? message.isEmpty()
                          : message.contains(expected[1].replace('λ', '\\')),
                      row::toString);
                }));
      }
    }
    return checks.build();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nat", "list", "binary", "text"})
  void theLibraryPassesItsTests(String module) {
    Lam.Result result = Lam.run("test", "tests/data/std/" + module + ".lam").expect(0);
    assertTrue(result.out().matches("(?s).*\\b(\\d\\d+) tests: \\1 passed\n"), result.out());
    assertEquals("", result.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "test x = x⏎eval = test⏎conf y z = y⏎asks := conf⏎test eval asks 1 2 | 1",
        "test x := x⏎test 2 | 2",
        "(lambda⏎test x: x) 0 3 | 3",
        "== = add⏎=*> = 1⏎(==) (=*>) 1 | 2",
        "> = I⏎b = I⏎f =b> 4⏎f | 4",
        "test a: unknown == 1⏎f = 5⏎eval b: f⏎  =b> g⏎asks: h⏎f⏎test c: 1 == 2 | 5"
      })
  void otherCommandsSkipTestsAndTheirWordsAreNames(String source, int value) {
    Lam.Result result = Lam.feed(source.replace('⏎', '\n'), "-", "--as=nat", "--format=json");
    assertEquals(value, result.expect(0).json().get("value").asInt());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "f = I | 0 | no tests",
        "f = (I | 1 | never closed",
        "f = \\x.y | 1 | 'y' is not bound",
        "f = I⏎f nosuch | 1 | 'nosuch' is not bound",
        "f = )⏎test a: 1 == 1 | 1 | 2 tests: 1 passed, 1 error",
        "f = (I⏎test a: 1 == 1 | 1 | 2 tests: 1 passed, 1 error",
        "import \"missing.lam\"⏎test a: gone /= 1 | 1 | a: cannot import",
        "test: 1 == 1 | 1 | has no name",
        "I⏎test a: 1 == 1⏎K | 1 | only tests may follow",
        "test a: (λxy.yx) a f == f a | 0 | 1 passed"
      })
  void aFileIsCheckedAsAWhole(String source, int status, String words) {
    String out = Lam.feed(source.replace('⏎', '\n'), "test", "-").expect(status).out();
    assertTrue(out.contains(words), out);
  }

  @Test
  void aMistypedNameThatMakesATestPassGetsAWarning() {
    String err = Lam.run("test", "-e", "test a: sucx 1 /= 1").expect(0).err();
    assertTrue(err.contains("did you mean 'succ'"), err);
  }

  @Test
  void optionsChooseTestsAndEquality() {
    String source = "test one: \\x.f x == f\ntest two: 1 == 1\ntest three: 1 == 2";
    assertEquals("1 test: 1 passed", Lam.run("test", "-e", source, "--filter=tw").line());
    Lam.run("test", "-e", source, "--filter=o").expect(1);
    assertEquals("2 tests: 2 passed", Lam.run("test", "-e", source, "--filter=o", "--eta").line());
    Lam.run("test", "-e", source, "--filter=four").expect(2);
  }

  @Test
  void theReplRunsTestsAndRemembersThem() {
    String entries =
        """
        f = 1
        :test add f f == 2
        :test I f =n> 2
        test kept: f == 2
        f = 2
        :load tests/data/std/nat.lam
        :test
        :test examples/cure.lam
        """;
    List<String> summaries =
        Lam.feed(entries, "repl")
            .out()
            .lines()
            .filter(it -> it.matches("(\\d+|no) test.*"))
            .toList();
    assertEquals(
        List.of("1 test: 1 passed", "1 test: 1 failed", "1 test: 1 failed"),
        summaries.subList(0, 3));
    assertTrue(summaries.get(3).matches("(\\d\\d+) tests: \\1 passed"), summaries::toString);
    assertEquals("no tests", summaries.get(4));
  }

  @Test
  void aMistypedCommandIsNamedAsOne() {
    for (var result : List.of(Lam.run("tset"), Lam.run("tset", "examples/cure.lam"))) {
      assertTrue(result.expect(2).err().contains("did you mean test?"), result.err());
    }
  }

  @Test
  void lettersThatRunTogetherGetTheWarningOfEqual() {
    String test = "test t: λxy.xy == λx y.x y";
    assertTrue(Lam.run("test", "-e", test).expect(1).err().contains("'xy' is read as one name"));
    assertEquals("", Lam.run("test", "-e", test, "--from=letters").expect(0).err());
  }
}
