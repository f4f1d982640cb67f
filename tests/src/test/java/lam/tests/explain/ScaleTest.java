package lam.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
import lam.view.scale.Fit;
import lam.view.scale.Growth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    assertEquals("size,space,time,transitions,beta,outcome", rows.getFirst());
    assertEquals(
        List.of("halted", "halted", "limit"),
        rows.stream().skip(1).map(row -> row.replaceAll(".*,", "")).toList());
  }

  @Test
  void theTableSaysWhichInputsRan() {
    String out = Lam.run("scale", "-e", "map not", "--io=bits", "--sizes=2,4").expect(0).out();
    assertTrue(out.contains("only the streams of bits 0101…"), out);
  }
}
