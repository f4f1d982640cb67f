package lam.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "succ 1; :as nat add it it                    | 4",
        "not true; :n it; :e it false                 | equal",
        "it = 3; I; :as nat it                        | 3",
        "true; :steps K true a                        | '  2  →β true  -- K, szero, snil'",
        "a = I; a; :defs                              | a",
        ":t I                                         | T-λ★        0     0  ⊢ λa.a : ★",
        ":s I                                         | error: :s may be :steps or :set",
        "exit = 5; exit; :as nat exit                 | 5",
        ":equal \\x,y.x = K                           | equal",
        ":equal add 1 1 (succ 1)                      | equal",
        ":equal let a = I in a == I                   | equal",
        ":equal \"a b\" \"I a b\"                     | equal",
        ":equal \\x.x I                               | error: :equal needs two terms",
        ":set eta on; :normalize 1                    | λf.f  -- I",
        ":set strategy name; :steps \\x.I x           | weak head normal form after 0 β steps",
        ":set max-steps 2; :steps 3 I I               | stopped: the step limit of 2 was reached",
        ":set max-steps 2; :set max-steps off; 3 I I  | λa.a  -- I",
        ":set max-space 1; 3 I I                      | stopped: a state is larger than the space limit",
        ":set machine reduce; :set max-space 1; :set  | max-space  off",
        ":set machine reduce; I I                     | '  β steps 1'",
        "s = sadd; :set machine by-value; :as scott-nat s (scott 1) (scott 2) | 3",
        ":set machine kam; :profile I                 | error: --machine kam does not go with :profile",
        ":profile I I                                 | The peak is state 1. Its closures, by their code:",
        ":profile --as nat 0                          | The peak is state 0. Its closures, by their code:"
      })
  void theWordsDoWhatTheCommandsDo(String entries, String line) {
    Lam.Result result = Lam.feed(entries.replace("; ", "\n"), "repl").expect(0);
    String all = result.out() + result.err();
    assertTrue(all.lines().anyMatch(line::equals), all);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit", "quit", ":q", ":quit"})
  void thereAreWaysOut(String word) {
    Lam.Result result = Lam.feed(word + "\nI\n", "repl").expect(0);
    assertEquals("", result.out() + result.err());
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
      type("→β", ":set max-steps 1e9", "Enter", ":steps 999 (999 (999 I)) I", "Enter");
      type("reduction was interrupted\nlam>", "C-c");
      type("ended 0", "C-d");
      assertTrue(Files.exists(folder.resolve("lam/history")));
    } finally {
      tmux("kill-server");
    }
  }
}
