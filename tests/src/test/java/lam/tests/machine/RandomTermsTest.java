package lam.tests.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random terms, against the tests' own machine and reducer. */
class RandomTermsTest {
  /** Passes 64 bits after some hundred transitions, and falls back below them at its end. */
  static final Tree DOUBLING =
      Tree.parse(
          "(\\n.n (\\k.\\x.(\\y.k (\\z.z x y)) x) (\\x.n (\\i.i) (\\i.i)) (\\i.i)) ("
              + numeral(150)
              + ")");

  static String numeral(int n) {
    return "\\f.\\x." + "f (".repeat(n) + "x" + ")".repeat(n);
  }

  private static List<JsonNode> run(List<Tree> terms, String options) {
    List<JsonNode> reports =
        Lam.feed(Oracle.lines(terms), ("- --lines " + options).split(" ")).jsonLines();
    assertEquals(terms.size(), reports.size());
    return reports;
  }

  @ParameterizedTest
  @ValueSource(strings = {"--ascii", "--split", "--share", "--share --split"})
  void stepLimitsAreExact(String options) {
    List<Tree> terms = Stream.concat(Tree.random(1, 300).stream(), Stream.of(DOUBLING)).toList();
    for (int steps : new int[] {0, 1, 7, 60, 700, 3000}) {
      List<JsonNode> reports = run(terms, options + " --no-cycle-check --max-steps " + steps);
      for (int i = 0; i < terms.size(); i++) {
        var oracle = new Oracle(terms.get(i), steps);
        oracle.assertFigures(reports.get(i));
        assertEquals(oracle.halted() ? "halted" : "limit", reports.get(i).get("outcome").asText());
        assertEquals(!oracle.halted(), reports.get(i).get("result").isNull());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--ascii", "--share"})
  void spaceLimitsStopAtTheFirstLargerState(String options) {
    List<Tree> terms = Stream.concat(Oracle.halting(2, 150).stream(), Stream.of(DOUBLING)).toList();
    for (BigInteger limit :
        List.of(
            BigInteger.ZERO,
            BigInteger.TWO,
            BigInteger.valueOf(6),
            BigInteger.TWO.pow(46),
            BigInteger.TWO.pow(100))) {
      List<JsonNode> reports = run(terms, options + " --max-space " + limit);
      for (int i = 0; i < terms.size(); i++) {
        int within =
            (int)
                new Oracle(terms.get(i), 5000)
                    .sizes.stream().takeWhile(size -> size.compareTo(limit) <= 0).count();
        new Oracle(terms.get(i), within).assertFigures(reports.get(i));
      }
    }
  }

  /** Without sharing it makes each transition by itself, as the vectors check. */
  @ParameterizedTest
  @ValueSource(ints = {7, 100, 1234, 20_000})
  void theKamSkipsChainsWithoutChangingAFigure(int steps) {
    List<Tree> terms = Tree.random(8, 150);
    String options = "--machine=kam --split --max-space=1e12 --max-steps=" + steps;
    assertEquals(run(terms, options + " --no-share"), run(terms, options));
  }

  @ParameterizedTest
  @ValueSource(strings = {"space-kam", "kam", "reduce"})
  void resultsAreTheDecodedFinalState(String machine) {
    List<Tree> terms = Oracle.halting(3, 200);
    List<JsonNode> reports = run(terms, "--machine " + machine);
    for (int i = 0; i < terms.size(); i++) {
      assertEquals(
          new Oracle(terms.get(i), 400).result().nameless(),
          Tree.parse(reports.get(i).get("result").asText()).nameless());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--ascii", "--share", "--machine kam", "--machine reduce"})
  void normalFormsOfOpenTerms(String options) {
    var random = new Random(4);
    var terms = new ArrayList<Tree>();
    var expected = new ArrayList<String>();
    while (terms.size() < 400) {
      Tree term = Tree.random(random, 5 + random.nextInt(30), List.of("a", "b", "a1"));
      Tree normal = term;
      int steps = 0;
      for (; steps < 30 && normal.source().length() < 2000 && normal.reduce() != null; steps++) {
        normal = normal.reduce();
      }
      if (steps > 0 && normal.reduce() == null) {
        terms.add(term);
        expected.add(steps + " " + normal.nameless());
      }
    }
    assertEquals(
        expected,
        run(terms, "--normalize " + options).stream()
            .map(
                it ->
                    it.get("normal_order_beta")
                        + " "
                        + Tree.parse(it.get("result").asText()).nameless())
            .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--ascii", "--share"})
  void aCycleIsARepeatedState(String options) {
    List<Tree> terms = Tree.random(5, 3000);
    List<JsonNode> reports = run(terms, options + " --max-space 200");
    int cycles = 0;
    for (int i = 0; i < terms.size(); i++) {
      JsonNode report = reports.get(i);
      if (report.has("cycle")) {
        int state = report.at("/cycle/state").asInt();
        var later = new Oracle(terms.get(i), state + report.at("/cycle/period").asInt());
        assertEquals(new Oracle(terms.get(i), state).state(), later.state());
        assertEquals(later.space(), Lam.figure(report.get("space")));
        cycles++;
      }
    }
    assertTrue(cycles > 10, "only " + cycles);
  }
}
