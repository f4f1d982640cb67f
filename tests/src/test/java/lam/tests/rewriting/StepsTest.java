package lam.tests.rewriting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import lam.launcher.Invocation;
import lam.launcher.console.Console;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import lam.tests.support.Tree.Abs;
import lam.tests.support.Tree.Call;
import lam.tests.support.Tree.Name;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code lam steps}, against strategies that are written as their definitions read. */
class StepsTest {
  private static final int LIMIT = 12;

  /** Terms whose free variables have the names of binders, so that steps must rename. */
  static List<Tree> open(long seed, int count) {
    var random = new Random(seed);
    return Stream.generate(
            () ->
                Tree.random(
                    random,
                    6 + random.nextInt(24),
                    List.of("a", "b").subList(0, random.nextInt(3))))
        .filter(term -> term.reduce() != null || eta(term) != null)
        .limit(count)
        .toList();
  }

  private static Tree step(String strategy, Tree term) {
    boolean weak = strategy.equals("name") || strategy.equals("value");
    if (term instanceof Abs(String x, Tree body)) {
      return !weak && step(strategy, body) instanceof Tree next ? new Abs(x, next) : null;
    }
    if (!(term instanceof Call(Tree function, Tree argument))) {
      return null;
    }
    Tree here = function instanceof Abs(String x, Tree body) ? body.with(x, argument) : null;
    Tree left = step(strategy, function) instanceof Tree next ? new Call(next, argument) : null;
    Tree right = step(strategy, argument) instanceof Tree next ? new Call(function, next) : null;
    Stream<Tree> inOrder =
        switch (strategy) {
          case "normal" -> Stream.of(here, left, right);
          case "applicative" -> Stream.of(left, right, here);
          case "value" -> Stream.of(left, right, argument instanceof Call ? null : here);
          default -> Stream.of(here, left);
        };
    return inOrder.filter(it -> it != null).findFirst().orElse(null);
  }

  static Tree eta(Tree term) {
    return switch (term) {
      case Name _ -> null;
      case Abs(String x, Call(Tree f, Name(String y))) when x.equals(y) && !f.free().contains(x) ->
          f;
      case Abs(String x, Tree body) -> eta(body) instanceof Tree next ? new Abs(x, next) : null;
      case Call(Tree f, Tree a) ->
          eta(f) instanceof Tree next
              ? new Call(next, a)
              : eta(a) instanceof Tree next ? new Call(f, next) : null;
    };
  }

  static String nameless(JsonNode printed) {
    return Tree.parse(printed.asText()).nameless();
  }

  private static Lam.Result steps(String term, String... options) {
    return Lam.feed(term, Lam.concat(List.of("steps", "-"), options).toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"normal", "applicative", "head", "name", "value"})
  void eachStrategyAgreesStepByStep(String strategy) {
    for (Tree first : open(strategy.hashCode(), 60)) {
      Lam.Result result =
          steps(
              first.source(),
              "--strategy",
              strategy,
              "--eta",
              "--max-steps=" + LIMIT,
              "--format=json");
      List<JsonNode> lines = result.jsonLines();
      var seen = new ArrayList<String>();
      for (Tree term = first; ; ) {
        JsonNode line = lines.get(seen.size());
        boolean normal = term.reduce() == null;
        Tree next = normal ? eta(term) : step(strategy, term);
        boolean last = next == null || seen.size() == LIMIT || seen.contains(term.nameless());
        assertEquals(seen.size(), line.get("step").asInt());
        assertEquals(term.nameless(), nameless(line.get("term")), first::source);
        assertEquals(
            last ? null : normal ? "eta" : "beta", line.get("rule").textValue(), first::source);
        seen.add(term.nameless());
        if (last) {
          result.expect(next == null ? 0 : 3);
          break;
        }
        term = next;
      }
      assertEquals(seen.size(), lines.size());
    }
  }

  @Test
  void normalOrderEndsWhereNormalizeDoesAfterAsManySteps() {
    List<Tree> terms = open(7, 60);
    List<JsonNode> reports =
        Lam.feed(Oracle.lines(terms), "--lines", "--normalize", "--eta", "--max-steps=300")
            .jsonLines();
    int halted = 0;
    for (int i = 0; i < terms.size(); i++) {
      JsonNode report = reports.get(i);
      if (report.has("normal_order_beta")) {
        List<JsonNode> lines =
            steps(terms.get(i).source(), "--eta", "--format=json").expect(0).jsonLines();
        long beta = lines.stream().filter(it -> it.get("rule").asText().equals("beta")).count();
        assertEquals(report.get("normal_order_beta").asLong(), beta);
        assertEquals(nameless(report.get("result")), nameless(lines.getLast().get("term")));
        halted++;
      }
    }
    assertTrue(halted > 40);
  }

  @Test
  void eachLineOfTextReadsBackAsItsStep() {
    for (Tree term : open(11, 25)) {
      List<JsonNode> expected = steps(term.source(), "--max-steps=6", "--format=json").jsonLines();
      int step = 0;
      for (String line :
          steps(term.source(), "--max-steps=6", "--full").out().split("\n\n")[0].split("\n")) {
        step =
            line.substring(0, 3).isBlank() ? step : Integer.parseInt(line.substring(0, 3).strip());
        String text = line.substring(8).replaceFirst("  -- .*", "");
        assertEquals(step < expected.size() - 1, text.contains("["), line);
        assertEquals(
            nameless(expected.get(step).get("term")),
            Tree.parse(text.replace('[', '(').replace(']', ')')).nameless());
      }
    }
  }

