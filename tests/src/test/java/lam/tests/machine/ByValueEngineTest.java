package lam.tests.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lam.tests.support.Tree;
import lam.tests.support.ValueOracle;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Call by value, literal and fused, against the tests' own machine. */
class ByValueEngineTest {
  private static final String Z = "(\\f.(\\x.f (\\v.x x v)) (\\x.f (\\v.x x v)))";

  /** Recursion that fills the dump, copies of equal code, and sizes that pass 64 bits. */
  static final List<Tree> RECURSIVE =
      Stream.of(
              "(\\s.Z (\\d.\\n.n (\\u.u) (\\p.s (d p))) ((#20) s (\\z.\\s.z z))) (\\n.\\z.\\s.s n)",
              "(\\n.n (\\k.\\x.(\\r.r) (k x)) (\\a.a) (\\b.b)) ((#3) (#3))",
              "(\\n.n (\\b.\\t.\\f.b f t) (\\x.\\y.x) (\\p.p) (\\q.\\r.q)) ((#3) (#4))",
              "(#150) (\\x.(\\y.\\z.z x y) x) (\\a.a) (\\u.\\v.\\w.w)")
          .map(source -> EngineTest.withNumerals(source.replace("Z", Z)))
          .toList();

  private static List<Tree> terms(long seed, int count) {
    return Stream.concat(Tree.random(seed, count).stream(), RECURSIVE.stream())
        .map(term -> EngineTest.named(term, Map.of(), new int[1]))
        .toList();
  }

  private static List<JsonNode> run(List<Tree> terms, String eagerness, String options) {
    return EngineTest.run(terms, "--machine by-value --lam.Eager=" + eagerness + " " + options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1", "5", "9" + EngineTest.GENERATED})
  void stepLimitsFallInsideLaps(String eagerness) {
    List<Tree> terms = terms(31, 250);
    for (int steps : new int[] {7, 50, 333, 2000}) {
      List<JsonNode> reports = run(terms, eagerness, "--no-cycle-check --max-steps " + steps);
      for (int i = 0; i < terms.size(); i++) {
        var oracle = new ValueOracle(terms.get(i), steps);
        oracle.assertFigures(reports.get(i));
        assertEquals(oracle.halted() ? "halted" : "limit", reports.get(i).get("outcome").asText());
        if (oracle.halted() && oracle.space().bitLength() < 9) {
          assertEquals(
              oracle.result().source(), Tree.parse(reports.get(i).get("result").asText()).source());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1", "9" + EngineTest.GENERATED})
  void spaceLimitsFallInsideLaps(String eagerness) {
    List<Tree> terms = terms(32, 60);
    List<ValueOracle> runs = terms.stream().map(term -> new ValueOracle(term, 2000)).toList();
    for (int bits : new int[] {3, 5, 9, 46, 47, 63, 64, 120}) {
      BigInteger limit = BigInteger.TWO.pow(bits).subtract(BigInteger.ONE);
      List<JsonNode> reports =
          run(terms, eagerness, "--no-cycle-check --max-steps 2000 --max-space " + limit);
      for (int i = 0; i < terms.size(); i++) {
        long within =
            runs.get(i).states.stream().takeWhile(it -> it.size().compareTo(limit) <= 0).count();
        new ValueOracle(terms.get(i), (int) Math.min(within, 2000)).assertFigures(reports.get(i));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1", "9" + EngineTest.GENERATED})
  void aPeriodIsTheLeastOne(String eagerness) {
    List<Tree> terms = terms(33, 1500);
    List<JsonNode> reports = run(terms, eagerness, "--max-space 100");
    int cycles = 0;
    for (int i = 0; i < terms.size(); i++) {
      if (reports.get(i).has("cycle")) {
        int state = reports.get(i).at("/cycle/state").asInt();
        var run = new ValueOracle(terms.get(i), state);
        List<Object> then = run.whole();
        int period = 0;
        do {
          run.advance();
          period++;
        } while (!run.whole().equals(then));
        assertEquals(period, reports.get(i).at("/cycle/period").asInt(), terms.get(i).source());
        cycles++;
      }
    }
    assertTrue(cycles > 10, "only " + cycles);
  }
}
