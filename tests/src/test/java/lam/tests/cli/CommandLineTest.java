package lam.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Options, files that are written, and the formats of all commands. */
class CommandLineTest {
  private static final String NAMES = "(\\α_1 中 x'.α_1 (x' 中)) I I I";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -e I --system multi                | is an option of type
      check x --split                    | does not go with lam check
      -e I --normalise                   | did you mean --normalize
      -e I --machine cek                 | space-kam, kam, reduce
      -e I --max-steps -1                | not a count
      -e I --as nat:list                 | not a shape
      -e I --no-cost --max-space 3       | it measures
      -e I --share --machine kam         | only the Space KAM shares
      -e I --split --machine reduce      | no closures
      -e I --lines --format latex        | JSON lines
      -e I --format csv                  | scale and profile
      -e I --io bits --normalize         | the result is the output
      -e I other.lam                     | give one source
      missing.lam                        | no such file
      examples                           | is a directory
      \\x.x                              | put -e before it
      type -e I --system multi --at 0    | closure types only
      scale -e I --sizes 1,x             | not a size
      report -e I --io bits              | needs a file
      profile -e I --cpusampler          | a sampler
      trac examples/paper.lam            | did you mean trace?
      -e I --repeat 0                    | at least 1
      type -e I --weights time --format json | has every weight
      turing examples/turing/palindrome.tm a --term --max-steps 4 | it runs nothing
      """)
  void wrongUsageIsExplained(String arguments, String words) {
    String err = Lam.run(arguments.split(" ")).expect(2).err();
    assertTrue(err.startsWith("error: ") && err.contains(words), err);
  }

  @Test
  void anUnknownEngineOptionIsWrongUsage() {
    assertTrue(
        Lam.spawn("-e", "I", "--engine.Nonsense").expect(2).err().contains("unknown option"));
  }

  @Test
  void aLineWithATermStandsAlone() {
    String lines = "h = 3\ng = 1; g\nf = g; g = 2; f\ng\nh = 4; unknown\nh";
    assertEquals(
        List.of("1", "2", "", "", "3"),
        Lam.feed(lines, "-", "--lines", "--as=nat").jsonLines().stream()
            .map(it -> it.path("value").asText())
            .toList());
  }

  @Test
  void aFaultyLineDoesNotStopTheOthers() {
    List<JsonNode> lines =
        Lam.feed("-- note\n\nk = K\n(\nk I\nomega", "-", "--lines").expect(1).jsonLines();
    assertEquals(4, lines.getFirst().get("line").asInt());
    assertEquals(
        List.of("", "halted", "cycle"),
        lines.stream().map(it -> it.path("outcome").asText()).toList());
  }

  private static Stream<List<String>> commands() {
    return Stream.of(
        List.of("run", "-e", NAMES),
        List.of("run", "-e", "cons (\\é.é) nil", "--as=list"),
        List.of("expand", "-e", "30 (" + NAMES + ")"),
        List.of("trace", "-e", "3 3 I (" + NAMES + ")", "--types", "--split"),
        List.of("trace", "-e", NAMES, "--machine=reduce"),
        List.of("type", "-e", "3 3 I (" + NAMES + ")"),
        List.of("type", "-e", "40 I (" + NAMES + ")", "--full", "--system=multi"),
        List.of("type", "-e", NAMES, "--at=7", "--split"),
        List.of("check", "tests/data/certificates/v1-state.json"),
        List.of("profile", "-e", "2000 (\\k x.(\\y.k (\\z.z x y)) x) (\\x." + NAMES + ") I"),
        List.of("scale", "examples/leak.lam", "--inputs=scott"),
        List.of("trace", "-e", "2 I (I (" + NAMES + "))", "--types", "--machine=by-value"),
        List.of("type", "-e", "3 3 I (" + NAMES + ")", "--machine=by-value"),
        List.of("scale", "examples/stream.lam", "--inputs=scott", "--compare"),
        List.of("turing", "examples/turing/palindrome.tm", "aa"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void asciiOutputIsAscii(List<String> command) {
    for (String format : List.of("text", "json")) {
      Lam.Result result =
          Lam.run(Lam.concat(command, "--ascii", "--format", format).toArray(String[]::new))
              .expect(0);
      assertTrue(result.out().chars().allMatch(c -> c < 0x80), result.out());
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void latexCompiles(List<String> command) {
    Lam.requireProgram("pdflatex");
    Lam.run(
            Lam.concat(command, "--format=latex", "-o", folder.resolve("a.tex").toString())
                .toArray(String[]::new))
        .expect(0);
    pdflatex("a");
  }

  private String pdflatex(String name) {
    var command = new ProcessBuilder("pdflatex", "-halt-on-error", name + ".tex");
    String log = Lam.finish(command.directory(folder.toFile()), new byte[0]).expect(0).out();
    assertTrue(Files.exists(folder.resolve(name + ".pdf")));
    return log;
  }

  @Test
  void latexGoesIntoAPaperAndFitsItsWidth() throws IOException {
    Lam.requireProgram("pdflatex");
    for (String command : List.of("trace", "type", "profile")) {
      String file = folder.resolve(command + ".tex").toString();
      Lam.run(command, "-e", "add 1 2 I I", "--format=latex", "-o", file).expect(0);
    }
    Files.writeString(
        folder.resolve("paper.tex"),
        """
        \\documentclass{article}
        \\usepackage{graphicx}
        \\newcommand{\\infer}{\\undefined}
        \\begin{document}
        \\input{trace}\\input{type}\\input{profile}\\input{type}
        \\typeout{the paper goes on}
        \\end{document}
        """);
    String log = pdflatex("paper");
    assertTrue(log.contains("the paper goes on"), log);
    assertFalse(log.contains("Overfull \\hbox"), log);
  }

  @Test
  void noOutputReplacesAnInput() throws IOException {
    Path library = Files.writeString(folder.resolve("library.lam"), "twice = \\f x.f (f x)");
    Path main = Files.writeString(folder.resolve("main.lam"), "import \"library.lam\"\ntwice I");
    Path link = Files.createSymbolicLink(folder.resolve("link.lam"), main);
    for (String command : List.of("run", "expand", "trace", "type", "profile", "report")) {
      for (Path output : List.of(main, library, link)) {
        String before = Files.readString(output);
        String err = Lam.run(command, main.toString(), "-o", output.toString()).expect(2).err();
        assertTrue(err.contains("would replace the input"), err);
        assertEquals(before, Files.readString(output));
      }
    }
  }

  @Test
  void aFileNameThatPromisesAnotherFormatGetsAWarning() {
    String file = folder.resolve("proof.tex").toString();
    assertTrue(Lam.run("type", "-e", "I", "-o", file).expect(0).err().contains("--format latex"));
    assertEquals("", Lam.run("type", "-e", "I", "--format=latex", "-o", file).expect(0).err());
  }

  @Test
  void aTraceNamesLongDefinitionsUnlessItIsFull() {
    assertTrue(Lam.run("trace", "-e", "add I").expect(0).out().contains("0  add (λa.a)"));
    assertTrue(Lam.run("trace", "-e", "add I", "--full").expect(0).out().contains("0  (λm.λn."));
  }

  @Test
  void fileNamesStayTextInLatex() throws IOException {
    Path file = Files.writeString(folder.resolve("a\\end{document}%$&#_^~.lam"), "I (\\x.x)");
    assertEquals(
        2,
        Lam.run("profile", file.toString(), "--format=latex")
            .expect(0)
            .out()
            .split("\\\\end\\{document}", -1)
            .length);
    latexCompiles(List.of("profile", file.toString()));
  }

  @Test
  void errorsAreAsciiToo() {
    assertTrue(Lam.run("-e", "λé.è", "--ascii").expect(1).err().chars().allMatch(c -> c < 0x80));
  }

  @Test
  void aFailureLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("proof.json"), "good");
    Lam.run("type", "-e", "omega", "--format=json", "-o", file.toString()).expect(3);
    Lam.run("-e", "(", "-o", file.toString()).expect(1);
    // A limit on the size of files stands in for a full disk.
    var limited =
        new ProcessBuilder(
            "bash",
            "-c",
            "ulimit -f 8; ./lam type -e '200 I I' --format=json -o \"$0\"",
            file.toString());
    assertTrue(
        Lam.finish(limited.directory(Lam.ROOT.toFile()), new byte[0])
            .expect(2)
            .err()
            .contains("cannot write"));
    assertEquals("good", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void everyCommandHasHelp() {
    List<String> names =
        Lam.run("--help")
            .expect(0)
            .out()
            .lines()
            .filter(line -> line.matches("  [a-z]+ +[A-Z].*"))
            .map(line -> line.strip().split(" ")[0])
            .toList();
    assertTrue(
        names.containsAll(
            List.of(
                "run", "trace", "expand", "type", "check", "profile", "report", "scale",
                "turing")));
    names.forEach(
        name -> assertTrue(Lam.run(name, "--help").line().startsWith("Usage: lam " + name)));
    assertEquals(Lam.run("type", "--help").out(), Lam.run("help", "type").expect(0).out());
  }
}
