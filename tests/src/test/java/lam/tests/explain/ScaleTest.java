package lam.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lam.tests.support.Lam;
import lam.types.graph.Formula.Order;
import lam.view.scale.Fit;
import lam.view.scale.Growth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code lam scale}, and its fit. */
class ScaleTest {
  private static final List<List<Integer>> SIZES =
      List.of(
          List.of(2, 4, 8, 16, 32, 64),
          List.of(16, 32, 64, 128, 256, 512, 1024),
          IntStream.rangeClosed(1, 12).map(i -> 5 * i).boxed().toList());

  private static void assertFit(Growth expected, IntFunction<Double> cost) {
    for (List<Integer> sizes : SIZES) {
      var costs = new TreeMap<Integer, BigInteger>();
      sizes.forEach(n -> costs.put(n, BigDecimal.valueOf(cost.apply(n)).toBigInteger()));
      assertEquals(expected, Fit.of(costs), costs::toString);
    }
  }

  private static double bits(int n) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(n);
  }

  @Test
  void knownSeriesAreNamed() {
    assertFit(Growth.CONSTANT, _ -> 7.0);
    assertFit(Growth.CONSTANT, n -> n < 4 ? 5.0 : 9.0);
    assertFit(Growth.LOG, n -> 30 + 4 * bits(n));
    assertFit(Growth.LINEAR, n -> 1000.0 + 3 * n);
    assertFit(Growth.LINEAR, n -> 20.0 * n + 2 * bits(n));
    assertFit(Growth.N_LOG_N, n -> 10 + 9 * n * Math.log(n));
    assertFit(Growth.QUADRATIC, n -> n * n + 5000.0 * n);
    assertFit(Growth.QUADRATIC, n -> 8.0 * n * n + n * bits(n));
    assertFit(Growth.CUBIC, n -> Math.pow(n, 3) + 100.0 * n * n);
    assertFit(Growth.EXPONENTIAL, n -> 5 + n * Math.pow(1.5, n));
    assertFit(Growth.UNCLEAR, n -> Math.pow(n, 4));
  }

  @Test
  void tooFewOrErraticPointsAreUnclear() {
    assertEquals(
        Growth.UNCLEAR, Fit.of(new TreeMap<>(Map.of(1, BigInteger.ONE, 2, BigInteger.TWO))));
    var erratic = new TreeMap<Integer, BigInteger>();
    IntStream.of(5, 90, 7, 60, 400, 8, 300, 20)
        .forEach(cost -> erratic.put(erratic.size() + 1, BigInteger.valueOf(cost)));
    assertEquals(Growth.UNCLEAR, Fit.of(erratic));
  }

  @ParameterizedTest
  @CsvSource({
    "leak.lam --inputs=scott, linear, quadratic",
        "cure.lam --inputs=scott --share, constant, linear",
    "explosion.lam, constant, linear", "explosion.lam --machine=kam, exponential, exponential"
  })
  void theExamplesGrowAsTheySay(String arguments, String space, String time) {
    JsonNode fit =
        Lam.run(("scale --format=json examples/" + arguments).split(" ")).expect(0).json();
    assertEquals(
        List.of(space, time),
        List.of(fit.get("space_growth").asText(), fit.get("time_growth").asText()));
  }

  @Test
  void aScottStringIsWalkedInEightPointers() {
    JsonNode runs =
        Lam.run(
                "scale",
                "examples/walk.lam",
                "--inputs=scott-string",
                "--split",
                "--sizes=10,100,1000,...,100000",
                "--format=json")
            .json()
            .get("runs");
    assertEquals(5, runs.size());
    runs.forEach(
        run -> assertEquals(Lam.parse("{\"program\": 7, \"input\": 1}"), run.get("split")));
  }

  @Test
  void csvHasARowForEachSizeUpToALimit() {
    List<String> rows =
        Lam.run(
                "scale",
                "-e",
                "\\n.n I I",
                "--sizes=10,20,...,90",
                "--max-steps=100",
                "--format=csv")
            .expect(3)
            .out()
            .lines()
            .toList();
    assertTrue(rows.getFirst().startsWith("size,space,time,transitions,beta,outcome"));
    assertEquals(
        List.of("halted", "halted", "limit"),
        rows.stream().skip(1).map(row -> row.split(",", -1)[5]).toList());
  }

  private static Lam.Result scale(String arguments) {
    return Lam.run(("scale " + arguments).split(" ")).expect(0);
  }

  @Test
  void everyFormatHasTheProvedBounds() {
    // The formulas are those of the vectors.
    String leak = "examples/leak.lam --inputs=scott --sizes=2,4,8,100";
    String text = scale(leak).out();
    assertTrue(text.contains("at most 2n + 9") && text.contains("the proved bound"), text);
    String latex = scale(leak + " --format=latex").out();
    assertTrue(latex.contains("\\le 26n + 27") && latex.contains("the proved bound"), latex);
    assertEquals(
        Lam.parse("{\"degree\": 1, \"logarithmic\": false, \"slopes\": [2], \"constant\": 9}"),
        scale(leak + " --format=json").json().at("/at_most/space"));
    List<String> rows = scale(leak + " --format=csv").out().lines().toList();
    assertTrue(rows.getFirst().endsWith("outcome,space_at_most,time_at_most,transitions_at_most"));
    assertTrue(rows.getLast().matches("100,209,.*,halted,209,\\d+,2627"), rows::toString);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "examples/accumulate.lam --inputs=scott --compare",
        "examples/counter.lam --io=bits",
        "examples/walk.lam --inputs=scott-string --split",
        "-e reverse --inputs=bytes",
        "-e reverse --inputs=string --as=string",
        "-e succ --normalize --machine=by-value"
      })
  void noMeasurementPassesItsBound(String arguments) {
    List<List<String>> rows =
        scale(arguments + " --sizes=0,1,7,200 --format=csv")
            .out()
            .lines()
            .map(row -> List.of(row.split(",", -1)))
            .toList();
    List<String> columns = rows.getFirst();
    for (String cost : List.of("space", "time", "transitions")) {
      int bound = columns.indexOf(cost + "_at_most");
      assertTrue(bound > 0, columns::toString);
      for (List<String> row : rows.subList(1, rows.size())) {
        long measured = Long.parseLong(row.get(columns.indexOf(cost)));
        assertTrue(measured <= Long.parseLong(row.get(bound)), row::toString);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "examples/leak.lam --generator=scott",
        "examples/leak.lam --inputs=scott --machine=kam",
        "examples/leak.lam --inputs=scott --machine=by-need",
        "examples/factorial.lam --as=nat"
      })
  void withoutAProofNoBoundIsMentioned(String arguments) {
    String few = arguments + " --sizes=1,2,3";
    assertFalse(scale(few).out().contains("proved"));
    assertFalse(scale(few + " --format=json").json().has("at_most"));
  }

  @Test
  void aFitStaysWithinItsProvedBound() {
    assertEquals(Growth.LOG, Growth.LINEAR.within(new Order(0, 1)));
    assertEquals(Growth.LINEAR, Growth.LINEAR.within(new Order(2, 0)));
    assertEquals(Growth.UNCLEAR, Growth.EXPONENTIAL.within(new Order(5, 0)));
    assertEquals(Growth.CONSTANT, Growth.UNCLEAR.within(Order.CONSTANT));
    // This program looks at five successors at most, so its work rises only up to there.
    String source = "step = \\k n.n I k; step (step (step (step (step (K I)))))";
    JsonNode fit =
        Lam.run("scale", "-e", source, "--inputs=scott", "--sizes=1,2,3,4", "--format=json").json();
    assertTrue(fit.at("/runs/3/transitions").asInt() > fit.at("/runs/2/transitions").asInt());
    assertEquals("constant", fit.get("transitions_growth").asText());
  }

  @Test
  void theTableSaysWhichInputsRan() {
    String out = Lam.run("scale", "-e", "map not", "--io=bits", "--sizes=2,4").expect(0).out();
    assertTrue(out.contains("only the streams of bits 0101…"), out);
  }
}
