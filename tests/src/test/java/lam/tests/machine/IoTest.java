package lam.tests.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import lam.tests.support.Lam;
import lam.tests.support.Oracle;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lazy input and output. */
class IoTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--ascii", "--share", "--machine=kam", "--machine=reduce", "--split"})
  void theCostsAreThoseOfTheWholeTerm(String option) {
    for (String unit : List.of("bits", "bytes")) {
      Lam.Result lazy =
          Lam.feed("011", "examples/reverse.lam", "--io", unit, "--format=json", option).expect(0);
      assertEquals("110", lazy.out());
      String whole = Lam.feed("011", "expand", "examples/reverse.lam", "--io", unit).line();
      JsonNode report = Lam.parse(lazy.err());
      if (option.startsWith("--machine")) {
        assertEquals(Lam.report(whole, option), report);
      } else {
        ((ObjectNode) report).remove("split");
        new Oracle(Tree.parse(whole), Integer.MAX_VALUE).assertFigures(report);
      }
    }
  }

  /** Laps write too. Each letter comes once, wherever a limit falls, as under single steps. */
  @ParameterizedTest
  @MethodSource("lam.tests.machine.EngineTest#ways")
  void lapsWriteWhatSingleStepsDo(String way) {
    // The same thunks give the letters again and again, so runs are recorded around the output.
    String letters = "\\i.(\\a b.Y (\\r.cons a (cons (I a) (cons b r)))) (i true) (i false true)";
    for (String unit : List.of("bits", "bytes")) {
      String line = "--io=" + unit + " --format=json --experimental-options ";
      Tree whole = Tree.parse(Lam.feed("10", "expand", "-e", letters, "--io", unit).line());
      for (int steps : new int[] {700, 701, 702, 703, 704, 705, 706, 707, 3000}) {
        Function<String, Lam.Result> run =
            options -> {
              var words = List.of((line + "--max-steps=" + steps + " " + options).split(" "));
              return Lam.feed("10", Lam.concat(words, "-e", letters).toArray(String[]::new));
            };
        Lam.Result fused = run.apply(way).expect(3);
        assertEquals(run.apply("--lam.Watch=true").out(), fused.out());
        assertFalse(fused.out().isEmpty());
        ObjectNode report = (ObjectNode) Lam.parse(fused.err());
        new Oracle(whole, steps).assertFigures(report.without("split"));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("lam.tests.machine.EngineTest#ways")
  void aLapFindsOutputThatIsNoList(String way) {
    String program = "\\i.50 (cons true) (cons (\\x y.x x) nil)";
    var words = List.of(("--io=bits --experimental-options " + way).split(" "));
    Lam.Result result = Lam.run(Lam.concat(words, "-e", program).toArray(String[]::new)).expect(1);
    assertEquals("0".repeat(50), result.out());
    assertTrue(result.err().contains("goes wrong at bit 51"), result.err());
  }

  @Test
  void printIsProgramAndTheListIsInput() {
    JsonNode lazy =
        Lam.parse(Lam.feed("01", "-e", "I", "--io=bits", "--split", "--format=json").err());
    Lam.Result typed =
        Lam.feed("01", "type", "-e", "I", "--io=bits", "--split", "--format=json").expect(0);
    assertEquals(
        Lam.feed(typed.err(), "check", "-", "--format=json").json().get("split"),
        lazy.get("split"));
    assertEquals("01", typed.out());
  }

  @Test
  void everyByteIsCopied() {
    byte[] all = new byte[256];
    IntStream.range(0, 256).forEach(i -> all[i] = (byte) i);
    var out = new ByteArrayOutputStream();
    assertEquals(
        0,
        Lam.call(
            new ByteArrayInputStream(all),
            out,
            OutputStream.nullOutputStream(),
            "-e",
            "I",
            "--io=bytes"));
    assertArrayEquals(all, out.toByteArray());
  }

  @Test
  void outputComesBeforeMoreInputIsRead() throws Exception {
    Process echo = Lam.launcher("-e", "I", "--io=bytes").start();
    for (int letter : "abc".getBytes(UTF_8)) {
      echo.getOutputStream().write(letter);
      echo.getOutputStream().flush();
      assertEquals(letter, echo.getInputStream().read());
    }
    echo.getOutputStream().close();
    assertEquals(0, echo.waitFor());
  }

  @Test
  void aClosedPipeEndsAnEndlessStreamQuietly() throws Exception {
    Process stream = Lam.launcher("-e", "\\input.Y (cons false)", "--io=bits").start();
    assertEquals(
        "1".repeat(100_000), new String(stream.getInputStream().readNBytes(100_000), UTF_8));
    stream.getInputStream().close();
    assertEquals("", new String(stream.getErrorStream().readAllBytes(), UTF_8));
    assertEquals(0, stream.waitFor());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\i.cons true (Y (\\f.f))", "\\i.cons true i"})
  void interruptGivesTheCostsSoFar(String program) throws Exception {
    // A shell ignores SIGINT in what it starts in the background, and children inherit that.
    Process run =
        Lam.launcher()
            .command(
                Lam.concat(
                    List.of("env", "--default-signal=INT", "./lam"),
                    "-e",
                    program,
                    "--io=bits",
                    "--no-cycle-check",
                    "--format=json"))
            .start();
    assertEquals('0', run.getInputStream().read());
    new ProcessBuilder("sh", "-c", "kill -INT " + run.pid()).start().waitFor();
    JsonNode report = Lam.parse(new String(run.getErrorStream().readAllBytes(), UTF_8));
    assertEquals("interrupt", report.get("limit").asText());
    assertTrue(report.get("transitions").asLong() > 0);
    assertEquals(3, run.waitFor());
  }

  @Test
  void inputInTheFileComesFirst() throws IOException {
    Path packed = Files.write(folder.resolve("cat.Blc"), new byte[] {0x20, 'a', 'b'});
    assertEquals("abc", Lam.feed("c", packed.toString(), "--io=bytes").expect(0).out());
    Path bits = Files.writeString(folder.resolve("cat.blc"), "00 10\n110");
    assertEquals("1100", Lam.feed("0", bits.toString(), "--io=bits").expect(0).out());
  }

  @ParameterizedTest
  @CsvSource({
    "\\i.I, bits",
    "\\i.cons I nil, bits",
    "\\i.true, bits",
    "\\i.cons (cons true nil) nil, bytes",
    "\\i.cons true nil, bytes"
  })
  void outputThatIsNoListIsAnError(String program, String unit) {
    assertTrue(Lam.run("-e", program, "--io", unit).expect(1).err().contains("output"));
  }
}
