package lam.tests.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fused engine against the tests' own machine, with thresholds so low that tiny terms are
 * fused, shared and surveyed, and lose their memos in mid-run.
 */
public class EngineTest {
  private static final Map<List<Object>, Oracle> RUNS = new HashMap<>();

  /** Programs that repeat work, with their numerals written out. */
  private static final List<Tree> REPEATING =
      Stream.of(
              "(\\a.(\\b.(\\c.(\\d.d d) (c c)) (b b)) (a a)) ((\\x.x) (\\y.y))",
              "(\\n.(\\m.m (m (\\i.i)) (\\j.j)) (n n)) (#3)",
              "(\\n.n (\\b.\\t.\\f.b f t) (\\x.\\y.x) (\\p.p) (\\q.\\r.q)) ((#3) (#4))",
              "(\\n.(\\p.n (\\k.p k (\\u.u)) (p (\\v.v) (\\w.w))) ((\\z.z) (\\a.\\b.b a))) ((#2) (#9))",
              "(\\n.n (\\k.\\a.\\b.\\c.\\d.\\e.k b c d e (\\z.z a b c d e)) (\\a.\\b.\\c.\\d.\\e.e) (\\f.f) (\\g.g)"
                  + " (\\h.h) (\\i.i) (\\j.j) (\\a.\\b.\\c.\\d.\\e.\\s.s)) (#90)")
          .map(EngineTest::withNumerals)
          .toList();

  public static Tree withNumerals(String source) {
    return Tree.parse(
        Pattern.compile("#(\\d+)")
            .matcher(source)
            .replaceAll(
                it ->
                    RandomTermsTest.numeral(Integer.parseInt(it.group(1))).replace("\\", "\\\\")));
  }

  private static List<Tree> terms(long seed, int count) {
    return Stream.of(Tree.random(seed, count), REPEATING, List.of(RandomTermsTest.DOUBLING))
        .flatMap(List::stream)
        .toList();
  }

  static List<JsonNode> run(List<Tree> terms, String options) {
    String line = "- --lines --experimental-options " + options;
    List<JsonNode> reports = Lam.feed(Oracle.lines(terms), line.split(" ")).jsonLines();
    assertEquals(terms.size(), reports.size());
    return reports;
  }

  /** Every way of running is held against the same runs. */
  private static Oracle oracle(Tree term, int steps) {
    return RUNS.computeIfAbsent(List.of(term, steps), _ -> new Oracle(term, steps));
  }

  /**
   * Each tree is generated as soon as it has run, and again as it grows. The run waits for that.
   */
  static final String GENERATED = " --lam.Tune=generateAfter=0";

  static Stream<String> ways() {
    return Stream.concat(
            Stream.of("1", "7", "40", "3 --no-share", "20 --no-share", "2 --share", "1000 --share"),
            Stream.of("9" + GENERATED, "30 --no-share" + GENERATED, "50 --share" + GENERATED))
        .flatMap(way -> Stream.of(way, way + " --split"))
        .map(way -> "--lam.Eager=" + way);
  }

