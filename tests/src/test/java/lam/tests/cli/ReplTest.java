package lam.tests.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The REPL: from a pipe, and in a real terminal. */
class ReplTest {
  @TempDir Path folder;

  @Test
  void definitionsStayAndFaultsDoNot() {
    String entries =
        """
        twice = \\f x.
        f (f x)
        twice = (

        :as nat twice twice succ 0
        :load examples/not-a-model.lam
        :normalize erasing y
        :type I
        :type y:[]^1 |- erasing y : *
        :trace I I
        :defs
        :nonsense
        """;
    Lam.Result result = Lam.feed(entries, "repl").expect(0);
    for (String expected :
        List.of(
            "4\n  in total: space ",
            "λa.a  -- I\n  in total: space 1, time 3, transitions 4, β steps 2, β to normal form 1",
            "⊢ λa.a : ★",
            "y:[]¹ ⊢ (λx.λa.a) y : ★",
            "[a←(λa.a, ε)]",
            "twice erasing\n")) {
      assertTrue(result.out().contains(expected), result.out());
    }
    assertTrue(
        result.err().contains("the text ends") && result.err().contains("no command :nonsense"),
        result.err());
  }

  private String tmux(String... arguments) {
    return Lam.finish(
            new ProcessBuilder(
                Lam.concat(
                    List.of("tmux", "-u", "-S", folder.resolve("socket").toString()), arguments)),
            new byte[0])
        .out();
  }

  private void type(String expected, String... keys) throws InterruptedException {
    tmux(Lam.concat(List.of("send-keys"), keys).toArray(String[]::new));
    for (int i = 0; i < 300 && !tmux("capture-pane", "-p").contains(expected); i++) {
      Thread.sleep(100);
    }
    assertTrue(tmux("capture-pane", "-p").contains(expected), () -> tmux("capture-pane", "-p"));
  }

  @Test
  void editingCompletionHistoryAndInterrupt() throws InterruptedException {
    Lam.requireProgram("tmux");
    tmux(
        "new-session",
        "-d",
        "-x100",
        "-y50",
        "-e",
        "XDG_STATE_HOME=" + folder,
        "-c",
        Lam.ROOT.toString(),
        "env --default-signal=INT ./lam; echo ended $?; sleep 60");
    try {
      type("lam>", "");
      type("...", "seventeen = add (", "Enter");
      type("8) 9\nlam>", "8) 9", "Enter");
      type("transitions, space", "pow 10 30 I I", "Enter");
      type("was interrupted\nlam>", "C-c");
      type("\n17\n", ":as nat sev", "Tab", "Enter");
      type("nat seventeen 2", "Up", " 2");
      type("\n131072\n", "Enter");
      type("ended 0", "C-d");
      assertTrue(Files.exists(folder.resolve("lam/history")));
    } finally {
      tmux("kill-server");
    }
  }
}
