package lam.tests.embed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import lam.tests.support.Lam;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** JavaScript and Python through the launcher. The manual's test runs the shipped examples. */
@Tag("slow")
class ScriptsTest {
  @Test
  void javaScript() {
    String script =
        """
        const token = {};
        const lam = (source) => Polyglot.eval("lam", source);
        let failure;
        try { lam("nope") } catch (e) { failure = e.message }
        console.log(String(lam("I")), lam("K")(token, 1) === token, lam("length")([[], "a", true]).asNumber(), failure.includes("not bound"), lam("3")(x => x + 1, 0) === 3);
        const wide = lam(String.raw`60 (\\k x.(\\y.k (\\z.z x y)) x) (\\x u.u) I`).cost;
        const { outcome, result, names, ...figures } = JSON.parse(wide.json());
        console.log(typeof figures.space, JSON.stringify(wide) === JSON.stringify(figures));
        const bound = lam("reverse").bound("bits");
        console.log(String(bound).split(":")[0], JSON.stringify(bound.at_most) === JSON.stringify(JSON.parse(bound.json()).at_most), bound.worst_cases[3].size);
        console.log(arguments.join(" "));
        """;
    assertEquals(
        "λa.a true 3 true true\nstring true\nunbounded true 3\n--help -x run --a.b --dap\n",
        Lam.spawn(
                "--language",
                "js",
                "-e",
                script,
                "--help",
                "-x",
                "run",
                "--a.b",
                "--engine.Mode=latency",
                "--",
                "--dap")
            .expect(0)
            .out());
    assertTrue(
        Lam.spawn("--language=js", "-e", "Polyglot.eval('lam', '(')")
            .expect(1)
            .err()
            .contains("the text ends"));
  }

  @Test
  void aScriptEndsWhenItsReaderLeaves() throws Exception {
    Process lam = Lam.launcher("--language=js", "-e", "for (;;) try { print(1) } catch {}").start();
    try {
      assertEquals('1', lam.getInputStream().read());
      lam.getInputStream().close();
      assertEquals("", new String(lam.getErrorStream().readAllBytes(), UTF_8));
      assertEquals(0, lam.waitFor());
    } finally {
      lam.destroyForcibly();
    }
  }

  @Test
  void python() {
    String script =
        """
        import polyglot, sys
        token = object()
        v = polyglot.eval(language="lam", string="K I I")
        print(v, v.cost.space + 1, v(token) is token, sys.argv[1:])
        try:
            polyglot.eval(language="lam", string="9").using({"maxSteps": 9})(v, 0)
        except Exception as error:
            print(error, dict(v.cost)["beta"], dict(v.cost.counts)["sub"])
        bound = polyglot.eval(language="lam", string="append").bound("bits,bits")
        print(dict(bound.at_most["space"])["degree"], len(bound.at_most.transitions.slopes), bound.worst_cases[2]["size"])
        sys.exit(7)
        """;
    assertEquals(
        "λa.a 3 True ['word']\nLamError: the step limit was reached (raise maxSteps) 2 1\n0 2 2\n",
        Lam.spawn("--language", "python", "-e", script, "word").expect(7).out());
  }
}
