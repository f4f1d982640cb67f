package lam.tests.embed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import lam.tests.support.Lam;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls from other languages: their options, and the functions that they pass. */
class CallsTest {
  private static final String GROWS = "\\f x.Y (\\go y.go (\\z.y)) x";
  private static final ProxyExecutable SUCCESSOR = function(x -> x.asInt() + 1);

  private final Context context = Context.newBuilder().allowAllAccess(true).build();

  @AfterEach
  void close() {
    context.close();
  }

  private static ProxyExecutable function(Function<Value, Object> body) {
    return arguments -> body.apply(arguments[0]);
  }

  private Value eval(String source) {
    return context.eval("lam", source);
  }

  private Value using(String source, String key, Object value) {
    return eval(source).invokeMember("using", Map.of(key, value));
  }

  private static void assertFails(String words, Executable call) {
    PolyglotException error = assertThrows(PolyglotException.class, call);
    assertTrue(!error.isInternalError() && error.getMessage().contains(words), error::toString);
  }

  @ParameterizedTest
  @CsvSource({
    "share,   true,     --share",
    "share,   false,    --no-share",
    "split,   true,     --split",
    "machine, kam,      --machine=kam",
    "machine, reduce,   --machine=reduce",
    "machine, by-need, --machine=by-need",
    "machine, by-value, --machine=by-value"
  })
  void aCallReportsWhatTheCommandLineDoes(String key, String value, String flag) {
    Object option = key.equals("machine") ? value : Boolean.valueOf(value);
    Value result = using("\\x.3 2 x", key, option).execute(eval("I"));
    assertEquals(
        Lam.run("-e", "(\\x.3 2 x) I", "--format=json", flag).expect(0).out(),
        result.getMember("cost").invokeMember("json").asString() + "\n");
  }

  @Test
  void byValueRecursionGoesThroughZ() {
    Value down = using("down = \\n.n 7 down\ndown", "machine", "by-value");
    Value result = down.invokeMember("using", Map.of("maxSteps", 9999)).execute(eval("\\z s.z"));
    assertEquals(7, result.invokeMember("asNumber").asInt());
    assertEquals(
        result.getMember("cost").getMember("time").asInt(),
        result.getMember("derivation").getMember("time").asInt());
    assertFails("closed terms only", () -> down.execute(new Object()));
  }

  @Test
  void limitsHoldForResultsAndDataToo() {
    Value limited = using(GROWS, "maxSteps", 1000);
    assertFails("step limit", () -> limited.execute(1, 2));
    assertFails("step limit", () -> limited.execute(1).execute(2));
    assertFails("step limit", () -> limited.invokeMember("asNumber"));
    assertFails("step limit", () -> limited.invokeMember("normalize"));
    assertFails("step limit", () -> using("Y", "maxSteps", 99).execute(SUCCESSOR));
    assertFails("step limit", () -> using("200", "maxSteps", 99).execute(SUCCESSOR, 0));
    Value small = eval(GROWS).invokeMember("using", ProxyObject.fromMap(Map.of("maxSpace", 50)));
    assertFails("space limit", () -> small.execute(new Object(), 2));
  }

  @Test
  void wrongOptionsAreRefused() {
    assertFails("no option 'steps'", () -> using("I", "steps", 1));
    assertFails("maxSteps must be a natural number", () -> using("I", "maxSteps", -1));
    assertFails("split must be true or false", () -> using("I", "split", "yes"));
    assertFails("machine must be one of", () -> using("I", "machine", "secd"));
    assertFails("takes an object", () -> eval("I").invokeMember("using", 5));
    assertFails(
        "call by name only",
        () -> using("I", "split", true).invokeMember("using", Map.of("machine", "by-value")));
  }

  @Test
  void functionsOfTheHostAreCalled() {
    for (int n : new int[] {0, 1, 3, 50_000}) {
      assertEquals(n, eval(Integer.toString(n)).execute(SUCCESSOR, 0).asInt());
    }
    assertEquals(64, eval("pow 2 6").execute(SUCCESSOR).execute(0).asInt());
    assertEquals("aa", eval("2").execute(function(it -> it.asString() + "a"), "").asString());
    ProxyExecutable times = function(a -> function(b -> a.asInt() * b.asInt()));
    assertEquals(6, eval("\\f.f 2 3").execute(times).asInt());
    assertEquals(8, eval("\\p.p 2 8 omega").execute(function(x -> x.asInt() > 1)).asInt());
    ProxyExecutable reader = function(x -> x.invokeMember("asNumber"));
    assertEquals(5, eval("\\f.f (add 2 3)").execute(reader).asInt());
  }

