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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "f = \\x.(x x⏎g = 2⏎g          | 1:8 | '(' is never closed",
        "f = [1, 2⏎test t: f == f       | 1:5 | '[' is never closed",
        "let f = (I⏎let g = 2⏎g         | 1:9 | '(' is never closed",
        "f = let a = 1⏎g = 2⏎g          | 1:5 | 'let' is never closed",
        "f = \\x.⏎g = 2⏎g              | 1:5 | abstraction has no body",
        "f = \\x.⏎x                    | 1:5 | abstraction has no body",
        "f =⏎g = 2⏎g                    | 1:1 | definition has no body",
        "f = \\⏎g = 2⏎g                | 1:6 | expected a name",
        "sum [] = 0⏎sum                 | 1:5 | no patterns",
        "let f (a, b) c = a in f        | 1:7 | no patterns",
        "f(x) = x⏎f                     | 1:2 | no parentheses",
        "f x = g x⏎  where g y = y⏎f    | 2:3 | no 'where' clauses",
        "I \u001b[0m I                  | 1:3 | colour codes",
        "```s`kskk                      | 1:1 | Unlambda",
        "length [\"abc\"]             | 1:8 | uses lists",
        "head [succ 1]                  | 1:6 | write [succ 1,] for",
        "import \"std/list\"⏎last [1] | 2:6 | or (1) for",
        "one x = [x]⏎[1, 2]             | 1:9 | uses lists"
      })
  void anErrorHasItsTrueCauseAndPlace(String source, String place, String words) {
    String err = Lam.run("-e", source.replace('⏎', '\n')).expect(1).err();
    assertTrue(err.contains("-e:" + place + "\n") && err.contains(words), err);
    assertEquals(1, ERROR.matcher(err).results().count(), err);
  }

  @Test
  void bracketsGroupWhereThereAreNoLists() throws IOException {
    assertEquals("3", Lam.run("-e", "succ [succ 1]", "--as=nat").line());
    assertEquals("2", Lam.run("-e", "head = succ; head [1]", "--as=nat").line());
    assertTrue(Lam.run("-e", "length", "--input", "[5]").expect(1).err().contains("[5,]"));
    Path lists = Files.writeString(folder.resolve("lists.lam"), "first l = head l\ntwo = [succ] 1");
    assertTrue(Lam.run("-e", "import \"" + lists + "\"; I").expect(1).err().contains("[succ,]"));
    Files.writeString(lists, "first l = head l");
    assertTrue(
        Lam.run("-e", "import \"" + lists + "\"; first [1]").expect(1).err().contains("[1,]"));
  }

  @ParameterizedTest
  @CsvSource({"normal, false", "applicative, true"})
  void stepsBesideListsReadBack(String strategy, boolean ascii) {
    String term = "head (tail [I, [succ 1,]])";
    var command = List.of("steps", "-e", term, "--strategy", strategy);
    String[] more = ascii ? new String[] {"--ascii"} : new String[0];
    String steps = Lam.run(Lam.concat(command, more).toArray(String[]::new)).expect(0).out();
    List<String> lines = steps.lines().takeWhile(it -> !it.isEmpty()).toList();
    assertTrue(lines.size() > 8, steps);
    lines.forEach(line -> Lam.run("equal", term, line.substring(ascii ? 12 : 8)).expect(0));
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
      a = (I⏎b = a)⏎c = \\.⏎a b c                  ¦ 1 2 3
      a = (I; b = a a; c = \\.; c                  ¦ 1 1
      a = ((I⏎let b = I⏎let c = (⏎b                ¦ 1 3
      a = I $⏎b = I $⏎a (b                         ¦ 1 2 3
      a = let⏎b = )⏎c = b⏎in c⏎d = )⏎a             ¦ 2 5
      a = let b = I⏎c = I $⏎a c                    ¦ 1 2
      a = let b = I⏎c = a⏎c                        ¦ 1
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