  @Test
  void namesStayUntilAStepLooksInsideAndBindersUntilTheyWouldCapture() {
    assertEquals(
        """
          0     ⟦cons nil⟧ false
             =  ⟦(λa.λb.λz.z a b) nil⟧ false
          1  →β ⟦(λb.λz.z nil b) false⟧
          2  →β λz.z nil false

        normal form after 2 β steps
        """,
        steps("cons nil false").expect(0).out());
    assertEquals(
        """
          0         \\y.[(\\x.y1 (\\y.x) (\\y.y)) y]
             =alpha \\y.[(\\x.y1 (\\y2.x) (\\y.y)) y]
          1  ->     \\y.y1 (\\y2.y) (\\y.y)

        normal form after 1 beta step
        """,
        steps("\\y.(\\x.y1 (\\y.x) (\\y.y)) y", "--ascii").expect(0).out());
    assertTrue(steps("succ 41").out().matches("(?s)  0     \\[succ 41].*  -- 42\n.*"));
  }

  @Test
  void aTerminalGetsColourAndAFileDoesNot(@TempDir Path folder) throws IOException {
    var out = new ByteArrayOutputStream();
    var terminal = new Console.Terminals(false, true, false, 80);
    for (String file : List.of("-", "steps.txt")) {
      var console = new Console(InputStream.nullInputStream(), out, out, folder, terminal);
      new Invocation(List.of("steps", "-e", "f ((\\x.x) y)", "-o", file), console)
          .execute(Context::newBuilder);
    }
    boolean plain =
        !System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
            || "dumb".equals(System.getenv("TERM"));
    assertTrue(
        out.toString(StandardCharsets.UTF_8)
            .contains(plain ? "f [(λx.x) y]" : "f (\u001b[4;36m(λx.x) y\u001b[0m)"));
    assertTrue(Files.readString(folder.resolve("steps.txt")).contains("f [(λx.x) y]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(\\x.x x x) (\\x.x x x) | --ascii          | 1001 | the step limit of 1000",
        "omega                   | --ascii          | 2    | step 1 has the term of step 0",
        "Y I                     | --ascii          | 5    | step 4 has the term of step 2",
        "omega                   | --no-cycle-check | 1001 | the step limit of 1000",
        "4000 I x                | --strategy=name  | 1001 | the step limit of 1000",
        "4000 4000               | --ascii          | 1    | the limit of 10000000 constructors"
      })
  void itStopsAndSaysWhy(String term, String option, int terms, String why) {
    Lam.Result result = steps(term, option).expect(3);
    assertEquals(terms, result.out().lines().filter(it -> it.matches(" *\\d.*")).count());
    assertTrue(result.err().contains(why), result.err());
    assertTrue(result.out().lines().allMatch(it -> it.length() < 400));
  }

  @Test
  void deepTermsNeedNoHostStackAndShowTheirRedex() {
    int depth = 100_000;
    String deep = "\\f.".repeat(depth) + "f (".repeat(depth) + "(\\x y.x y) f" + ")".repeat(depth);
    List<String> lines = steps(deep, "--eta").expect(0).out().lines().toList();
    assertTrue(
        lines.getFirst().matches("  0     … \\(.*f \\[\\(λx.λy.x y\\) f]\\)+ …"), lines::getFirst);
    assertEquals("normal form after 1 β step and 1 η step", lines.getLast());
    String huge = "a = \\x.x x; " + "b = a a a a; a = b b b b; ".repeat(10) + "a";
    assertTrue(steps(huge).expect(3).err().contains("more than the limit of 10000000"));
  }

  @Test
  void aLongApplicationShowsItsHeadAndOneEllipsis() {
    String last = Lam.run("steps", "-e", "f" + " a".repeat(500)).out().lines().toList().getFirst();
    assertTrue(last.matches(" +0 +f( a)+ …"), last);
  }

  @Test
  void latexUnderlinesTheRedexAndCompiles(@TempDir Path folder) throws IOException {
    String term = "(\\x_1 y %.x_1 y (%) é' (\\α.a_b α)) y (pred (succ 30))";
    String latex = steps(term, "--eta", "--format=latex").expect(0).out();
    assertTrue(
        latex.contains("\\begin{align*}") && latex.contains("\\underline{(\\lambda "), latex);
    assertTrue(latex.contains("=_\\alpha") && latex.contains("\\to_\\eta"), latex);
    Lam.requireProgram("pdflatex");
    Files.writeString(folder.resolve("steps.tex"), latex);
    var pdflatex = new ProcessBuilder("pdflatex", "-halt-on-error", "steps.tex");
    Lam.Result result = Lam.finish(pdflatex.directory(folder.toFile()), new byte[0]);
    assertEquals(0, result.status(), result::out);
    assertFalse(result.out().contains("Missing character"));
  }

  @Test
  void traceSendsOpenTermsAndNormalFormsHere() {
    for (String term : List.of("x y", "\\list.lsit", "succ zeroo")) {
      assertTrue(Lam.run("trace", "-e", term).expect(1).err().contains("steps"), term);
    }
    assertTrue(Lam.run("trace", "-e", "I", "--normalize").expect(2).err().contains("lam steps"));
  }
}
