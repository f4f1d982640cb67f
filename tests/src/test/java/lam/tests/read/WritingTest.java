package lam.tests.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lam.tests.support.Lam;
import lam.tests.support.Tree;
import org.graalvm.polyglot.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Literals, definitions in any order, warnings and the library. In the tables, ⏎ is a line break.
 */
class WritingTest {
  @TempDir Path folder;

  private static String nameless(String source, String... options) {
    List<String> arguments = List.of("expand", "--ascii", "-e", source.replace('⏎', '\n'));
    return Tree.parse(Lam.run(Lam.concat(arguments, options).toArray(String[]::new)).line())
        .nameless();
  }

  private static String value(String source, String shape, String machine) {
    Lam.Result result = Lam.run("-e", source, "--as", shape, "--machine", machine, "--no-cost");
    assertEquals("", result.err());
    return result.line();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      []                          ¦ \\x y.y
      ""                          ¦ \\x y.y
      [I]                         ¦ I
      [I,]                        ¦ \\z.z I nil
      [I, K I,]                   ¦ \\z.z I (\\z.z (K I) nil)
      \\z.[z, [z,], \\x.z]        ¦ \\a z.z a (\\z.z (\\z.z a nil) (\\z.z (\\x.a) nil))
      l = [I,⏎K]⏎l                ¦ \\z.z I (\\z.z K nil)
      [x, y] => x                 ¦ K
      a = b⏎b = I⏎b = K⏎a         ¦ I
      a = K⏎K = I⏎a               ¦ \\x y.x
      a = K + I⏎+ = S⏎a           ¦ K S I
      a = c_0⏎c₀ = I⏎a            ¦ I
      f = λxy.gx y⏎g = I⏎f        ¦ \\x y.I x y
      f = λxy.yz x⏎yz = I⏎f       ¦ \\x y.I x
      f = λg x.gx⏎gx = I⏎f        ¦ \\g x.g x
      f = \\x.f g⏎g = f⏎g         ¦ (\\f g.f f g) (\\f g x.f f g (g f g)) (\\f g.f f g)
      """)
  void becomes(String source, String plain) {
    assertEquals(nameless(plain), nameless(source));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a -- b # {- $ \\lambda", "λ𝜆é “x”\u00A0", "\"\\\n\t"})
  void aStringIsItsBytes(String text) {
    String literal =
        '"'
            + text.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("\n", "\\n")
                .replace("\t", "\\t")
            + '"';
    String bytes = "nil";
    byte[] utf8 = text.getBytes(UTF_8);
    for (int i = utf8.length - 1; i >= 0; i--) {
      String bits = "nil";
      for (int bit = 0; bit < 8; bit++) {
        bits = "(\\z.z %s %s)".formatted((utf8[i] >> bit & 1) == 0, bits);
      }
      bytes = "(\\z.z %s %s)".formatted(bits, bytes);
    }
    assertEquals(nameless(bytes), nameless(literal));
    assertEquals(nameless("\\x." + bytes), nameless("$\\lambda x.\\," + literal + "$"));
    assertEquals(utf8.length + "", value("length " + literal, "nat", "by-value"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      K "a\\qb"     ¦ no such escape    ¦ 1:5
      K "a\\"       ¦ no closing quote  ¦ 1:3
      K "a\uFFFDb"  ¦ not UTF-8         ¦ 1:5
      [I,, K]       ¦ unexpected ','    ¦ 1:4
      [I, K)        ¦ expected ']'      ¦ 1:6
      [I,           ¦ expected a term   ¦ 1:4
      (I, K)        ¦ no tuples         ¦ 1:3
      """)
  void refuses(String source, String words, String place) {
    String err = Lam.run("-e", source).expect(1).err();
    assertTrue(err.contains(words) && err.contains("-e:" + place + "\n"), err);
  }

  @Test
  void longListsAndChainsNeedNoStack() {
    assertEquals("30000", value("length [" + "I, ".repeat(30_000) + "]", "nat", "space-kam"));
    String chain =
        IntStream.range(0, 30_000)
            .mapToObj(i -> "d%d = d%d\n".formatted(i, i + 1))
            .collect(Collectors.joining());
    assertEquals("7", value(chain + "d30000 = 7\nd0", "nat", "by-value"));
    assertTrue(Lam.run("-e", chain + "d30000 = d0\nd0").expect(1).err().contains("limit of 1000"));
  }