  @ParameterizedTest
  @MethodSource("ways")
  void stepLimitsFallInsideLapsAndReplays(String way) {
    List<Tree> terms = terms(11, 120);
    for (int steps : new int[] {9, 61, 333, 2500}) {
      List<JsonNode> reports = run(terms, way + " --no-cycle-check --max-steps " + steps);
      for (int i = 0; i < terms.size(); i++) {
        Oracle oracle = oracle(terms.get(i), steps);
        oracle.assertFigures(reports.get(i));
        assertEquals(oracle.halted() ? "halted" : "limit", reports.get(i).get("outcome").asText());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("ways")
  void spaceLimitsFallInsideLapsAndReplays(String way) {
    List<Tree> terms = terms(12, 60);
    List<Oracle> runs = terms.stream().map(term -> oracle(term, 2500)).toList();
    for (int bits : new int[] {3, 5, 9, 45, 46, 47, 62, 63, 64, 120}) {
      BigInteger limit = BigInteger.TWO.pow(bits).subtract(BigInteger.ONE);
      List<JsonNode> reports =
          run(terms, way + " --no-cycle-check --max-steps 2500 --max-space " + limit);
      for (int i = 0; i < terms.size(); i++) {
        Oracle whole = runs.get(i);
        int within = (int) whole.sizes.stream().takeWhile(it -> it.compareTo(limit) <= 0).count();
        (within > whole.kinds.size() ? whole : oracle(terms.get(i), within))
            .assertFigures(reports.get(i));
      }
    }
  }

  /** Three closures have their digits from one that is wide. Each round drops one of them. */
  @ParameterizedTest
  @MethodSource("ways")
  void closuresThatShareDigitsCountEachTime(String way) {
    String round = "\\k.\\a.\\b.\\c.k (\\u.u b) (\\v.v c) ((\\i.i) c)";
    String loop = "\\p.(#30) (" + round + ") (\\a.\\b.\\c.\\i.i) p (\\u.u p) (\\v.v p)";
    Tree term = withNumerals("(#70) (\\k.\\x.(\\y.k (\\u.u x y)) x) (" + loop + ") (\\i.i)");
    Oracle whole = oracle(term, Integer.MAX_VALUE);
    assertTrue(whole.space().bitLength() > Long.SIZE);
    whole.assertFigures(run(List.of(term), way + " --no-cycle-check").getFirst());
  }

  /** Each binder has a name of its own, so a result shows which copy of equal code it came from. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1",
        "2 --no-share",
        "1 --split",
        "2 --share",
        "4" + GENERATED,
        "4 --split" + GENERATED
      })
  void equalCodeKeepsItsNamesAndColours(String way) {
    var terms = new ArrayList<Tree>();
    for (Tree term : Oracle.halting(13, 150)) {
      int[] fresh = {0};
      String copies = "(\\u.\\v.\\w.(\\k.k) u (\\_.v) (\\_.\\_.w) w) (%s) (%s) (%s)";
      terms.add(named(Tree.parse(copies.replace("%s", term.source())), Map.of(), fresh));
      String wrappers = "(\\a.\\b.\\c.a (b (c (a (b (c (\\i.i)))))) (\\j.j)) (%s) (%s) (%s)";
      String wrapper = "\\k.\\x.k (\\y.y x (" + term.source() + "))";
      terms.add(named(Tree.parse(wrappers.replace("%s", wrapper)), Map.of(), fresh));
    }
    terms.removeIf(term -> !new Oracle(term, 1500).halted());
    assertTrue(terms.size() > 150, "only " + terms.size());
    List<JsonNode> reports = run(terms, "--lam.Eager=" + way);
    for (int i = 0; i < terms.size(); i++) {
      var oracle = new Oracle(terms.get(i), 1500);
      oracle.assertFigures(reports.get(i));
      assertEquals(
          oracle.result().source(), Tree.parse(reports.get(i).get("result").asText()).source());
    }
  }

  static Tree named(Tree term, Map<String, String> names, int[] fresh) {
    return switch (term) {
      case Tree.Name(String x) -> new Tree.Name(names.get(x));
      case Tree.Call(Tree t, Tree u) ->
          new Tree.Call(named(t, names, fresh), named(u, names, fresh));
      case Tree.Abs(String x, Tree t) -> {
        var inside = new HashMap<>(names);
        inside.put(x, "n" + fresh[0]++);
        yield new Tree.Abs(inside.get(x), named(t, inside, fresh));
      }
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "0 --share",
        "0 --no-share",
        "1",
        "5 --share",
        "5 --no-share",
        "5" + GENERATED
      })
  void aPeriodIsTheLeastOne(String way) {
    var terms = new ArrayList<>(Tree.random(5, 2500));
    terms.add(Tree.parse("(\\z.z) (\\z.z) (\\g.g g (g g)) (\\y.\\y.y y)"));
    // With a name for each binder, equal terms are the same piece of the program.
    terms.replaceAll(term -> named(term, Map.of(), new int[1]));
    List<JsonNode> reports = run(terms, "--max-space 100 --lam.Eager=" + way);
    int cycles = 0;
    for (int i = 0; i < terms.size(); i++) {
      if (reports.get(i).has("cycle")) {
        int state = reports.get(i).at("/cycle/state").asInt();
        var run = new Oracle(terms.get(i), state);
        List<Object> then = run.state();
        int period = 0;
        do {
          run.advance();
          period++;
        } while (!run.state().equals(then));
        assertEquals(period, reports.get(i).at("/cycle/period").asInt(), terms.get(i).source());
        cycles++;
      }
    }
    assertTrue(cycles > 10, "only " + cycles);
    assertEquals(6, reports.getLast().at("/cycle/period").asInt());
  }

  /** Deep code keeps its nodes only from its second run, and has no laps before that. */
  @ParameterizedTest
  @ValueSource(strings = {"0", "0 --share", "3", "40 --no-share", "40" + GENERATED})
  void deepCodeThatRunsAgain(String way) {
    String uses = "(\\n.n (\\k.\\x.k x) (n (\\t.t) (n (\\i.i) (\\j.j))) (n (\\a.a) (\\b.b))) ";
    IntFunction<BigInteger> time =
        n -> new Oracle(withNumerals(uses + "(#" + n + ")"), 9999).time();
    // The time is linear in the numeral.
    BigInteger slope = time.apply(4).subtract(time.apply(3));
    assertEquals(time.apply(9), time.apply(4).add(slope.multiply(BigInteger.valueOf(5))));
    String line = "- --lines --experimental-options --lam.Eager=" + way;
    assertEquals(
        time.apply(4).add(slope.multiply(BigInteger.valueOf(2996))),
        Lam.figure(Lam.feed(uses + "3000", line.split(" ")).json().get("time")));
  }

  /** Runs this short are hardly shared, unless the engine is eager. Then memos are also dropped. */
  @ParameterizedTest
  @CsvSource({"3,", "25,", "2000,", "9, generateAfter=0", "60, generateAfter=0"})
  void aProfileCountsWhatIsReplayed(String eagerness, @Nullable String generation) {
    List<Tree> terms = terms(14, 80);
    String line = "profile - --lines --max-steps=2500 --no-cycle-check --top=999 --lam.Tune=";
    BiFunction<String, String, List<JsonNode>> profiles =
        (tune, eager) ->
            Lam.feed(Oracle.lines(terms), (line + tune + " --lam.Eager=" + eager).split(" "))
                .jsonLines();
    List<JsonNode> shared =
        profiles.apply("record=0,replay=0,credit=9," + Objects.toString(generation, ""), eagerness);
    assertEquals(profiles.apply("record=99999,survey=0,surveyGap=9999,credit=0", "0"), shared);
    for (int i = 0; i < terms.size(); i++) {
      Oracle run = oracle(terms.get(i), 2500);
      run.assertFigures(shared.get(i));
      assertEquals(run.sizes.indexOf(run.space()), shared.get(i).get("peak_at").asInt());
    }
  }

  @Test
  void aProfileOfReplaysIsExactForEachDefinition() {
    String source = "id = \\a.a\ntwice = \\t.t t\n70 twice (id id)";
    JsonNode most = Lam.run("profile", "-e", source, "--format=json").json().at("/definitions");
    // The 2^70 leaves, and the 2^70 − 1 applications above them, each make a β and a sub in id.
    assertTrue(
        most.valueStream()
            .anyMatch(
                it ->
                    it.toString().contains("\"id\"")
                        && Lam.figure(it.get("transitions"))
                            .equals(BigInteger.TWO.pow(72).subtract(BigInteger.TWO))),
        most::toString);
  }

  @Test
  void aProfileIsTheSameInLaps() {
    String[] profile = {
      "profile", "examples/leak.lam", "--input=scott 60", "--format=json", "--top=99"
    };
    JsonNode literal =
        Lam.run(Lam.concat(List.of(profile), "--lam.Watch=true").toArray(String[]::new)).json();
    JsonNode fused =
        Lam.run(
                Lam.concat(List.of(profile), "--experimental-options", "--lam.Eager=1")
                    .toArray(String[]::new))
            .json();
    assertEquals(Lam.run(profile).json(), fused);
    assertEquals(literal.get("holders"), fused.get("holders"));
    long counted = 0;
    for (JsonNode definition : fused.get("definitions")) {
      counted += definition.get("transitions").asLong();
    }
    assertEquals(fused.get("transitions").asLong(), counted);
  }

  /** About 2^k transitions without repeated work, and then 2^n that only sharing gets through. */
  private static Tree late(int k, int n) {
    return withNumerals(
        "(\\go.(#%d) (#2) (\\b.\\t.\\f.b f t) (\\x.\\y.x) go go)".formatted(k)
            + " (\\u.(#%d) (\\t.t t) ((\\i.i) (\\i.i))) (\\i.i)".formatted(n));
  }

  /** Goes on from the tests' own figures for 1 to 4, which must be a·2^i + b·i + c, to i. */
  private static BigInteger extrapolate(IntFunction<Tree> family, int i) {
    long[] t = new long[5];
    Arrays.setAll(t, j -> new Oracle(family.apply(j), 10_000).kinds.size());
    long a = (t[3] - 2 * t[2] + t[1]) / 2;
    long b = t[2] - t[1] - 2 * a;
    assertEquals(t[4], t[3] + 8 * a + b);
    return BigInteger.valueOf(a).shiftLeft(i).add(BigInteger.valueOf(t[1] - 2 * a + b * (i - 1)));
  }

  @Test
  void repeatedWorkIsFoundLateInARun() {
    BigInteger expected =
        extrapolate(k -> late(k, 1), 20)
            .add(extrapolate(n -> late(1, n), 60))
            .subtract(extrapolate(n -> late(1, n), 1));
    assertEquals(expected, Lam.figure(Lam.report(late(20, 60).source()).get("transitions")));
  }
}
