package lam.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed pipes, full heaps, Ctrl-C and repeated options lose nothing, and change no verdict. */
class LostWorkTest {
  private static final OutputStream CLOSED =
      new OutputStream() {
        @Override
        public void write(int value) throws IOException {
          throw new IOException("Broken pipe");
        }
      };

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | equal I K",
        "3 | equal omega I",
        "3 | -e omega",
        "3 | steps -e omega",
        "3 | trace -e omega --max-steps=9",
        "1 | bound examples/leak.lam --inputs=scott",
        "1 | check examples/leak.lam --format=json",
        "1 | type --judgment=y:[]^1⊢I:*",
        "0 | trace -e omega --no-cycle-check",
        "0 | -e λl.Y(cons(true)) --io=bits"
      })
  void aClosedPipeChangesNoVerdictAndEndsEndlessOutput(int status, String command) {
    assertEquals(
        status, Lam.call(InputStream.nullInputStream(), CLOSED, CLOSED, command.split(" ")));
  }

  @Test
  void aFaultyLineCountsAfterThePipeHasClosed() {
    var lines =
        new ByteArrayInputStream(("I\n".repeat(2000) + "(\n").getBytes(StandardCharsets.UTF_8));
    assertEquals(1, Lam.call(lines, CLOSED, CLOSED, "-", "--lines"));
  }

  private static Lam.Result inSmallHeap(String input, String... arguments) {
    return Lam.finish(
        Lam.launcher(Lam.concat(List.of("--vm.Xmx64m"), arguments).toArray(String[]::new)),
        input.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void anEntryThatFillsTheHeapFailsAlone() {
    Lam.Result repl = inSmallHeap("two = 2\n9000000\n:as nat add two 100000\n", "repl").expect(0);
    assertTrue(
        repl.err().contains("memory ran out") && repl.out().startsWith("100002"), repl::toString);
    List<JsonNode> rows =
        inSmallHeap("2\n9000000\n3\n", "-", "--lines", "--as=nat").expect(3).jsonLines();
    assertEquals("memory ran out", rows.get(1).get("error").asText());
    assertEquals(3, rows.get(2).get("value").asInt());
    Lam.Result scale =
        inSmallHeap("", "scale", "-e", "iszero", "--sizes=2,4,9000000", "--format=json").expect(3);
    assertEquals(2, scale.json().get("runs").size());
    assertTrue(scale.err().contains("size 9000000: memory ran out"), scale::err);
  }

  @ParameterizedTest
  @ValueSource(strings = {"trace", "steps --max-steps=1e9"})
  void ctrlCLeavesTheOldFile(String command) throws Exception {
    Path file = Files.writeString(folder.resolve("old.txt"), "old");
    List<String> arguments =
        Lam.concat(
            List.of(command.split(" ")), "-e", "omega", "--no-cycle-check", "-o", file.toString());
    ProcessBuilder launcher = Lam.launcher(arguments.toArray(String[]::new));
    // A job in the background inherits that Ctrl-C is ignored.
    var words = new ArrayList<>(List.of("env", "--default-signal=INT"));
    words.addAll(launcher.command());
    Process process = launcher.command(words).start();
    try {
      while (process.isAlive()
          && Stream.of(folder.toFile().listFiles()).noneMatch(it -> it.length() > 3)) {
        Thread.sleep(20);
      }
      new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();
      assertTrue(process.waitFor(1, TimeUnit.MINUTES));
      assertEquals(3, process.exitValue());
    } finally {
      process.destroyForcibly();
    }
    assertEquals("old", Files.readString(file));
    assertEquals(1, folder.toFile().list().length);
  }

  /** In each command, @ is the folder, and kept.lam is both read and named as an output. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "test @/sheet.lam --submissions @/kept.lam -o @/kept.lam",
        "test @/sheet.lam --submissions @/kept.lam -o @/link.lam",
        "test @/imports.lam -o @/kept.lam",
        "test @/imports.lam -o @/hard.lam",
        "run @/imports.lam --lines -o @/kept.lam",
        "type @/imports.lam --lines -o @/kept.lam",
        "bound @/imports.lam --certificate @/kept.lam",
        "check @/kept.lam --lines -o @/kept.lam",
        "run @/imports.lam --log.file=@/kept.lam"
      })
  void noOutputReplacesAnInput(String command) throws IOException {
    Path kept = Files.writeString(folder.resolve("kept.lam"), "f = I");
    Files.createSymbolicLink(folder.resolve("link.lam"), kept);
    Files.createLink(folder.resolve("hard.lam"), kept);
    Files.writeString(folder.resolve("sheet.lam"), "asks: f\ntest t: f == I");
    Files.writeString(folder.resolve("imports.lam"), "import \"kept.lam\"; f\ntest t: f == I");
    String err = Lam.run(command.replace("@", folder.toString()).split(" ")).expect(2).err();
    assertTrue(err.contains("would replace the input"), err);
    assertEquals("f = I", Files.readString(kept));
  }

  @Test
  void aToolDoesNotReplaceAFileThatALaterLineImports() throws IOException {
    Path kept = Files.writeString(folder.resolve("kept.lam"), "f = I");
    Path lines = Files.writeString(folder.resolve("lines"), "I\nimport \"kept.lam\"; f");
    Lam.spawn(lines.toString(), "--lines", "--cpusampler", "--cpusampler.OutputFile=" + kept)
        .expect(2);
    assertEquals("f = I", Files.readString(kept));
  }

  @Test
  void redirectedStreamsAreNotReplaced() throws Exception {
    Path file = Files.writeString(folder.resolve("a.lam"), "I\n");
    ProcessBuilder reading = Lam.launcher("-", "-o", file.toString()).redirectInput(file.toFile());
    assertEquals(2, reading.start().waitFor());
    ProcessBuilder appending =
        Lam.launcher("expand", "-e", "I", "--ascii", "-o", "/dev/stdout")
            .redirectOutput(ProcessBuilder.Redirect.appendTo(file.toFile()));
    assertEquals(0, appending.start().waitFor());
    assertEquals("I\n\\a.a\n", Files.readString(file));
  }

  @Test
  void anInterruptedReportSaysOnlyThatItsFileIsKept() throws Exception {
    Path file = Files.writeString(folder.resolve("old.html"), "old");
    ProcessBuilder launcher =
        Lam.launcher("report", "-e", "omega", "--no-cycle-check", "-o", file.toString());
    var words = new ArrayList<>(List.of("env", "--default-signal=INT"));
    words.addAll(launcher.command());
    Process process = launcher.command(words).start();
    try {
      while (process.isAlive() && folder.toFile().list().length < 2) {
        Thread.sleep(20);
      }
      new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();
      String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
      assertFalse(err.contains("the page has"), err);
    } finally {
      process.destroyForcibly();
    }
    assertEquals("old", Files.readString(file));
  }

  @Test
  void aReportAndItsCertificateNeedTwoFiles() throws IOException {
    String report = folder.resolve("report").toString();
    String proof = folder.resolve("proof").toString();
    String err = Lam.run("bound", "-e", "I", "-o", report, "--certificate", report).expect(2).err();
    assertTrue(err.contains("the same file"), err);
    Lam.run("bound", "-e", "I", "-o", report, "--certificate", proof).expect(0);
    Lam.run("check", proof).expect(0);
    assertTrue(Files.readString(Path.of(report)).startsWith("bounded"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"steps -e omega", "trace -e omega", "-e omega", "-e ( --lines"})
  void outputThatIsLostIsAnError(String command) {
    var full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    var err = new ByteArrayOutputStream();
    assertEquals(2, Lam.call(InputStream.nullInputStream(), full, err, command.split(" ")));
    assertTrue(err.toString(StandardCharsets.UTF_8).contains("cannot write standard output"));
  }

  @Test
  void anOptionThatIsGivenTwiceIsNotDroppedInSilence() throws IOException {
    String a = Files.writeString(folder.resolve("a.lam"), "a = 2").toString();
    String b = Files.writeString(folder.resolve("b.lam"), "b = succ a").toString();
    Lam.run("equal", "add a b", "5", "--using", a, "--using", b).expect(0);
    assertEquals("8", Lam.run("-e", "pow", "--input", "2", "--input", "3", "--as=nat").line());
    assertTrue(Lam.run("-e", "I", "-e", "K").expect(2).err().contains("-e is given twice"));
    Lam.Result twice = Lam.run("-e", "2", "--as=bool", "--as=nat");
    assertEquals("2", twice.line());
    assertTrue(twice.err().contains("--as is given twice, and only nat counts"), twice.err());
  }

  @Test
  void loadingALargeFileTakesAFewLines() throws IOException {
    Path file = Files.writeString(folder.resolve("large.lam"), "\\x." + "x ".repeat(50_000));
    Path faulty = Files.writeString(folder.resolve("faulty.lam"), "a = )\n".repeat(5000));
    Lam.Result result = Lam.feed(":load " + file + "\n:load " + faulty, "repl").expect(0);
    assertTrue(
        result.out().length() < 2000 && result.err().lines().count() < 300, result::toString);
  }

  @Test
  void aCostsKeysAndValuesComeInOneOrder() {
    try (Context context = Context.create("lam")) {
      Value cost = context.eval("lam", Lam.PAPER).getMember("cost");
      Value keys = cost.getHashKeysIterator();
      Value values = cost.getHashValuesIterator();
      for (long left = cost.getHashSize(); left > 0; left--) {
        assertEquals(
            cost.getHashValue(keys.getIteratorNextElement()).toString(),
            values.getIteratorNextElement().toString());
      }
    }
  }
}
