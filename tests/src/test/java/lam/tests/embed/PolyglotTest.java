package lam.tests.embed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lam.api.Recording;
import lam.api.Step;
import lam.api.Typer;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.ResourceLimits;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.IOAccess;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The language through {@code Context}. */
class PolyglotTest {
  private static final String ENDLESS = "pow 10 30 I I";

  private final Context context = Context.newBuilder("lam").allowHostAccess(HostAccess.ALL).build();

  @AfterEach
  void close() {
    context.close(true);
  }

  private Value eval(String source) {
    return context.eval("lam", source);
  }

  @Test
  void declaredDataConvertsBothWays() {
    eval("data Tree = Leaf | Node Tree scott [byte] Tree; grow = \\t.Node t (scott 2) \"é\" Leaf");
    Map<String, Object> leaf = Map.of("constructor", "Leaf", "fields", List.of());
    Map<String, Object> node =
        Map.of("constructor", "Node", "fields", List.of(leaf, 7, "ab", leaf));
    Value tree = eval("grow").execute(node).invokeMember("decode", "Tree");
    assertEquals("Node (Node Leaf 7 \"ab\" Leaf) 2 \"é\" Leaf", tree.toString());
    assertEquals("Node", tree.getMember("constructor").asString());
    Value left = tree.getMember("fields").getArrayElement(0);
    assertEquals(7, left.getMember("fields").getArrayElement(1).asInt());
    assertEquals(
        left.toString(), eval("I").execute(left).invokeMember("decode", "Tree").toString());

    Map<String, Object> wrong =
        Map.of("constructor", "Node", "fields", List.of(leaf, true, "", leaf));
    assertEquals(
        "true is not of the type scott (it is in a field of Node Tree scott [byte] Tree)",
        assertThrows(PolyglotException.class, () -> eval("I").execute(wrong)).getMessage());
  }

  @Test
  void aValueHasItsTermCostsAndDerivation() {
    Value value = eval(Lam.PAPER);
    assertEquals("λa.a", value.toString());
    assertEquals("\\a.a", value.getMember("term").asString());
    assertEquals(
        Set.of("space", "time", "transitions", "beta", "counts"),
        value.getMember("cost").getMemberKeys());
    assertEquals(11, value.getMember("cost").getMember("time").asInt());
    assertEquals(2, value.getMember("cost").getMember("counts").getMember("sea_nv").asInt());
    Value derivation = value.getMember("derivation");
    assertEquals(4, derivation.getMember("space").asInt());
    assertEquals(
        "⊢ λa.a : [★]¹",
        derivation.getMember("premises").getArrayElement(1).getMember("judgment").asString());
    assertEquals(
        11,
        Lam.feed(derivation.invokeMember("certificate").asString(), "check", "-", "--format=json")
            .json()
            .get("time")
            .asInt());
  }

  @Test
  void bigCountsStayExact() {
    String term = "100 (\\k x.(\\y.k (\\z.z x y)) x) (\\x.I) I";
    Value space = eval(term).getMember("cost").getMember("space");
    assertEquals(
        new Oracle(Tree.parse(Lam.run("expand", "-e", term).line()), 10_000).space(),
        space.asBigInteger());
    assertFalse(space.fitsInDouble());
  }

  @Test
  void argumentsAreEncodedAndResultsDecoded() {
    assertEquals(42, eval("mul").execute(6, eval("7")).invokeMember("asNumber").asInt());
    assertFalse(eval("not").execute(true).invokeMember("asBoolean").asBoolean());
    assertEquals("aλb", eval("append").execute("aλ", "b").invokeMember("asString").asString());
    assertEquals(
        "[3, 2, 1]",
        eval("reverse").execute(List.of(1, 2, 3)).invokeMember("decode", "list:nat").toString());
    assertEquals(
        2, eval("I").execute(List.of(List.of(), "x")).invokeMember("asList").getArraySize());
    assertEquals("λf.λx.f (f x)", eval("succ 1").invokeMember("normalize").toString());
    assertTrue(
        assertThrows(PolyglotException.class, () -> eval("K").invokeMember("asNumber"))
            .getMessage()
            .contains("not a Church numeral"));
    assertTrue(
        assertThrows(PolyglotException.class, () -> eval("I").execute(1L << 40))
            .getMessage()
            .contains("limit"));
    var cyclic = new ArrayList<Object>();
    cyclic.add(cyclic);
    assertTrue(
        assertThrows(PolyglotException.class, () -> eval("I").execute(cyclic))
            .getMessage()
            .contains("nest deeper"));
  }

  @Test
  void otherValuesPassThroughUntouched() {
    var token = new Object();
    assertSame(token, eval("I").execute(token).asHostObject());
    assertSame(token, eval("snd").execute(eval("pair").execute(1, token)).asHostObject());
    assertSame(
        token,
        eval("reverse")
            .execute(List.of(1, token))
            .invokeMember("asList")
            .getArrayElement(0)
            .asHostObject());
    assertEquals(-2.5, eval("K").execute(-2.5, 1).asDouble());
  }

  @Test
  void definitionsAreBindings() {
    assertTrue(eval("double = \\n.add n n").isNull());
    assertEquals(Set.of("double"), context.getBindings("lam").getMemberKeys());
    assertEquals(
        8,
        context
            .getBindings("lam")
            .getMember("double")
            .execute(eval("double 2"))
            .invokeMember("asNumber")
            .asInt());
  }

