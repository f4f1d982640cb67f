package lam.tests.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Printed terms keep their names, capture nothing, and read back; also when they are very deep. */
class PrintingTest {
  private static final int DEEP = 1_000_000;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      (\\a.\\b.a b) b             | λb1.b b1
      (\\a.\\b.\\b1.a b b1) b     | λb2.λb1.b b2 b1
      \\x.(\\a.\\x.a x) x         | λx.λx1.x x1
      (\\a.\\b.b b) (\\b.b b)     | λb.b b
      \\x.\\x.x                   | λx.λx.x
      """)
  void namesAreKeptUnlessTheyCapture(String term, String normal) {
    assertEquals(normal, Lam.run("-e", term, "--normalize").line());
  }

  @Test
  void printedTermsReadBack() {
    List<Tree> terms = Tree.random(9, 500);
    List<String> once =
        Lam.feed(Oracle.lines(terms), "expand", "-", "--lines").jsonLines().stream()
            .map(it -> it.get("term").asText())
            .toList();
    assertEquals(
        terms.stream().map(Tree::nameless).toList(),
        once.stream().map(it -> Tree.parse(it).nameless()).toList());
    assertEquals(
        once,
        Lam.feed(String.join("\n", once), "expand", "-", "--lines").jsonLines().stream()
            .map(it -> it.get("term").asText())
            .toList());
  }

  @Test
  void asciiNamesStayApart() {
    assertEquals(
        "\\\\(#1 #0)",
        Tree.parse(Lam.run("-e", "\\α.\\u03b1.α u03b1", "--ascii").line()).nameless());
  }

  @Test
  void lambdaWorksInAnyLocale(@TempDir Path folder) throws IOException {
    ProcessBuilder launcher =
        Lam.launcher(
            Files.writeString(folder.resolve("a.lam"), "λé.é").toString(), "--input", "λß.ß");
    launcher.environment().putAll(Map.of("LANG", "C", "LC_ALL", "C"));
    assertEquals("λß.ß", Lam.finish(launcher, new byte[0]).line());
  }

  static Stream<Arguments> deepTerms() {
    return Stream.of(
        Arguments.of("binders", "λx.".repeat(DEEP) + "x"),
        Arguments.of("functions", "λx." + "x ".repeat(DEEP) + "x"),
        Arguments.of("arguments", "λx." + "x (".repeat(DEEP) + "x x" + ")".repeat(DEEP)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("deepTerms")
  void deepTermsAreReadRunAndPrinted(String direction, String term) {
    assertTrue(term.equals(Lam.feed("(\\y.y) (" + term + ")", "-").line()), direction);
    assertTrue(term.equals(Lam.feed(term, "-", "--normalize").line()), direction);
    String bits = Lam.feed(term, "expand", "-", "--to=blc").line();
    assertTrue(
        bits.equals(Lam.feed(bits, "expand", "-", "--from=blc", "--to=blc").line()), direction);
  }

  @ParameterizedTest
  @ValueSource(strings = {"space-kam", "kam", "reduce"})
  void deepRunsNeedNoHostStack(String machine) {
    for (String term :
        List.of("I ".repeat(DEEP + 1), "I (".repeat(DEEP) + "I" + ")".repeat(DEEP))) {
      assertEquals(
          DEEP,
          Lam.feed(term, "-", "--format=json", "--machine", machine)
              .expect(0)
              .json()
              .get("beta")
              .asInt());
    }
  }

  @Test
  void deepDerivationsNeedNoHostStack() {
    String term = "I ".repeat(20_000) + "(" + "I (".repeat(20_000) + "I" + ")".repeat(20_001);
    String certificate = Lam.feed(term, "type", "-", "--format=json", "--at=30000").expect(0).out();
    assertEquals(
        90_000,
        Lam.feed(certificate, "check", "-", "--format=json")
            .expect(0)
            .json()
            .get("transitions")
            .asInt());
    assertTrue(Lam.feed(term, "type", "-").expect(0).out().contains("folded"));
  }
}
