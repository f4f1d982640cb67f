package lam.tests.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lam.tests.support.Lam;
import lam.tests.support.Tree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The source language, and what is said about text that is not in it. */
class GrammarTest {
  @TempDir Path folder;

  private static String nameless(String source) {
    return Tree.parse(Lam.run("expand", "--ascii", "-e", source.replace("\\n", "\n")).line())
        .nameless();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      λx y.x                          | \\x.\\y.x
      \\f\\x f x                      | \\f.\\x.f x
      \\f.f \\x.x f                   | \\f.f (\\x.x f)
      \\f.f \\x x                     | \\f.f (\\x.x)
      \\4k.\\x'.\\α_1.4k x' α_1       | \\a.\\b.\\c.a b c
      \\x.xλy.y                       | \\x.x (\\y.y)
      \\x.x -- one\\n x # two         | \\x.x x
      let a = I; b = a; in b          | (\\a.(\\b.b) a) (\\i.i)
      let a = \\x.a in a              | (\\a.a) ((\\f.(\\x.x x) (\\x.f (x x))) (\\a.\\x.a))
      a = \\x.x\\n x\\n-- c\\n x\\na  | \\x.x x x
      a = \\x.x; b = a a; \\a.b a     | \\z.(\\x.x) (\\x.x) z
      a = (\\x.\\nx)\\na              | \\x.x
      I = \\x y.y\\nI                 | \\x.\\y.y
      \\2.2 3                         | \\n.n (\\f.\\x.f (f (f x)))
      a = \\x.a\\na                   | (\\f.(\\x.x x) (\\x.f (x x))) (\\a.\\x.a)
      """)
  void reads(String source, String plain) {
    assertEquals(Tree.parse(plain).nameless(), nameless(source));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      (\\x.x            | never closed          | -e:1:1
      \\x.x)            | unexpected ')'        | -e:1:5
      \\.x              | a name after          | -e:1:2
      \\x y zs.xy       | did you mean 'x y'?   | -e:1:9
      \\count.cuont     | did you mean 'count'? | -e:1:8
      \\xy zs.x         | did you mean \\x y.?  | -e:1:8
      \\x.y             | take open terms       | -e:1:4
      I : *             | lam type --judgment   | -e:1:3
      (let a = I)       | ';' or 'in'           | -e:1:11
      99999999999       | limit                 | -e:1:1
      let a = b; b = I in a | 'b' is not bound  | -e:1:9
      """)
  void refuses(String source, String words, String place) {
    String err = Lam.run("-e", source).expect(1).err();
    assertTrue(err.contains(words) && err.contains(place) && err.contains("^"), err);
  }

  @Test
  void warnsOfARecursiveShadow() {
    assertTrue(
        Lam.run("-e", "\\a.let a = a in a")
            .expect(0)
            .err()
            .startsWith("warning: 'a' refers to itself"));
  }

  @Test
  void noPreludeTurnsOffNamesAndNumerals() {
    assertTrue(Lam.run("-e", "I", "--no-prelude").expect(1).err().contains("'I' is not bound"));
    assertTrue(Lam.run("-e", "2", "--no-prelude").expect(1).err().contains("'2' is not bound"));
  }

  @Test
  void importsAreRelativeAndInputSeesThem() throws IOException {
    Files.createDirectory(folder.resolve("lib"));
    Files.writeString(folder.resolve("lib/two.lam"), "two = 2");
    Files.writeString(folder.resolve("lib/four.lam"), "import \"two.lam\"\nfour = add two two");
    Path main = Files.writeString(folder.resolve("main.lam"), "import \"lib/four.lam\"\nmul four");
    assertEquals("16", Lam.run(main.toString(), "--input", "four", "--as=nat").line());
    Files.writeString(folder.resolve("lib/two.lam"), "import \"../main.lam\"");
    assertTrue(Lam.run(main.toString()).expect(1).err().contains("cycle"));
    assertTrue(Lam.run("-e", "import \"none.lam\"\nI").expect(2).err().contains("no such file"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void anyOrdinaryFileReadsLikeACleanOne(String charset) throws IOException {
    var samples = new LinkedHashMap<String, String[]>();
    samples.put("two = λf x.f (f x)\n-- note\ntwo two\n", new String[] {"run", "a.lam"});
    samples.put("𝜆x.x -- 😀\n", new String[] {"run", "astral.lam"});
    samples.put("λα.α", new String[] {"run", "greek.lam"});
    samples.put("I", new String[] {"run", "short.lam"});
    samples.put("0100 10\n0010\n", new String[] {"run", "a.blc"});
    samples.put(
        Files.readString(Lam.ROOT.resolve("examples/turing/palindrome.tm")),
        new String[] {"turing", "a.tm"});
    samples.put(
        Lam.run("type", "-e", Lam.PAPER, "--format=json").out().replace(",", ", "),
        new String[] {"check", "a.json"});
    for (Map.Entry<String, String[]> sample : samples.entrySet()) {
      Path file = folder.resolve(sample.getValue()[1]);
      String clean =
          Lam.run(sample.getValue()[0], Files.writeString(file, sample.getKey()).toString())
              .expect(0)
              .out();
      for (String mark : List.of("", "\uFEFF")) {
        Files.writeString(
            file,
            mark + sample.getKey().replace("\n", "\r\n").replace(' ', '\u00A0'),
            Charset.forName(charset));
        assertEquals(clean, Lam.run(sample.getValue()[0], file.toString()).expect(0).out());
      }
    }
  }

  @Test
  void binaryLambdaCalculus() throws IOException {
    assertArrayEquals(new byte[] {0x20}, Lam.run("expand", "-e", "\\a.a", "--to=blc8").bytes());
    assertEquals("00000001011110100111010", Lam.run("expand", "-e", "S", "--to=blc").line());
    assertEquals("λλ 2", Lam.run("expand", "-e", "K", "--to=debruijn").line());
    for (Tree term : Tree.random(8, 30)) {
      for (String kind : List.of("blc", "blc8")) {
        Path file =
            Files.write(
                folder.resolve("t." + kind),
                Lam.run("expand", "-e", term.source(), "--to", kind).bytes());
        assertEquals(
            term.nameless(), Tree.parse(Lam.run("expand", file.toString()).line()).nameless());
      }
    }
    assertTrue(Lam.feed("0100", "-", "--from=blc").expect(1).err().contains("the bits end"));
    assertTrue(
        Lam.feed("00110", "-", "--from=blc").expect(1).err().contains("index 2 is not bound"));
  }

  @Test
  void cutOffBitsAreMarkedAfterTheLastOne() {
    for (String bits : List.of("0001", "00010", "000110")) {
      for (String ending : List.of("", "\n", " \r\n\r\n")) {
        String error = Lam.feed(bits + ending, "-", "--from=blc").expect(1).err();
        assertTrue(error.contains(":1:" + (bits.length() + 1) + "\n"), error);
      }
    }
  }

  @Test
  void aFileBeyondTheLimitIsRefusedUnread() throws IOException {
    for (String command : List.of("run", "check", "turing")) {
      try (var file = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
        file.setLength(5L << 30);
      }
      assertTrue(
          Lam.run(command, folder.resolve("huge").toString())
              .expect(2)
              .err()
              .contains("larger than the limit"));
    }
  }
}
