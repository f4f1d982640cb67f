package lam.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import lam.tests.support.Tree;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Results in the user's names, {@code --watch}, and messages that lead to a mistake. */
class DebuggingTest {
  private static final String TREES =
      """
      Leaf = \\leaf node.leaf
      Node l v r = \\leaf node.node l v r
      fact n = iszero n (\\u.1) (\\u.mul n (fact (pred n))) I
      even n = iszero n (\\u.true) (\\u.odd (pred n)) I
      odd n = iszero n (\\u.false) (\\u.even (pred n)) I
      total = foldr add 0
      grow v = Node Leaf v Leaf
      """;

  private static Lam.Result run(String term, String options) {
    Stream<String> given = Stream.of(options.split(" ")).filter(it -> !it.isEmpty());
    return Lam.run(Stream.concat(Stream.of("-e", TREES + term), given).toArray(String[]::new));
  }

  private static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> part + " is not in\n" + text);
    }
  }

  @Test
  void theNamedResultStandsBesideTheRawOne() {
    String raw = "λleaf.λnode.node (λleaf.λnode.leaf) (λf.λx.f x) (λleaf.λnode.leaf)";
    assertEquals(raw + "\n-- Node Leaf 1 Leaf\n", run("grow 1", "--no-cost").out());
    JsonNode json = run("grow 1", "--format json").json();
    assertEquals(raw.replace('λ', '\\'), json.get("result").asText());
    assertEquals("Node Leaf 1 Leaf", json.get("named").asText());
    assertHas(run("[grow 1, Leaf]", "--as list").out(), "]\n-- [Node Leaf 1 Leaf, Leaf]\n");
    try (Context context = Context.create("lam")) {
      Value tree = context.eval("lam", TREES + "grow 1");
      assertEquals(raw + "  -- Node Leaf 1 Leaf", tree.toString());
      assertEquals("Node Leaf 1 Leaf", tree.getMember("named").asString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fact 2 | fact --machine by-value | fact 2; fact 1; fact 0",
        // By name, mul 2 runs its argument twice.
        "fact 2 | fact --as nat | fact 2; fact 1; fact 0; fact 1; fact 0",
        "fact 2 | fact --as nat --share | fact 2; fact 1; fact 0; fact 1; fact 0",
        "even 2 | even,odd | even 2; odd 1; even 0",
        "even 2 | odd --machine by-value | odd 1",
        "total [1, add 1 1] | total --as nat | total [1, 2]",
        "grow (add 1 2) 1 2 | Node | Node Leaf 3 Leaf",
        "let twice f x = f (f x) in twice (mul 2) 3 | twice | twice (mul 2) 3",
        "let first a b = a in first \"hi\" omega | first | first \"hi\" omega",
        "let first a b = a in first fact (grow 2) | first | first fact (Node Leaf 2 Leaf)",
        "\\x.grow x | grow --normalize | grow _1",
      })
  void callsAreShownAndNoFigureChanges(String term, String options, String calls) {
    Lam.Result watched = run(term, "--format json --watch " + options).expect(0);
    assertEquals(List.of(calls.split("; ")), watched.err().lines().toList());
    assertEquals(
        run(term, "--format json" + options.replaceFirst("\\S+", "")).out(), watched.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--split", "--machine=by-value", "--normalize"})
  void watchingChangesNoReportOfAnyTerm(String option) {
    var lines = new StringBuilder("id x = x\n");
    Tree.random(7, 150).forEach(tree -> lines.append("id (" + tree.source() + ") id\n"));
    List<String> plain = List.of("-", "--lines", "--max-steps", "300", option);
    Lam.Result watched =
        Lam.feed(lines.toString(), Lam.concat(plain, "--watch", "id").toArray(String[]::new));
    assertHas(watched.err(), "id ");
    assertEquals(Lam.feed(lines.toString(), plain.toArray(String[]::new)).out(), watched.out());
  }

  @Test
  void watchingReadsNoInput() {
    Lam.Result watched =
        Lam.feed("ab", "examples/reverse.lam", "--io", "bytes", "--no-cost", "--watch", "onto");
    assertEquals("ba", watched.out());
    assertEquals("onto nil …\nonto \"a\" …\nonto \"ba\" …\n", watched.err());
  }

  @Test
  void stepsTracesAndThePromptHaveTheNames() {
    assertHas(
        Lam.run("steps", "-e", "f = \\x.x f; f \"a\" [1, 2]", "--max-steps", "5").out(),
        "⟦(λx.x f) \"a\"⟧ [1, 2]");
    assertHas(Lam.run("steps", "-e", TREES + "grow 1").out(), "  -- Node Leaf 1 Leaf\n");
    assertHas(
        Lam.run("trace", "-e", TREES + "K (grow \"ab\") [1, 2]").out(), "grow \"ab\"", "[1, 2]");
    Lam.Result prompt =
        Lam.feed(
            TREES.replaceAll("(?m)^(even|odd).*\n", "")
                + ":watch grow\ngrow 1\n:watch\ngrow 2\nit\n",
            "repl");
    assertEquals("grow 1\n", prompt.err());
    assertEquals(2, prompt.out().lines().filter(it -> it.endsWith("-- Node Leaf 2 Leaf")).count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "expand", "bound"})
  void rowsNameTheirLines(String command) {
    List<JsonNode> rows = Lam.feed("a = I\n\na a\n(\nK\n", command, "-", "--lines").jsonLines();
    assertEquals(List.of(3, 4, 5), rows.stream().map(row -> row.get("line").asInt()).toList());
  }

  @Test
  void aCertificateHasNoLineButItsVerdictHas() {
    String certificates = Lam.feed("I I\nomega\n", "type", "-", "--lines").out();
    assertFalse(certificates.lines().findFirst().orElseThrow().contains("\"line\""));
    assertHas(certificates, "\n{\"line\": 2, ");
    assertHas(
        Lam.feed("\n" + certificates, "check", "-", "--lines").out(),
        "{\"line\": 2, \"valid\": true");
  }

  @Test
  void whatCannotBeWatchedIsRefused() {
    assertHas(run("fact 1", "--watch fcat").expect(2).err(), "did you mean 'fact'?");
    assertHas(run("fact 1", "--watch fact --machine kam").expect(2).err(), "--watch");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[1, grow 2] | list:nat | element 2 of the result is not a Church numeral: Node Leaf 2 Leaf | -e:7:10",
        "cons 1 (add 1 2) | list | what follows element 1 of the result is not a list: 3 | -e:8:",
        "I (grow 0) | bool | the result is not a boolean: Node Leaf 0 Leaf | -e:7:10",
      })
  void aWrongShapeIsShownWithItsMaker(String term, String shape, String message, String place) {
    assertHas(run(term, "--as " + shape).expect(1).err(), message + "\n", "--> " + place);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\l.cons true 3                                      | bits  | 3
          \\l.cons 5 nil                                       | bits  | 5
          \\l.cons (\\x y.x) (succ 2)                          | bits  | succ 2
          \\l.cons (\\x y.x) I                                 | bits  | cons (\\x y.x) I
          \\l z.z (\\x y.x) nil I                              | bits  | z.z (\\x y.x) nil I
          cp = \\l.l (\\h t u.cons h (cp t)) (\\q.q); cp       | bits  | \\q.q
          \\l.cons (head l) (cons (take 7 (head l)) nil)       | bytes | take 7 (head l)
          \\l.cons (cons (\\x y.x) (head l)) nil               | bytes | head l
          \\l.400000 (cons true) (cons (\\q.q) nil)            | bits  | \\q.q
          """)
  void malformedOutputIsPlacedAtTheCodeThatMadeIt(String source, String io, String code) {
    String said = Lam.feed("0110", "-e", source, "--io", io).expect(1).err();
    int column = source.lastIndexOf(code) + 1;
    assertTrue(
        said.contains("--> -e:1:" + column + "\n")
            || said.contains("--> -e:1:" + (column - 1) + "\n"),
        said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(negate y) | (negat y) | --no-cost | did you mean 'negate'?",
        "number s k)) | factor s k)) | --no-cost | each round calls 'factor' again",
        "x.more x s) | x.more s x) | --no-cost | ,more,",
        "(bsub xsize ysize) | (bsub ysize xsize) | --watch=bsub | bsub (binary 6) (binary 9)",
      })
  void aMistakeInTheCalculatorIsNamed(
      String right, String wrong, String option, String message, @TempDir Path folder)
      throws IOException {
    String source = Files.readString(Lam.ROOT.resolve("examples/calculator.lam"));
    Path copy = Files.writeString(folder.resolve("copy.lam"), source.replace(right, wrong));
    assertHas(
        Lam.run(copy.toString(), "--input", "\"9-2*3\"", "--as", "string", option).err(), message);
  }
}
