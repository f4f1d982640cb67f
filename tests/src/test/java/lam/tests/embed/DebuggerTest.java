package lam.tests.embed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lam.tests.support.DevTools;
import lam.tests.support.Lam;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code lam --inspect}, over the protocol that Chrome DevTools speaks. */
@Tag("slow")
class DebuggerTest {
  @TempDir Path folder;
  private DevTools tools;
  private JsonNode frame;

  private void start(String... arguments) throws Exception {
    tools =
        new DevTools(
            Lam.launcher(
                Lam.concat(List.of("--inspect=0", "--format=json", Lam.WITHOUT_C2), arguments)
                    .toArray(String[]::new)));
    tools.send("Runtime.enable");
    tools.send("Debugger.enable");
    tools.send("Runtime.runIfWaitingForDebugger");
  }

  @AfterEach
  void stop() {
    tools.close();
  }

  private void awaitPause() throws InterruptedException {
    frame = tools.await("Debugger.paused").at("/callFrames/0");
  }

  private void move(String command) throws InterruptedException {
    tools.send("Debugger." + command);
    awaitPause();
  }

  private Map<String, JsonNode> members(JsonNode object) {
    var members = new LinkedHashMap<String, JsonNode>();
    tools
        .send("Runtime.getProperties", "objectId", object.get("objectId"), "ownProperties", true)
        .get("result")
        .forEach(it -> members.put(it.get("name").asText(), it.get("value")));
    return members;
  }

  private Map<String, JsonNode> scope(String name) {
    return members(
        frame
            .get("scopeChain")
            .valueStream()
            .filter(it -> it.path("name").asText().equals(name))
            .findFirst()
            .orElseThrow()
            .get("object"));
  }

  private String machine(String member) {
    return scope("Machine").get(member).get("value").asText();
  }

  private String evaluate(String term) {
    return tools
        .send(
            "Debugger.evaluateOnCallFrame",
            "callFrameId",
            frame.get("callFrameId"),
            "expression",
            term)
        .at("/result/description")
        .asText();
  }

  @Test
  void aValueOfADeclaredTypeIsShownByItsConstructors() throws Exception {
    start("examples/tree.lam", "--input", "\\leaf node.node Leaf true Leaf");
    awaitPause();
    move("stepInto");
    Map<String, JsonNode> top = members(members(scope("Machine").get("stack")).get("0"));
    assertEquals("Node Leaf true Leaf", top.get("named").get("value").asText());
  }

  @Test
  void oneStepIsOneTransition() throws Exception {
    start("examples/paper.lam");
    awaitPause();
    var seen = new ArrayList<String>();
    for (int state = 0; state < 7; state++) {
      seen.add(
          frame.at("/location/columnNumber") + " " + machine("size") + " " + machine("transition"));
      if (state == 5) {
        assertEquals("x:[★]¹ ⊢ λz.x : []³ → ★", machine("judgment"));
        assertEquals("space 4, time 5", machine("weights"));
        assertEquals(10, members(scope("Machine").get("costs")).get("time").get("value").asInt());
        Map<String, JsonNode> top = members(members(scope("Machine").get("stack")).get("0"));
        assertEquals(3, top.get("size").get("value").asInt());
        assertEquals(Set.of("x", "y"), members(top.get("environment")).keySet());
        assertEquals(Set.of("x"), scope("Environment").keySet());
        assertEquals("λx.λy.x", evaluate("x x true"));
        assertTrue(evaluate("y").contains("'y' is not bound"));
      }
      move(state % 2 == 0 ? "stepInto" : "stepOver");
    }
    assertEquals(
        List.of(
            "0 0 sea_nv",
            "1 1 beta_nw",
            "4 1 sea_v",
            "5 2 beta_nw",
            "8 2 sea_nv",
            "9 4 beta_w",
            "12 1 sub"),
        seen);
    assertEquals("(final)", machine("transition"));
    tools.send("Debugger.resume");
    assertEquals(Lam.report(Lam.PAPER), Lam.parse(tools.finish()));
  }