  @Test
  void errorsArePolyglotExceptions() {
    PolyglotException unbound = assertThrows(PolyglotException.class, () -> eval("\\x.\n  y"));
    assertTrue(unbound.isSyntaxError() && !unbound.isIncompleteSource());
    assertEquals(
        List.of(2, 3),
        List.of(
            unbound.getSourceLocation().getStartLine(),
            unbound.getSourceLocation().getStartColumn()));
    assertTrue(
        assertThrows(PolyglotException.class, () -> context.parse("lam", "(\\x."))
            .isIncompleteSource());
    PolyglotException cycle = assertThrows(PolyglotException.class, () -> eval("omega"));
    assertTrue(
        cycle.isGuestException()
            && !cycle.isInternalError()
            && cycle.getMessage().contains("never ends"));
  }

  private PolyglotException stopEndlessRun(Callable<?> stop) throws Exception {
    CompletableFuture<PolyglotException> run =
        CompletableFuture.supplyAsync(
            () -> assertThrows(PolyglotException.class, () -> eval(ENDLESS)),
            Thread.ofPlatform().daemon()::start);
    while (!run.isDone()) {
      Thread.sleep(300);
      stop.call();
    }
    return run.join();
  }

  @Test
  void interruptingKeepsTheContextAndCancellingEndsIt() throws Exception {
    eval("kept = 3");
    assertTrue(
        stopEndlessRun(
                () -> {
                  context.interrupt(Duration.ofSeconds(60));
                  return null;
                })
            .isInterrupted());
    assertEquals(3, eval("kept").invokeMember("asNumber").asInt());
    assertTrue(stopEndlessRun(Executors.callable(() -> context.close(true))).isCancelled());
  }

  @Test
  void statementLimitsCountStates() {
    IntFunction<Context> limited =
        n ->
            Context.newBuilder("lam")
                .resourceLimits(ResourceLimits.newBuilder().statementLimit(n, null).build())
                .build();
    try (Context enough = limited.apply(8)) {
      assertEquals(4, enough.eval("lam", Lam.PAPER).getMember("cost").getMember("space").asInt());
    }
    assertTrue(
        assertThrows(PolyglotException.class, () -> limited.apply(7).eval("lam", Lam.PAPER))
            .isResourceExhausted());
    assertTrue(
        assertThrows(PolyglotException.class, () -> limited.apply(100_000).eval("lam", ENDLESS))
            .isResourceExhausted());
  }

  @Test
  void importsObeyFileAccess(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("five.lam"), "five = 5");
    Path main =
        Files.writeString(
            folder.resolve("main.lam"),
            "import \"five.lam\"\n(λn.n) five",
            Charset.forName("UTF-16"));
    Source source = Source.newBuilder("lam", main.toFile()).build();
    assertTrue(
        assertThrows(PolyglotException.class, () -> context.eval(source))
            .getMessage()
            .contains("permission denied"));
    try (Context allowed = Context.newBuilder("lam").allowIO(IOAccess.ALL).build()) {
      assertEquals(5, allowed.eval(source).invokeMember("asNumber").asInt());
    }
  }

  @Test
  void threadsShareAnEngine() {
    Source source = Source.create("lam", "\\n.pow n 5");
    try (Engine engine = Engine.create("lam");
        ExecutorService threads = Executors.newFixedThreadPool(4)) {
      IntFunction<Supplier<Integer>> power =
          n ->
              () -> {
                try (Context own = Context.newBuilder("lam").engine(engine).build()) {
                  return own.eval(source).execute(n).invokeMember("asNumber").asInt();
                }
              };
      List<CompletableFuture<Integer>> runs =
          IntStream.range(0, 12)
              .mapToObj(n -> CompletableFuture.supplyAsync(power.apply(n), threads))
              .toList();
      assertEquals(
          IntStream.range(0, 12).mapToObj(n -> n * n * n * n * n).toList(),
          runs.stream().map(CompletableFuture::join).toList());
    }
  }

  @Test
  void theInstrumentIsAService() throws IOException {
    Typer typer = context.getEngine().getInstruments().get(Typer.INSTRUMENT).lookup(Typer.class);
    Source source = Source.newBuilder("lam", "(\\x.x x) (\\y.y)", "twice").buildLiteral();
    String unwatched = context.eval(source).getMember("cost").toString();
    Recording recording = typer.record(Typer.Types.CLOSURE);
    try (recording) {
      assertTrue(recording.derivation().isEmpty());
      assertEquals(unwatched, context.eval(source).getMember("cost").toString());
    }
    eval("I");
    var run = new Oracle(Tree.parse(source.getCharacters().toString()), 100);
    assertEquals(
        Map.of("space", run.space(), "time", run.time()),
        recording.derivation().orElseThrow().weights());
    assertEquals(
        List.of("⊢ λy.y : [★]¹ → ★", "⊢ λy.y : ★"),
        recording.judgmentsAt("twice", 1, 11).stream().map(Step::judgment).toList());
    assertEquals(
        List.of("T-var"), recording.judgmentsAt("twice", 1, 14).stream().map(Step::rule).toList());
    var certificate = new ByteArrayOutputStream();
    recording.writeCertificate(certificate);
    Lam.feed(certificate.toString(UTF_8), "check", "-").expect(0);
  }
}
