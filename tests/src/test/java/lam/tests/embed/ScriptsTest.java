package lam.tests.embed;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import lam.tests.support.Lam;
import org.junit.jupiter.api.Test;

/** JavaScript and Python through the launcher. The manual's test runs the shipped examples. */
class ScriptsTest {
  @Test
  void javaScript() {
    String script =
        """
        const token = {};
        const lam = (source) => Polyglot.eval("lam", source);
        let failure;
        try { lam("nope") } catch (e) { failure = e.message }
        console.log(String(lam("I")), lam("K")(token, 1) === token, lam("length")([[], "a", true]).asNumber(), failure.includes("not bound"));
        """;
    assertEquals("λa.a true 3 true", Lam.spawn("--language", "js", "-e", script).line());
    assertTrue(
        Lam.spawn("--language=js", "-e", "Polyglot.eval('lam', '(')")
            .expect(1)
            .err()
            .contains("the text ends"));
  }

  @Test
  void python() {
    String script =
        """
        import polyglot, sys
        token = object()
        v = polyglot.eval(language="lam", string="K I I")
        print(v, v.cost.space + 1, v(token) is token, sys.argv[1:])
        sys.exit(7)
        """;
    assertEquals(
        "λa.a 3 True ['word']\n",
        Lam.spawn("--language", "python", "-e", script, "word").expect(7).out());
  }
}