  @Test
  void breakpointsWorkInImportedDefinitions() throws Exception {
    Files.writeString(folder.resolve("library.lam"), "-- A library.\nflip = \\f a b.\n  f b a\n");
    start(
        Files.writeString(folder.resolve("main.lam"), "import \"library.lam\"\nflip K 1 2")
            .toString());
    awaitPause();
    tools.send("Debugger.setBreakpointByUrl", "urlRegex", ".*library.lam", "lineNumber", 2);
    move("resume");
    assertEquals("flip", frame.get("functionName").asText());
    assertEquals(2, frame.at("/location/lineNumber").asInt());
    assertEquals(Set.of("f", "a", "b"), scope("Environment").keySet());
    assertEquals("λf.λx.f x", evaluate("flip f b a"));
    // DevTools would show a function as ƒ undefined(), whatever its description.
    JsonNode result =
        tools.send(
            "Debugger.evaluateOnCallFrame",
            "callFrameId",
            frame.get("callFrameId"),
            "expression",
            "I f");
    assertEquals("object", result.at("/result/type").asText());
    assertEquals("object", scope("Definitions").get("flip").get("type").asText());
  }

  private void startNested(String... options) throws Exception {
    String text =
        """
      inner = \\a.
        I a
      outer = \\b.
        inner
          (I b)
      outer (I I)
      """;
    start(
        Lam.concat(
                List.of(Files.writeString(folder.resolve("nested.lam"), text).toString()), options)
            .toArray(String[]::new));
    awaitPause();
  }

  private String place() {
    return frame.get("functionName").asText()
        + " "
        + frame.at("/location/lineNumber")
        + ":"
        + frame.at("/location/columnNumber");
  }

  private JsonNode breakAt(String file, int line, Object... more) {
    var parameters = new ArrayList<Object>(List.of("urlRegex", ".*" + file, "lineNumber", line));
    parameters.addAll(List.of(more));
    return tools.send("Debugger.setBreakpointByUrl", parameters.toArray());
  }

  @Test
  void aBreakpointInTheMarginBelongsToItsLine() throws Exception {
    startNested();
    for (String expected : List.of("outer 3:2", "inner 1:2", "outer 4:5")) {
      breakAt(
          "nested.lam", Integer.parseInt(expected.replaceAll(".* |:.*", "")), "columnNumber", 0);
      move("resume");
      assertEquals(expected, place());
    }
  }

  @Test
  void steppingOverAndOutSkipsTheDefinitionsInBetween() throws Exception {
    startNested();
    var seen = new ArrayList<String>();
    for (String step : List.of("Into", "Over", "Into", "Into", "Out", "Over", "Out")) {
      move("step" + step);
      seen.add(place());
    }
    assertEquals(
        List.of("outer 2:8", "outer 3:2", "inner 0:8", "inner 1:2", "outer 4:5", "(main) 5:7"),
        seen.subList(0, 6));
    assertEquals("(final)", machine("transition"));
  }

  @Test
  void aConditionIsATermOrATestOfTheFigures() throws Exception {
    String text = "count = \\n.\n  iszero n I (count (pred n))\ncount 9";
    start(Files.writeString(folder.resolve("count.lam"), text).toString());
    awaitPause();
    JsonNode id =
        breakAt("count.lam", 1, "columnNumber", 2, "condition", "iszero (sub n 6)")
            .get("breakpointId");
    move("resume");
    assertEquals("λx.λy.x", evaluate("eq n 6"));
    tools.send("Debugger.removeBreakpoint", "breakpointId", id);
    int step = Integer.parseInt(machine("step"));
    breakAt("count.lam", 1, "condition", "step == " + (step + 2) + " || size > 40 && step >= 1");
    move("resume");
    assertEquals(step + 2, Integer.parseInt(machine("step")));
    move("resume");
    assertTrue(Integer.parseInt(machine("size")) > 40);
  }