  /** An automaton with a definition for each state, which Java follows too. */
  @ParameterizedTest
  @ValueSource(strings = {"space-kam", "by-value"})
  void definitionsMayUseEachOther(String machine) {
    var random = new Random(22);
    for (int round = 0; round < 25; round++) {
      int states = 2 + random.nextInt(5);
      int[][] next = new int[states][];
      var source = new StringBuilder();
      for (int i = 0; i < states; i++) {
        next[i] = random.ints(2, 0, states).toArray();
        source.append(
            "s%d l = l (\\h t u.h s%d s%d t) %1$d\n".formatted(i, next[i][0], next[i][1]));
      }
      int start = random.nextInt(states);
      int state = start;
      var word = new StringBuilder();
      for (int bit : random.ints(9, 0, 2).toArray()) {
        word.append(bit == 0).append(',');
        state = next[state][bit];
      }
      assertEquals(state + "", value(source + "s" + start + " [" + word + "]", "nat", machine));
    }
    assertEquals("[1, 2, 1]", value("a = cons 1 b; b = cons 2 a; take 3 a", "list:nat", machine));
  }

  @Test
  void aSourceMeansTheSameWhereTermsMayBeOpen() {
    assertEquals("equal", Lam.feed("a = b\nb = K", "equal", "a", "K", "--using", "-").line());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      double n = mull 2 n⏎I  ¦ 'mull' is not bound   ¦ 1:12
      a = mull⏎b = a a⏎I     ¦ did you mean 'mul'    ¦ 1:5
      a = K⏎b = a⏎a = I⏎a    ¦ 'a' is defined twice  ¦ 3:1
      5 = 2⏎I                ¦ numeral 5 is redefined ¦ 1:1
      """)
  void warns(String source, String words, String place) {
    for (String option : List.of("--no-cost", "--normalize")) {
      String err = Lam.run("-e", source.replace('⏎', '\n'), option).expect(0).err();
      assertTrue(err.contains(words) && err.contains("-e:" + place + "\n"), err);
      assertEquals(1, err.lines().filter(it -> it.startsWith("warning: ")).count(), err);
    }
  }

  @Test
  void whatIsMeantGetsNoWarning() {
    assertEquals("", Lam.run("-e", "2 = \\x.x; 2", "--no-prelude").expect(0).err());
    assertEquals("", Lam.run("-e", "import \"std/nat\"; div = I; add = I; I").expect(0).err());
    assertEquals("", Lam.run("steps", "-e", "t = \\x.x y; I").expect(0).err());
    assertEquals("", Lam.feed("a = I\na = K\n", "repl").expect(0).err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"space-kam", "by-value"})
  void theLibraryDivides(String machine) {
    var calls = new ArrayList<String>();
    var expected = new ArrayList<Integer>();
    for (int m = 0; m < 14; m++) {
      for (int n = 0; n < 7; n++) {
        calls.add("div %d %d, mod %1$d %2$d".formatted(m, n));
        expected.addAll(n == 0 ? List.of(0, m) : List.of(m / n, m % n));
      }
    }
    assertEquals(expected.toString(), value("import \"std/nat\"\n" + calls, "list:nat", machine));
  }

  @Test
  void aFileComesBeforeTheLibrary() throws IOException {
    Path main = Files.writeString(folder.resolve("main.lam"), "import \"std/nat\"\ndiv 9 2");
    assertEquals("4", Lam.run(main.toString(), "--as=nat").line());
    Files.writeString(Files.createDirectory(folder.resolve("std")).resolve("nat"), "div = add");
    assertEquals("11", Lam.run(main.toString(), "--as=nat").line());
  }

  @Test
  void theLibraryNeedsNeitherFilesNorThePrelude() {
    String two = "import \"std/nat\"; t = \\f x.f (f x); div (t t) t";
    assertEquals("2", Lam.run("-e", two, "--as=nat", "--no-prelude", "--from=letters").line());
    try (Context context =
        Context.newBuilder("lam").option("engine.WarnInterpreterOnly", "false").build()) {
      assertEquals(2, context.eval("lam", two).invokeMember("asNumber").asInt());
    }
  }

  @Test
  void theImportIsTheHint() {
    assertTrue(Lam.run("-e", "mod 7 2").expect(1).err().contains("import \"std/nat\""));
    assertTrue(Lam.run("-e", "import \"std/nats\"").expect(2).err().contains("has std/nat"));
  }
}
