package lam.tests.embed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The debug adapter, the sampler and coverage. */
@Tag("slow")
class ToolsTest {
  /** A client of the Debug Adapter Protocol. */
  @Test
  void anEditorsBreakpointsHaveConditions() throws IOException {
    String breakpoint =
        """
        {"source": {"path": "%s"}, "breakpoints": [{"line": 4, "condition": "%s"}]}""";
    Path file = Lam.ROOT.resolve("examples/leak.lam");
    debug(
        (editor, thread) -> {
          editor.request("setBreakpoints", breakpoint.formatted(file, "size > 40"));
          editor.request("continue", thread);
          editor.await("event", "stopped");
          JsonNode frame = editor.request("stackTrace", thread).at("/stackFrames/0");
          assertEquals(4, frame.get("line").asInt());
          assertTrue(Integer.parseInt(variables(editor, frame).get("size")) > 40);
          editor.request("setBreakpoints", breakpoint.formatted(file, "not true"));
          editor.request("continue", thread);
          editor.await("event", "terminated");
        },
        file.toString(),
        "--input",
        "scott 30");
  }

  private record Editor(InputStream in, OutputStream out, List<JsonNode> unread) {
    JsonNode request(String command, String arguments) throws IOException {
      String body =
          "{\"seq\": 1, \"type\": \"request\", \"command\": \"%s\", \"arguments\": %s}"
              .formatted(command, arguments);
      out.write(("Content-Length: " + body.length() + "\r\n\r\n" + body).getBytes(UTF_8));
      return await("command", command);
    }

    JsonNode await(String key, String value) throws IOException {
      while (unread.stream().noneMatch(it -> it.path(key).asText().equals(value))) {
        var header = new StringBuilder();
        while (!header.toString().endsWith("\r\n\r\n")) {
          header.append(Character.toString(in.read()));
        }
        unread.add(
            Lam.JSON.readTree(
                in.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")))));
      }
      JsonNode found =
          unread.stream()
              .filter(it -> it.path(key).asText().equals(value))
              .findFirst()
              .orElseThrow();
      unread.remove(found);
      return found.path("body");
    }
  }

  /** What a test does once it is connected, with the program paused at its start. */
  private interface Session {
    void run(Editor editor, String thread) throws IOException;
  }

  private static void debug(Session session, String... arguments) throws IOException {
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Process lam =
        Lam.launcher(
                Lam.concat(List.of("--dap=127.0.0.1:" + port), arguments).toArray(String[]::new))
            .redirectErrorStream(true)
            .start();
    try (BufferedReader output = lam.inputReader()) {
      assertTrue(output.readLine().contains("listening"));
      try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
        var editor =
            new Editor(socket.getInputStream(), socket.getOutputStream(), new ArrayList<>());
        editor.request("initialize", "{\"adapterID\": \"lam\"}");
        editor.request("attach", "{}");
        editor.request("configurationDone", "{}");
        String thread = "{\"threadId\": " + editor.await("event", "stopped").get("threadId") + "}";
        session.run(editor, thread);
      }
    } finally {
      lam.destroyForcibly();
    }
  }

  private static Map<String, String> variables(Editor editor, JsonNode frame) throws IOException {
    var variables = new HashMap<String, String>();
    for (JsonNode scope :
        editor.request("scopes", "{\"frameId\": " + frame.get("id") + "}").get("scopes")) {
      editor
          .request("variables", "{\"variablesReference\": " + scope.get("variablesReference") + "}")
          .get("variables")
          .forEach(it -> variables.put(it.get("name").asText(), it.get("value").asText()));
    }
    return variables;
  }

  @Test
  void anEditorStepsAndSeesTheJudgment() throws IOException {
    debug(
        (editor, thread) -> {
          for (int i = 0; i < 6; i++) {
            editor.request("next", thread);
            editor.await("event", "stopped");
          }
          JsonNode frame = editor.request("stackTrace", thread).at("/stackFrames/0");
          assertEquals(13, frame.get("column").asInt());
          Map<String, String> variables = variables(editor, frame);
          assertEquals("(λa.a, ε)", variables.get("x"));
          assertTrue(variables.get("judgment").contains("x:[★]¹ ⊢ x : ★"), variables::toString);
        },
        "examples/paper.lam");
  }

