package lam.tests.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import lam.tests.support.ValueOracle;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The same figures in code that Graal has compiled. A failure or a slow path in it is an error. */
@Tag("slow")
class CompiledTest {
  private static final List<String> FORCED =
      List.of(
          "-",
          "--lines",
          Lam.WITHOUT_C2,
          "--vm.ea:lam...",
          "--experimental-options",
          "--lam.CompileThreshold=0",
          // The engine pauses after 16 times so many transitions, and the longest lap must fit.
          "--lam.Eager=16",
          "--engine.BackgroundCompilation=false",
          "--engine.MultiTier=false",
          "--engine.TraceCompilation",
          "--engine.CompilationFailureAction=ExitVM",
          "--compiler.TreatPerformanceWarningsAsErrors=all",
          "--no-cycle-check");

  /** A short term is run again and again, until its last run is in compiled code. */
  private static List<JsonNode> compiled(List<Tree> terms, String... options) {
    ProcessBuilder launcher = Lam.launcher(Lam.concat(FORCED, options).toArray(String[]::new));
    Lam.Result result = Lam.finish(launcher, Oracle.lines(terms).getBytes(UTF_8));
    assertFalse(
        result.err().contains("opt fail") || result.err().contains("perf warn"), result.err());
    for (int line = 1; line <= terms.size(); line++) {
      String compiled = "(?s).*opt done[^\n]* around <stdin>:" + line + ":.*";
      assertTrue(result.err().matches(compiled), "line " + line + "\n" + result.err());
    }
    assertEquals(terms.size(), result.jsonLines().size(), result.err());
    return result.jsonLines();
  }

  /** A shorter run may be one lap from start to end, which leaves nothing to compile. */
  private static boolean hasSeveralLaps(Tree term) {
    return new Oracle(term, 3000) instanceof Oracle run && run.halted() && run.kinds.size() > 200;
  }

  @Test
  void vectorsAndRandomTerms() {
    Stream<Tree> vectors =
        Lam.vectors().stream()
            .map(it -> "(" + it.get("program").asText() + ") (" + it.get("input").asText() + ")")
            .map(Tree::parse)
            .filter(CompiledTest::hasSeveralLaps);
    Stream<Tree> iterated =
        Tree.random(6, 1000).stream()
            .map(it -> EngineTest.withNumerals("(#40) (" + it.source() + ") (\\i.i)"))
            .filter(CompiledTest::hasSeveralLaps)
            .limit(10);
    List<Tree> terms = Stream.concat(vectors, iterated).toList();
    assertEquals(16, terms.size());
    List<JsonNode> reports = compiled(terms, "--repeat=60", "--no-share");
    for (int i = 0; i < terms.size(); i++) {
      new Oracle(terms.get(i), Integer.MAX_VALUE).assertFigures(reports.get(i));
    }
  }

  @Test
  void stepLimitsInsideCompiledCode() {
    List<Tree> endless =
        Tree.random(7, 3000).stream()
            .filter(
                term ->
                    new Oracle(term, 300) instanceof Oracle run
                        && !run.halted()
                        && run.space().intValue() < 40)
            .limit(4)
            .toList();
    List<JsonNode> reports = compiled(endless, "--max-steps=2999", "--repeat=5", "--no-share");
    for (int i = 0; i < endless.size(); i++) {
      new Oracle(endless.get(i), 2999).assertFigures(reports.get(i));
    }
  }

  @Test
  void sizesCross64BitsInsideCompiledCode() {
    Tree term = RandomTermsTest.DOUBLING;
    var whole = new Oracle(term, Integer.MAX_VALUE);
    assertTrue(whole.space().bitLength() > 128);
    whole.assertFigures(compiled(List.of(term), "--repeat=8", "--no-share").getFirst());
    BigInteger limit = BigInteger.TWO.pow(40);
    int within = (int) whole.sizes.stream().takeWhile(size -> size.compareTo(limit) <= 0).count();
    new Oracle(term, within)
        .assertFigures(
            compiled(List.of(term), "--repeat=12", "--no-share", "--max-space=" + limit)
                .getFirst());
  }

  /** Laps then end at shared code, and at the floor of a run that is being recorded. */
  @Test
  void compiledCodeWithinRecordedRuns() {
    List<Tree> terms =
        Stream.of(
                "(#4) (#4) (\\b.\\t.\\f.b f t) (\\x.\\y.x)",
                "(#3) (#7) (\\k.\\x.k x) (\\i.i) (\\j.j)")
            .map(it -> EngineTest.withNumerals("(\\r.r r r (r r)) (" + it + ")"))
            .toList();
    List<JsonNode> reports = compiled(terms, "--repeat=40");
    for (int i = 0; i < terms.size(); i++) {
      new Oracle(terms.get(i), Integer.MAX_VALUE).assertFigures(reports.get(i));
    }
  }

  @Test
  void splitSpace() {
    Tree term = GeneratedTest.multiplying(2, 30);
    new Oracle(term, Integer.MAX_VALUE)
        .assertFigures(compiled(List.of(term), "--repeat=12", "--no-share", "--split").getFirst());
  }

  @Test
  void callByValue() {
    List<Tree> terms = ByValueEngineTest.RECURSIVE;
    List<JsonNode> reports = compiled(terms, "--repeat=8", "--machine=by-value");
    for (int i = 0; i < terms.size(); i++) {
      new ValueOracle(terms.get(i), 100_000).assertFigures(reports.get(i));
    }
  }

  /** An unmeasured run reports no counts, so the step limit shows how many transitions it made. */
  @Test
  void unmeasuredRunsCountTheSame() {
    Tree term = RandomTermsTest.DOUBLING;
    int length = new Oracle(term, Integer.MAX_VALUE).kinds.size();
    JsonNode whole = unmeasured(term, length);
    assertEquals("\\i.i", whole.get("result").asText());
    assertFalse(whole.has("space"));
    assertEquals("limit", unmeasured(term, length - 1).get("outcome").asText());
  }

  private static JsonNode unmeasured(Tree term, int maxSteps) {
    return compiled(
            List.of(term), "--repeat=8", "--no-cost", "--no-share", "--max-steps=" + maxSteps)
        .getFirst();
  }

  @Test
  void theRuntimeIsNamed() {
    assertTrue(Lam.spawn("--version").line().contains("GraalVM CE"));
    Lam.Result interpreted = Lam.spawn("-e", "I I", "--vm.XX:-EnableJVMCI").expect(0);
    assertEquals("", interpreted.err());
    assertTrue(Lam.spawn("--version", "--vm.XX:-EnableJVMCI").line().contains("Interpreted"));
  }
}
