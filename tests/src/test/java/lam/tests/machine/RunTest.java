package lam.tests.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's figures, cycles, and results as data. */
class RunTest {
  @Test
  void thePapersExample() {
    String expected =
        """
        {"outcome": "halted", "result": "\\\\a.a", "names": ["I"], "space": 4, "time": 11, "transitions": 7, "beta": 3,
         "counts": {"sea_v": 1, "sea_nv": 2, "beta_w": 1, "beta_nw": 2, "sub": 1}, "split": {"program": 1, "input": 3}}
        """;
    assertEquals(Lam.parse(expected), Lam.report(Lam.PAPER, "--split"));
    assertEquals(7, Lam.report(Lam.PAPER, "--machine=kam").get("transitions").asInt());
    assertEquals(3, Lam.report(Lam.PAPER, "--machine=reduce").get("beta").asInt());
    // 13 constructors need pointers of 4 bits.
    assertTrue(Lam.run("-e", Lam.PAPER).out().contains("4 pointers (16 bits)"));
  }

  @Test
  void thePapersTrace() {
    List<JsonNode> states =
        Lam.run("trace", "-e", Lam.PAPER, "--format=json").expect(0).jsonLines();
    assertEquals(
        List.of(0, 1, 1, 2, 2, 4, 1, 0),
        states.stream().map(it -> it.get("size").asInt()).toList());
    assertEquals(
        "sea_nv beta_nw sea_v beta_nw sea_nv beta_w sub null",
        states.stream().map(it -> it.get("transition").asText()).collect(Collectors.joining(" ")));
    assertEquals("x y", states.get(5).at("/stack/0/term").asText());
    assertEquals(
        2,
        states
            .get(5)
            .get("environments")
            .get(states.get(5).at("/stack/0/environment").asText())
            .size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"space-kam", "kam", "reduce"})
  void aTraceHasAllTheStepsAskedFor(String machine) {
    assertEquals(
        501,
        Lam.run("trace", "-e", "omega", "--max-steps=500", "--format=json", "--machine", machine)
            .expect(3)
            .jsonLines()
            .size());
  }

  @Test
  void omegaCyclesInSpaceTwo() {
    JsonNode report = Lam.run("-e", "omega", "--format=json").expect(3).json();
    assertEquals("cycle", report.get("outcome").asText());
    assertEquals(2, report.get("space").asInt());
    assertEquals(3, report.at("/cycle/period").asInt());
    assertTrue(
        report.get("time").isNull()
            && report.get("transitions").isNull()
            && report.get("result").isNull());
  }

  @Test
  void aLongPeriodIsFoundExactly() {
    IntFunction<JsonNode> loop = n -> Lam.report("(\\x.x x) (\\x." + n + " (1000 I) (x x))");
    long perUse =
        loop.apply(2).at("/cycle/period").asLong() - loop.apply(1).at("/cycle/period").asLong();
    // Each I takes a search, sub to I, β and sub to its argument. The numeral 1000 takes two
    // searches, one sub and two β.
    assertEquals(4 * 1000 + 5, perUse);
    assertEquals(
        loop.apply(2).at("/cycle/period").asLong() + perUse * 498,
        loop.apply(500).at("/cycle/period").asLong());
  }

  @Test
  void aGrowingRunIsNoCycle() {
    assertEquals(
        "space", Lam.report("(\\x.x x x) (\\x.x x x)", "--max-space=100000").get("limit").asText());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      pow 2 20                       | nat            | 1048576
      1048576                        | nat            | 1048576
      \\s.s                          | nat            | 1
      sub 9 (pred 4)                 | nat            | 6
      eq 3 (add 1 2)                 | bool           | true
      xor true true                  | bool           | false
      smul (scott 3) (scott 4)       | scott-nat      | 12
      scons 1 (scons 2 snil)         | scott-list:nat | [1, 2]
      take 2 (Y (cons true))         | list           | [λx.λy.x, λx.λy.x]
      map length (cons (cons I nil) nil) | list:nat   | [1]
      filter iszero (append (cons 1 nil) (cons 0 nil)) | list:nat | [0]
      nil                            | string         | ""
      """)
  void dataIsDecoded(String term, String shape, String expected) {
    assertEquals(expected, Lam.run("-e", term, "--as", shape).line());
  }

  @ParameterizedTest
  @CsvSource({
    "\\s.\\s.s s, nat",
    "true, nat",
    "2, bool",
    "I, list",
    "cons I nil, string",
    "3, scott-nat",
    "cons I nil, list:bool"
  })
  void anotherShapeIsAnError(String term, String shape) {
    assertTrue(Lam.run("-e", term, "--as", shape).expect(1).err().contains(" is not a "));
  }

  @Test
  void laterStepsCountTowardsTheLimit() {
    assertEquals(
        "limit", Lam.report("\\x.Y x", "--normalize", "--max-steps=100").get("outcome").asText());
    assertEquals("limit", Lam.report("100", "--as=nat", "--max-steps=50").get("outcome").asText());
  }

  @Test
  void aHugeResultIsNull() {
    String term = "60 (\\k x.k (\\z.z x x)) (\\x u.x) I";
    assertTrue(Lam.report(term).get("result").isNull());
    assertTrue(Lam.run("-e", term).line().endsWith(" constructors)"));
  }

  @Test
  void anOpenTermHasOnlyATotal() {
    // sea_nv, β and sub, through states of the sizes 0, 1, 1 and 0.
    String expected =
        """
        {"outcome": "halted", "result": "y", "names": [], "normal_order_beta": 1,
         "total": {"space": 1, "time": 2, "transitions": 3, "beta": 1}}
        """;
    assertEquals(Lam.parse(expected), Lam.report("I y", "--normalize"));
  }
}
