package lam.tests.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lam.read.Definitions;
import lam.read.Loader;
import lam.read.SourceReader;
import lam.read.spelling.Joined;
import lam.term.Dialect;
import lam.term.Fault;
import lam.term.SourceFile;
import lam.term.Span;
import lam.tests.support.Lam;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file's errors come together, each once. In the table, ⏎ is a line break. */
class RecoveryTest {
  private static final Pattern ERROR = Pattern.compile("error: .*\n *--> .*?(\\w*(\\.lam)?:\\d+):");

  @TempDir Path folder;

  /** The lines of the errors, with the names of files. */
  private static String lines(String err) {
    return ERROR
        .matcher(err)
        .results()
        .map(it -> it.group(1).replaceFirst("^(e|input):", ""))
        .collect(Collectors.joining(" "));
  }

  private static Span text(String source) {
    return new SourceFile("test", null, source).whole();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      a = (I⏎b = a)⏎c = \\.⏎a b c                  ¦ 2 2 3
      a = (I; b = a a; c = \\.; c                  ¦ 1 1
      a = ((I⏎let b = I⏎let c = (⏎b                ¦ 3 1
      a = I $⏎b = I $⏎a (b                         ¦ 1 2 3
      a = let⏎b = )⏎c = b⏎in c⏎d = )⏎a             ¦ 2 5
      a = let b = I⏎c = I $⏎a c                    ¦ 2 1
      a = let b = I⏎c = a⏎c                        ¦ 3
      a = )⏎f (x) = x⏎g = f a⏎g                    ¦ 1 2
      a = I⏎  b = I⏎c = b⏎c                        ¦ 2
      a = mull⏎b = a a⏎c = sux sux⏎c b nine        ¦ 3 1 4
      a = mull⏎b = )⏎b                             ¦ 2 1
      two = λfx.f(fx)⏎b = )⏎two                    ¦ 2
      + = )⏎a = foldr + 0⏎a                        ¦ 1
      a = )⏎b = I {- c⏎d = )                       ¦ 1 2
      """)
  void errorsComeTogether(String source, String lines) {
    String err = Lam.run("-e", source.replace('⏎', '\n')).expect(1).err();
    assertEquals(lines, lines(err), err);
  }

  @Test
  void eachPlantedErrorIsFoundOnItsLine() {
    List<String> broken = List.of("\\.x", "I )", "I $ K", "(I]", "\\x.x + 1", "mull", "let x in x");
    var random = new Random(19);
    for (int round = 0; round < 100; round++) {
      var source = new StringBuilder("d0 = )\n");
      var planted = new ArrayList<>(List.of(1));
      for (int i = 1; i < 9; i++) {
        boolean breaks = random.nextInt(3) == 0;
        String body = breaks ? broken.get(random.nextInt(broken.size())) : "let y = I in y";
        source.append("d%d = d%d (%s)\n".formatted(i, i - 1, body));
        planted.addAll(breaks ? List.of(i + 1) : List.of());
      }
      SourceReader.Loaded loaded =
          new SourceReader(Loader.NO_IMPORTS, null)
              .source(text(source + "d8"), new Definitions(true));
      assertEquals(
          planted,
          assertThrows(Fault.class, () -> loaded.requireRead(false)).diagnostics().stream()
              .map(it -> it.span().line())
              .sorted()
              .toList(),
          source.toString());
    }
  }

  @Test
  void freeNamesAreNoErrorsWhereTermsMayBeOpen() {
    assertEquals("2", lines(Lam.run("steps", "-e", "a = foo\nb = )\na").expect(1).err()));
  }

  @Test
  void importsBringTheirErrorsOnce() throws IOException {
    Files.writeString(folder.resolve("lib.lam"), "a = )\nb = a\nc = )");
    Files.writeString(folder.resolve("mid.lam"), "import \"lib.lam\"");
    Path main = folder.resolve("main.lam");
    Files.writeString(main, "import \"lib.lam\"\nimport \"mid.lam\"\nd = )\na b c d");
    assertEquals("lib.lam:1 lib.lam:3 main.lam:3", lines(Lam.run(main.toString()).expect(1).err()));
    Files.writeString(main, "import \"none.lam\"\nd = )\nfromNone");
    assertEquals("main.lam:1 main.lam:2", lines(Lam.run(main.toString()).expect(2).err()));
  }

  @Test
  void thePromptAndPolyglotShowThemAll() throws IOException {
    String source = "a = )\nb = I\nc = )\nmull";
    Path file = Files.writeString(folder.resolve("f.lam"), source);
    Lam.Result session = Lam.feed(":load " + file + "\nb\n", "repl");
    assertEquals("f.lam:1 f.lam:3 f.lam:4 1", lines(session.err()));
    try (Context context =
        Context.newBuilder("lam").option("engine.WarnInterpreterOnly", "false").build()) {
      var error = assertThrows(PolyglotException.class, () -> context.eval("lam", source));
      assertTrue(error.isSyntaxError());
      assertEquals(1, error.getSourceLocation().getStartLine());
      assertEquals(3, error.getMessage().lines().count(), error.getMessage());
    }
  }

  @Test
  void aFloodOfErrorsEnds() {
    String err = Lam.feed("a = let b = I\n".repeat(2000), "-").expect(1).err();
    assertEquals(100, err.lines().filter(it -> it.startsWith("error")).count());
  }

  @Test
  void aUseKeepsItsNameAndPlace() {
    assertEquals(
        List.of("K test:1:8 a", "a test:2:2 null", "2 test:2:4 null"),
        new SourceReader(Loader.NO_IMPORTS, null)
            .source(text("a = \\x.K x\n(a 2)"), new Definitions(true)).findings().uses().stream()
                .map(it -> it.name() + " " + it.place() + " " + it.place().definition())
                .toList());
  }

  @ParameterizedTest
  @CsvSource({"'I ', LAM", "'$\\,', LAM", "'01 0010 ', BLC"})
  void readingALongTextCanBeStopped(String part, Dialect from) {
    var stop = new IllegalStateException();
    Runnable poll =
        () -> {
          throw stop;
        };
    var reader = new SourceReader(Loader.NO_IMPORTS, from, Joined.NAME, poll);
    assertEquals(
        stop,
        assertThrows(
            IllegalStateException.class,
            () -> reader.source(text(part.repeat(10_000)), new Definitions(true))));
  }
}
