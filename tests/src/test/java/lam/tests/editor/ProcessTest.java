package lam.tests.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code lam lsp} as a process: in a small heap, and under a real editor. */
@Tag("slow")
class ProcessTest {
  @TempDir Path folder;

  @Test
  void noTermHangsOrKillsTheServer() throws IOException, InterruptedException {
    Process lam =
        Lam.launcher("lsp", "--vm.Xmx300m").redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try {
      var editor = new Editor(folder, lam.getInputStream(), lam.getOutputStream(), true);
      editor.type("a.lam", "f = 10000000\ng = 9999999\nh = 9999998\ni = 99999999999");
      assertTrue(editor.diagnostics("a.lam", _ -> true).getFirst().startsWith("1 "));
      editor.type(
          "a.lam",
          """
          test fills: pow 9 (pow 9 9) == pow 8 (pow 9 9)
          test grows: space (pow 9 (pow 9 9) not true) <= 1e30
          test quick: I == I
          """);
      List<String> hints = editor.hints("a.lam", 3);
      assertEquals(List.of("0 ? undecided", "1 ? undecided", "2 ✓ passed"), hints);
      editor.quit();
      assertEquals(0, lam.waitFor());
    } finally {
      lam.destroyForcibly();
    }
  }

  @Test
  void theServerEndsWithItsInput() {
    assertEquals("", Lam.spawn("lsp", "--stdio").expect(1).out());
  }

  /** Neovim is set up by the lines of the manual, and then runs the checks of neovim.lua. */
  @Test
  void neovimWorksWithTheManualsLines() throws IOException {
    Lam.requireProgram("nvim");
    String lines =
        Pattern.compile("(?s)```lua\n(.*?)```")
            .matcher(Files.readString(Lam.ROOT.resolve("docs/editors.md")))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    Path init = Files.writeString(folder.resolve("init.lua"), lines);
    String script = Lam.ROOT.resolve("tests/data/neovim.lua").toString();
    var nvim =
        new ProcessBuilder("nvim", "--headless", "-i", "NONE", "-u", init.toString(), "-l", script)
            .directory(folder.toFile());
    nvim.environment().merge("PATH", Lam.ROOT.toString(), (old, own) -> own + ":" + old);
    for (String kind : List.of("CACHE", "STATE", "CONFIG", "DATA")) {
      nvim.environment().put("XDG_" + kind + "_HOME", folder.resolve("." + kind).toString());
    }
    assertEquals("all checks passed", Lam.finish(nvim, new byte[0]).expect(0).out());
  }
}
