package lam.tests.embed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.Stream;
import lam.run.drive.Driver;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.ResourceLimits;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An embedder's limit and cancellation bind work that has no nodes for tools to see. */
class LimitsTest {
  /** Given anything, it counts in binary up to 2^60. No state comes twice, and none is large. */
  private static final String COUNTER =
      """
      next = \\n k.n (\\bit rest u.bit (next rest (\\r.k (cons false r))) (k (cons true rest))) I
      loop = \\n.next n loop
      \\u.loop (60 (cons false) nil)
      """;

  private static Context limited(long statements) {
    return Context.newBuilder("lam")
        .allowHostAccess(HostAccess.ALL)
        .resourceLimits(ResourceLimits.newBuilder().statementLimit(statements, null).build())
        .build();
  }

  private static Named<Function<Value, Value>> using(String key, Object value) {
    return Named.of(
        key + " " + value, it -> it.invokeMember("using", Map.of(key, value)).execute(0));
  }

  static Stream<Named<Function<Value, Value>>> runs() {
    return Stream.of(using("share", true), using("machine", "kam"), using("machine", "reduce"));
  }

  static Stream<Named<Function<Value, Value>>> rewritings() {
    return Stream.of(
        Named.of("equals", it -> it.invokeMember("equals", 0)),
        Named.of("steps", it -> it.invokeMember("steps")));
  }

  @ParameterizedTest
  @MethodSource({"runs", "rewritings"})
  void aStatementLimitEndsIt(Function<Value, Value> work) {
    Value counter = limited(90).eval("lam", COUNTER);
    assertTrue(
        assertThrows(PolyglotException.class, () -> work.apply(counter)).isResourceExhausted());
  }

  @Test
  void workWithinTheLimitEnds() {
    try (Context context = limited(1000)) {
      Value twice = context.eval("lam", "\\u.2 I I");
      runs()
          .forEach(
              run ->
                  assertEquals(
                      "\\a.a", run.getPayload().apply(twice).getMember("term").asString()));
    }
  }

  @ParameterizedTest
  @MethodSource("runs")
  void cancellingEndsIt(Function<Value, Value> work)
      throws InterruptedException, ExecutionException {
    Context context = Context.newBuilder("lam").allowHostAccess(HostAccess.ALL).build();
    Value counter = context.eval("lam", COUNTER);
    var run =
        new FutureTask<>(() -> assertThrows(PolyglotException.class, () -> work.apply(counter)));
    Thread worker = Thread.ofPlatform().daemon().start(run);
    // To cancel before the machine runs would test only Truffle.
    while (worker.isAlive() && !isInMachine(worker)) {
      Thread.onSpinWait();
    }
    context.close(true);
    assertTrue(run.get().isCancelled());
  }

  private static boolean isInMachine(Thread worker) {
    return Stream.of(worker.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(Driver.class.getName()));
  }
}