  @Test
  void aFunctionBreakpointStopsOnceForEachCall() throws IOException {
    debug(
        (editor, thread) -> {
          editor.request("setFunctionBreakpoints", "{\"breakpoints\": [{\"name\": \"parity\"}]}");
          for (int call = 0; call < 3; call++) {
            editor.request("continue", thread);
            editor.await("event", "stopped");
            JsonNode frame = editor.request("stackTrace", thread).at("/stackFrames/0");
            String term = variables(editor, frame).get("term");
            assertTrue(term.contains("λeven.λn.n even"), term);
          }
          editor.request("continue", thread);
          editor.await("event", "terminated");
          assertTrue(
              editor.unread.stream().noneMatch(it -> it.path("event").asText().equals("stopped")));
        },
        "examples/leak.lam",
        "--input",
        "scott 2");
  }

  @Test
  void theTracerCountsEachCallOnce() {
    String counts =
        Lam.spawn("--cputracer", "examples/leak.lam", "--input", "scott 5000").expect(0).out();
    assertEquals(
        List.of("not 5000", "parity 5001"),
        counts
            .lines()
            .filter(it -> it.matches(" (parity|not) .*"))
            .map(it -> it.replaceFirst(" (\\w+) +\\| +(\\d+).*", "$1 $2"))
            .sorted()
            .toList(),
        counts);
  }

  @Test
  void theSamplerAndCoverageNameDefinitions() {
    String samples =
        Lam.spawn("--cpusampler", "examples/leak.lam", "--input", "scott 50000").expect(0).out();
    assertTrue(samples.contains(" parity "), samples);
    String coverage =
        Lam.spawn("--coverage", "--coverage.Output=lcov", "examples/leak.lam", "--input", "scott 0")
            .expect(0)
            .out();
    assertTrue(coverage.contains("FNDA:1,parity") && coverage.contains("FNDA:0,not"), coverage);
  }

  @Test
  void lcovNamesRealFilesAndCountsEveryUse(@TempDir Path folder) throws IOException {
    String text = "flip = \\b.\n  b false true\nunused = \\x.x x\nflip (flip (flip true)) I\n";
    Path file = Files.writeString(folder.resolve("flips.lam"), text);
    String report =
        Lam.spawn(
                "--coverage",
                "--coverage.Output=lcov",
                "--coverage.Count",
                file.toString(),
                "--input",
                "\\q.q")
            .expect(0)
            .out();
    List<String> files = report.lines().filter(it -> it.startsWith("SF:")).toList();
    assertEquals(3, files.size(), report);
    files.forEach(name -> assertTrue(Files.exists(Path.of(name.substring(3))), name));
    String own =
        report.substring(report.indexOf("SF:" + file.toRealPath())).split("end_of_record", -1)[0];
    // flip is called from three places, and unused from none.
    assertEquals(
        List.of(
            "DA:1,3",
            "DA:2,3",
            "DA:3,0",
            "DA:4,1",
            "FNDA:0,unused",
            "FNDA:1,(main)",
            "FNDA:3,flip"),
        own.lines().filter(it -> it.matches("(FN)?DA:.*")).sorted().toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--cpusampler.Period=x",
        "--coverage.Output=x",
        "--engine.Mode=x",
        "--log.level=x"
      })
  void aBadValueOfAToolsOptionIsAnErrorOfUsage(String option) {
    assertTrue(
        Lam.spawn("-e", "I", option).expect(2).err().startsWith("error: wrong value in " + option));
  }

  @Test
  void everyToolThatTheHelpListsIsTaken() {
    var tools = new ArrayList<>(List.of("-e", "I"));
    Pattern.compile("(?m)^ +(--[a-z]+)[= ]")
        .matcher(Lam.spawn("--help:all").expect(0).out())
        .results()
        .map(it -> it.group(1))
        .filter(it -> !it.equals("--inspect") && !it.equals("--dap"))
        .forEach(tools::add);
    assertTrue(tools.contains("--memtracer"), tools::toString);
    Lam.spawn(tools.toArray(String[]::new)).expect(0);
  }
}
