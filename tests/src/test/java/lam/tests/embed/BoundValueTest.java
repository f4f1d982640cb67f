package lam.tests.embed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import lam.tests.support.Lam;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Growing bounds from Java and in the REPL, against those of the command line. */
class BoundValueTest {
  private static final String ADD = "\\m n.add m n I I";

  private final Context context = Context.create("lam");

  @AfterEach
  void close() {
    context.close();
  }

  private Value bound(String source, Object... arguments) {
    return context.eval("lam", source).invokeMember("bound", arguments);
  }

  @Test
  void severalInputsHaveASlopeEach() {
    Value bound = bound(ADD, "church,church");
    JsonNode printed =
        Lam.run("bound", "-e", ADD, "--inputs=church,church", "--format=json").json();
    Value slopes = bound.getMember("at_most").getMember("time").getHashValue("slopes");
    assertEquals(2, slopes.getArraySize());
    assertEquals(printed.at("/at_most/time/slopes/1").asInt(), slopes.getArrayElement(1).asInt());
    assertEquals(
        printed.at("/worst_cases/4/transitions").asInt(),
        bound.getMember("worst_cases").getArrayElement(4).getMember("transitions").asInt());
    assertEquals(
        2, bound.getMember("witnesses").getArrayElement(0).getMember("inputs").getArraySize());
    assertTrue(bound.getMember("obstacle").isNull());
    assertTrue(bound.invokeMember("latex").asString().contains("\\mathit{add}"));
  }

  @Test
  void aCertificateMayCoverAllCosts() {
    Value bound = bound("map not", "bits");
    for (String system : new String[] {"bound", "growth"}) {
      String certificate = bound.invokeMember("certificate", system).asString();
      JsonNode checked = Lam.feed(certificate, "check", "-", "--format=json").expect(0).json();
      assertEquals(system, checked.get("system").asText());
    }
    var wrong =
        assertThrows(PolyglotException.class, () -> bound.invokeMember("certificate", "all"));
    assertTrue(wrong.getMessage().contains("one of bound, growth"), wrong::getMessage);
  }

  @Test
  void aGoalCountsTheWorkAfterTheWeakHeadRun() {
    for (String goal : new String[] {"nat", "normal"}) {
      String option = goal.equals("nat") ? "--as=nat" : "--normalize";
      assertEquals(
          Lam.run("bound", "-e", "succ", "--inputs=church", option, "--format=json")
              .json()
              .get("at_most"),
          Lam.parse(bound("succ", "church", goal).invokeMember("json").asString()).get("at_most"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":bound --as nat add for all church, church",
        ":bound add for all church,church --as nat",
        ":bound add --as nat --inputs church,church"
      })
  void theReplTakesItsOptionsOnEitherSideOfTheTerm(String entry) {
    String printed = Lam.run("bound", "-e", "add", "--inputs=church,church", "--as=nat").out();
    String formulas = printed.substring(0, printed.indexOf("\n\n"));
    String answer = Lam.feed(entry, "repl").out();
    assertTrue(formulas.contains("n2") && answer.contains(formulas), answer);
  }
}
