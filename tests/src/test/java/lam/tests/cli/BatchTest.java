package lam.tests.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines, tests and submissions run side by side, and give what they would one after another. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BatchTest {
  /** A term that halts after a million transitions, so that many later entries overtake it. */
  private static final String SLOW = "sub (mul 30 30) (mul 29 31)";

  /** A term whose stack grows until the heap is full, unless it is proved endless. */
  private static final String GROWING = "(\\x.x x x) (\\x.x x x)";

  @TempDir Path folder;

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  /** Standard output and standard error as one text, as a terminal shows them. */
  private static String shown(InputStream in, String... arguments) {
    var both = new ByteArrayOutputStream();
    Lam.call(in, both, both, arguments);
    return both.toString(UTF_8);
  }

  private static String shown(String input, String... arguments) {
    return shown(new ByteArrayInputStream(input.getBytes(UTF_8)), arguments);
  }

  private static ProcessBuilder onFourCores(String... arguments) {
    return Lam.launcher(
        Lam.concat(List.of("--vm.XX:ActiveProcessorCount=4", "--vm.Xmx64m"), arguments)
            .toArray(String[]::new));
  }

  private static List<String> values(List<JsonNode> rows, String key) {
    return rows.stream().map(row -> row.path(key).asText()).toList();
  }

  @Test
  void answersAndMessagesKeepTheirOrder() {
    String input =
        lines(
            600,
            i ->
                switch (i % 6) {
                  case 0 -> "n = " + i;
                  case 1 -> i % 100 == 1 ? "add n (" + SLOW + ")" : "succ n";
                  case 2 -> "n = 7; n";
                  case 3 -> "(n";
                  case 4 -> "λfx.f(fx)";
                  default -> "n";
                });
    String together = shown(input, "-", "--lines", "--as=nat");
    // A polyglot context has one thread, and gets the source as a whole.
    assertEquals(shown(input, "-", "--lines", "--as=nat", "--lam.Eager=0"), together);
    List<JsonNode> rows =
        together.lines().filter(it -> it.startsWith("{")).map(Lam::parse).toList();
    assertEquals(500, rows.size());
    for (int i = 0; i < rows.size(); i++) {
      int n = i / 5 * 6;
      assertEquals(n + i % 5 + 2, rows.get(i).get("line").asInt());
      assertEquals(List.of(n + 1, 7, -1, 2, n).get(i % 5), rows.get(i).path("value").asInt(-1));
    }
  }

  @Test
  void testsAndMarksKeepTheirOrder() throws IOException {
    String tests =
        lines(200, i -> "test t" + i + ": " + (i % 50 == 0 ? SLOW : "1") + " == " + i % 3);
    List<JsonNode> rows = Lam.feed(tests, "test", "-", "--format=json").expect(1).jsonLines();
    assertEquals(lines(200, i -> "t" + i).lines().toList(), values(rows, "name"));
    assertEquals(
        lines(200, i -> i % 3 == 1 ? "passed" : "failed").lines().toList(), values(rows, "status"));

    var marking = new ArrayList<>(List.of("test", "-e", "asks: f\ntest a: f == 1\ntest b: f /= 2"));
    marking.addAll(List.of("--format=json", "--submissions"));
    var all = new ArrayList<>(marking);
    var oneByOne = new StringBuilder();
    for (int i = 0; i < 40; i++) {
      String answer = List.of(SLOW, "2", "(", "λfx.f x", "1; 5 = 2").get(i % 5);
      String file = Files.writeString(folder.resolve(i + ".lam"), "f = " + answer).toString();
      all.add(file);
      oneByOne.append(shown("", Lam.concat(marking, file).toArray(String[]::new)));
    }
    assertEquals(oneByOne.toString(), shown("", all.toArray(String[]::new)));
  }

  @Test
  void aFullHeapFailsOnlyTheLinesThatFillIt() {
    String input = lines(40, i -> i == 5 || i == 21 ? GROWING : i == 6 ? "9000000" : SLOW);
    List<JsonNode> rows =
        Lam.finish(
                onFourCores("-", "--lines", "--as=nat", "--no-cycle-check"), input.getBytes(UTF_8))
            .expect(3)
            .jsonLines();
    assertEquals(40, rows.size());
    for (int i = 0; i < rows.size(); i++) {
      JsonNode row = rows.get(i);
      assertEquals(i + 1, row.get("line").asInt());
      if (i == 5 || i == 21) {
        assertEquals("memory", row.path("limit").asText(), row::toString);
      } else if (i != 6) {
        assertEquals(1, row.path("value").asInt(), row::toString);
      }
    }
  }

  @Test
  @Tag("slow")
  void aFullHeapCostsNoOtherSubmissionAMark() throws IOException {
    var arguments =
        new ArrayList<>(
            List.of("test", "-e", "asks: f\ntest a: f == 1", "--format=json", "--submissions"));
    for (int i = 0; i < 20; i++) {
      String answer = i == 7 ? "I\n" + lines(200_000, n -> "g" + n + " = \\x y.x (y x)") : SLOW;
      arguments.add(Files.writeString(folder.resolve(i + ".lam"), "f = " + answer).toString());
    }
    List<JsonNode> rows =
        Lam.finish(onFourCores(arguments.toArray(String[]::new)), new byte[0])
            .expect(1)
            .jsonLines();
    assertEquals(
        lines(20, i -> i == 7 ? "error" : "passed").lines().toList(), values(rows, "status"));
    assertTrue(rows.get(7).toString().contains("memory ran out"), rows.get(7)::toString);
  }

  @Test
  void anAnswerMayBeLargerThanTheRoomForWaitingOutput() {
    byte[] input = "1\n700000\n2\n".getBytes(UTF_8);
    List<JsonNode> rows =
        Lam.finish(onFourCores("expand", "-", "--lines", "--to=blc"), input).expect(0).jsonLines();
    assertEquals(
        IntStream.of(1, 700_000, 2).mapToObj(n -> "0000" + "01110".repeat(n) + "10").toList(),
        values(rows, "term"));
  }

  /** The input and the output each exceed the heap, and the first line holds up all others. */
  @Test
  @Tag("slow")
  void memoryDoesNotGrowWithTheLines() throws Exception {
    int count = 70_000;
    String line = "\\" + "x".repeat(1000) + ".I\n";
    Path input = Files.writeString(folder.resolve("many"), SLOW + "\n" + line.repeat(count));
    Process process =
        onFourCores("-", "--lines", "--normalize").redirectInput(input.toFile()).start();
    try (BufferedReader out = process.inputReader(UTF_8)) {
      assertEquals(count + 1, out.lines().filter(it -> it.contains("\"halted\"")).count());
      assertEquals(0, process.waitFor());
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aLineFromAPipeIsAnsweredAtOnceAndCtrlCEndsTheFirstOpenOne() throws Exception {
    ProcessBuilder launcher = onFourCores("-", "--lines", "--as=nat", "--no-cycle-check");
    // A job in the background inherits that Ctrl-C is ignored.
    var words = new ArrayList<>(List.of("env", "--default-signal=INT"));
    words.addAll(launcher.command());
    Process process = launcher.command(words).start();
    try (Writer in = process.outputWriter(UTF_8);
        BufferedReader out = process.inputReader(UTF_8)) {
      in.append("two = 2\r\ntwo\r").flush();
      assertEquals(2, Lam.parse(out.readLine()).get("value").asInt());
      in.append("\n" + SLOW + "\nomega\n4\nomega\n").flush();
      assertEquals(3, Lam.parse(out.readLine()).get("line").asInt());
      new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();
      List<JsonNode> rest = out.lines().map(Lam::parse).toList();
      assertEquals(List.of("4"), values(rest, "line"));
      assertEquals(List.of("interrupt"), values(rest, "limit"));
      assertEquals(3, process.waitFor());
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void anEndlessPipeIsLeftWhenNobodyReadsTheAnswers() {
    byte[] line = ("I" + " ".repeat(1000) + "\n").getBytes(UTF_8);
    var endless =
        new InputStream() {
          private int at;

          @Override
          public int read() {
            at = (at + 1) % line.length;
            return line[at];
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            System.arraycopy(line, 0, into, offset, Math.min(length, line.length));
            return Math.min(length, line.length);
          }
        };
    var closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    assertEquals(0, Lam.call(endless, closed, closed, "-", "--lines"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32"})
  void linesAreReadInEveryEncoding(String charset) {
    String text = "id = λx.x\r\n\rid\n(\nid id";
    byte[] bytes = text.getBytes(Charset.forName(charset));
    assertEquals(
        shown("", "-e", text, "--lines").replace("-e:", "<stdin>:"),
        shown(new ByteArrayInputStream(bytes), "-", "--lines"));
  }

  @Test
  void aByteThatIsNoTextFailsOnlyItsLine() {
    byte[] bytes = "K\u00a0I\n\u00ff\nI".getBytes(ISO_8859_1);
    List<String> answers =
        shown(new ByteArrayInputStream(bytes), "-", "--lines")
            .lines()
            .filter(it -> it.startsWith("{"))
            .toList();
    assertFalse((answers.getFirst() + answers.getLast()).contains("error"), answers::toString);
    assertTrue(answers.get(1).contains("not UTF-8"), answers::toString);
  }
}