  @Test
  void byValueTheDumpShowsWhatWaits() throws Exception {
    String term = "(\\x.x) ((\\y.y) (\\z.z))";
    start("--machine=by-value", "-e", term);
    awaitPause();
    var seen = new ArrayList<String>();
    for (; !machine("transition").equals("(final)"); move("stepInto")) {
      seen.add(machine("transition"));
      if (seen.size() == 4) {
        JsonNode top = members(scope("Machine").get("stack")).get("0");
        assertEquals("(λz.z, ε)", top.get("description").asText());
        Map<String, JsonNode> pair = members(members(scope("Machine").get("dump")).get("0"));
        assertEquals("(λx.x, ε)", pair.get("function").get("description").asText());
        assertEquals("⊢₂ λy.y : [[]¹ →¹ []¹]¹", machine("judgment"));
        assertEquals("space 2, time 5", machine("weights"));
        assertEquals("λa.a", evaluate("K I 2"));
      }
    }
    assertEquals(List.of("sea", "sea", "ret", "beta_nw", "sub", "ret", "beta_nw", "sub"), seen);
    tools.send("Debugger.resume");
    assertEquals(Lam.report(term, "--machine=by-value"), Lam.parse(tools.finish()));
  }

  @Test
  void byNeedTheStackShowsItsMarkers() throws Exception {
    String term = "(\\x.x x) ((\\y.y) (\\z.z))";
    start("--machine=by-need", "-e", term);
    awaitPause();
    var seen = new ArrayList<String>();
    for (; !machine("transition").equals("(final)"); move("stepInto")) {
      seen.add(machine("transition"));
      if (seen.getLast().equals("upd")) {
        Map<String, JsonNode> stack = members(scope("Machine").get("stack"));
        assertEquals("(update marker)", stack.get("0").get("description").asText());
        assertEquals("(being evaluated)", stack.get("1").get("description").asText());
        assertEquals("2", machine("size"));
      }
    }
    assertEquals(
        "sea_nv beta_nw sea_v sub sea_nv beta_nw sub upd beta_nw sub", String.join(" ", seen));
    tools.send("Debugger.resume");
    assertEquals(Lam.report(term, "--machine=by-need"), Lam.parse(tools.finish()));
  }

  @Test
  void aBreakpointStopsCodeThatWasCompiled() throws Exception {
    Path log = folder.resolve("log");
    Path file =
        Files.writeString(
            folder.resolve("long.lam"),
            "toggle = \\b.\n  b false true\npow 10 30 (\\k b.toggle b (k true) (k false)) I true");
    tools =
        new DevTools(
            Lam.launcher(
                "--inspect=0",
                Lam.WITHOUT_C2,
                "--inspect.Suspend=false",
                "--experimental-options",
                "--lam.CompileThreshold=5000000",
                "--engine.TraceCompilation",
                "--log.file=" + log,
                file.toString()));
    while (!Files.exists(log) || !Files.readString(log).contains("Tier 2")) {
      Thread.sleep(200);
    }
    tools.send("Runtime.enable");
    tools.send("Debugger.enable");
    tools.await("Debugger.scriptParsed");
    tools.send("Debugger.setBreakpointByUrl", "urlRegex", ".*long.lam", "lineNumber", 1);
    tools.send("Runtime.runIfWaitingForDebugger");
    // Three terms start at that place, and the running machine may come to any of them first.
    var stops = new HashSet<String>();
    for (int i = 0; i < 3; i++) {
      awaitPause();
      assertEquals("toggle", frame.get("functionName").asText());
      // The run is too long to look ahead.
      stops.add(machine("judgment").replaceFirst(" : .*", ""));
      tools.send("Debugger.resume");
    }
    assertEquals(
        Set.of("b:[…]¹ ⊢ b (λx.λy.y) (λx.λy.x)", "b:[…]¹ ⊢ b (λx.λy.y)", "b:[…]¹ ⊢ b"), stops);
  }
}
