package lam.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import lam.tests.support.Lam;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The front ends refuse the same requests, and each words a remedy with its own controls. */
class RemediesTest {
  private static void assertHas(String part, String text) {
    assertTrue(text.contains(part), text);
  }

  private static Context context() {
    return Context.newBuilder("lam").option("engine.WarnInterpreterOnly", "false").build();
  }

  private static Value using(Value term, String option, Object value) {
    return term.invokeMember("using", ProxyObject.fromMap(Map.of(option, value)));
  }

  @ParameterizedTest
  @CsvSource({"max-steps, maxSteps", "max-space, maxSpace"})
  void aLimitIsRaisedWithTheControlThatSetIt(String flag, String option) {
    String term = "9 (\\b.b b false) true";
    assertHas("hint: raise --" + flag, Lam.run("-e", term, "--" + flag, "3").expect(3).err());
    assertHas(
        "hint: raise the limit with :set " + flag + " N",
        Lam.feed(":set " + flag + " 3\n" + term + "\n", "repl").err());
    try (Context context = context()) {
      Value limited = using(context.eval("lam", "\\x." + term), option, 3);
      assertHas(
          "(raise " + option + ")",
          assertThrows(PolyglotException.class, () -> limited.execute(0)).getMessage());
    }
  }

  @Test
  void aRemedyThatAFrontEndLacksIsLeftOut() {
    assertHas(
        "bind or define it; only steps, equal, --normalize", Lam.run("-e", "foo").expect(1).err());
    assertHas(
        "bind or define it; only :steps, :equal, :normalize", Lam.feed("foo\n", "repl").err());
    try (Context context = context()) {
      String message =
          assertThrows(PolyglotException.class, () -> context.eval("lam", "foo")).getMessage();
      assertTrue(message.endsWith("(bind or define it)"), message);
    }
  }

  @Test
  void streamsByValueAreRefusedEverywhere() {
    String conflict = "--io does not go with --machine by-value";
    assertHas(
        conflict, Lam.run("bound", "-e", "I", "--io=bits", "--machine=by-value").expect(2).err());
    Lam.Result repl = Lam.feed(":set machine by-value\n:bound I for all bits\n", "repl");
    assertHas(conflict, repl.err());
    assertHas(":set machine space-kam", repl.err());
    assertEquals("", repl.out());
    try (Context context = context()) {
      Value byValue = using(context.eval("lam", "I"), "machine", "by-value");
      // A script names only the family, which by value stands for the finite lists of bits.
      assertHas(
          "\"io\": null", byValue.invokeMember("bound", "bits").invokeMember("json").asString());
    }
  }

  @Test
  void aStreamHasNoOtherGoalInTheReplEither() {
    String conflict = "--as does not go with --io";
    assertHas(conflict, Lam.run("bound", "-e", "I", "--io=bits", "--as=nat").expect(2).err());
    assertHas(conflict, Lam.feed(":bound --as nat I for all bits\n", "repl").err());
  }
}