  @Test
  void theyAreCalledInsideDataAndNormalForms() {
    Value mapped = eval("map").execute(SUCCESSOR, List.of(1, 2));
    assertEquals(List.of(2, 3), mapped.invokeMember("decode", "list:nat").as(List.class));
    assertEquals(
        "λx.x (foreign x) (λf.λx.f x)",
        eval("\\f x.x (f x) (f 0)").execute(SUCCESSOR).invokeMember("normalize").toString());
  }

  @Test
  void theirErrorsPassThrough() {
    var own = new IllegalStateException();
    ProxyExecutable failing =
        _ -> {
          throw own;
        };
    assertSame(
        own,
        assertThrows(PolyglotException.class, () -> eval("1").execute(failing, 0))
            .asHostException());
  }

  @Test
  void anArgumentThatIsNotUsedCostsWhatAnyOtherWould() {
    String expected = eval("K").execute(1, 2).getMember("cost").toString();
    for (Object unused : List.of(new Object(), SUCCESSOR)) {
      Value result = eval("K").execute(1, unused);
      assertEquals(expected, result.getMember("cost").toString());
      assertEquals(1, result.invokeMember("asNumber").asInt());
    }
  }

  @Test
  void valuesAreComparedByBeta() {
    assertTrue(eval("S K K").invokeMember("equals", eval("I")).asBoolean());
    assertTrue(eval("add 1 1").invokeMember("equals", 2).asBoolean());
    assertFalse(eval("\\x.x omega 1").invokeMember("equals", eval("\\x.x omega 2")).asBoolean());
    assertTrue(eval("\\x.omega").invokeMember("equals", eval("\\x.I omega")).isNull());
    assertTrue(using("pow 2 8", "maxSteps", 9).invokeMember("equals", 256).isNull());
    assertFails("foreign value", () -> eval("I").invokeMember("equals", new Object()));
  }

  @Test
  void stepsStartFromTheTermThatWasRun() {
    Value value = eval("(\\x y.y) ((\\z.z) (\\a.a))");
    String first = "[(λx.λy.y) ((λz.z) (λa.a)), ";
    assertEquals(first + "λy.y]", value.invokeMember("steps").toString());
    Value inner = value.invokeMember("steps", "applicative");
    assertEquals(first + "(λx.λy.y) (λa.a), λy.y]", inner.toString());
    assertEquals("\\y.y", inner.getArrayElement(2).getMember("term").asString());
    assertEquals("halted", inner.getMember("outcome").asString());
    assertEquals("cycle", eval("\\x.omega").invokeMember("steps").getMember("outcome").asString());
    Value cut = using("Y", "maxSteps", 5).invokeMember("steps", "normal");
    assertEquals("6 limit", cut.getArraySize() + " " + cut.getMember("outcome").asString());
    assertFails("one of normal, applicative", () -> value.invokeMember("steps", "lazy"));
  }

  @Test
  void aReadersRemarkIsOneLineOfTheErrorStream() {
    var err = new ByteArrayOutputStream();
    try (Context own = Context.newBuilder().err(err).build()) {
      assertEquals("λx.λy.x", own.eval("lam", "λxy.x").toString());
      own.eval("lam", "(λ 1 1) (λ 1 1)");
    }
    List<String> lines = err.toString(UTF_8).lines().toList();
    assertEquals(2, lines.size(), lines::toString);
    assertTrue(lines.get(0).matches("note: .*λx.λy.x"), lines::toString);
    assertTrue(
        lines.get(1).matches("warning: .*; in de Bruijn notation it would be .*"), lines::toString);
  }

  @Test
  void aSourceThatFailsDefinesNothing() {
    eval("kept = 1");
    assertFails("not bound", () -> eval("kept = 2\nlost = I\nnope"));
    assertFails("never ends", () -> eval("kept = 2\nlost = I\nomega"));
    assertEquals(Set.of("kept"), context.getBindings("lam").getMemberKeys());
    assertEquals(1, eval("kept").invokeMember("asNumber").asInt());
  }
}
