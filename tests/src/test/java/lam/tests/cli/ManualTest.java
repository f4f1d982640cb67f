package lam.tests.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every {@code console} block of the README and the manual, and compares the output shown. A
 * line {@code ⋮} stands for any lines.
 */
@Tag("slow")
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("```console\n(.*?)```", Pattern.DOTALL);

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(Lam.ROOT.resolve("docs"))) {
      return Stream.concat(
          Stream.of(Lam.ROOT.resolve("README.md")),
          docs.filter(it -> it.toString().endsWith(".md")).sorted().toList().stream());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesShowWhatTheyPrintAndLinksLeadSomewhere(Path page, @TempDir Path folder)
      throws IOException {
    for (String name : List.of("lam", "examples", "tests")) {
      Files.createSymbolicLink(folder.resolve(name), Lam.ROOT.resolve(name));
    }
    String text = Files.readString(page);
    for (String block : BLOCK.matcher(text).results().map(it -> it.group(1)).toList()) {
      for (String example : block.substring(2).split("(?m)^\\$ ")) {
        String[] parts = example.split("\n", 2);
        var shell =
            new ProcessBuilder("bash", "-c", parts[0])
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment().merge("PATH", folder.toString(), (old, own) -> own + ":" + old);
        String actual = Lam.finish(shell, new byte[0]).out();
        String pattern =
            Stream.of(parts[1].split("⋮\n", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining("(?s:.*)"));
        assertTrue(
            actual.matches(pattern), () -> page.getFileName() + ": " + parts[0] + "\n" + actual);
      }
    }
    Pattern.compile("]\\((?!https?:)([^)#]+)")
        .matcher(text)
        .results()
        .forEach(
            link -> assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group(1)));
  }
}
