package lam.tests.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lam.tests.support.DevTools;
import lam.tests.support.Lam;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The HTML report, in Chromium. */
@Tag("slow")
class ReportPageTest {
  @TempDir static Path folder;
  private static DevTools browser;

  @BeforeAll
  static void startBrowser() throws IOException {
    Lam.requireProgram("chromium");
    var command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--remote-debugging-port=0",
                "--user-data-dir=" + folder.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    browser = new DevTools(new ProcessBuilder(command));
    String page =
        browser.send("Target.createTarget", "url", "about:blank").get("targetId").asText();
    browser.useSession(
        browser
            .send("Target.attachToTarget", "targetId", page, "flatten", true)
            .get("sessionId")
            .asText());
    browser.send("Page.enable");
    browser.send(
        "Page.addScriptToEvaluateOnNewDocument",
        "source",
        "window.failures = []; onerror = (e) => failures.push(e)");
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  private static void open(int status, String... arguments) throws Exception {
    Path page = Files.createTempFile(folder, "report", ".html");
    Lam.run(Lam.concat(List.of("report", "-o", page.toString()), arguments).toArray(String[]::new))
        .expect(status);
    browser.send("Page.navigate", "url", page.toUri().toString());
    browser.await("Page.loadEventFired");
    assertEquals("", eval("failures.join()"));
    assertEquals("1", eval("document.querySelectorAll('#plot canvas').length"));
  }

  private static String eval(String expression) {
    return browser
        .send("Runtime.evaluate", "expression", "String(" + expression + ")")
        .at("/result/value")
        .asText();
  }

  private static String text(String selector) {
    return eval(
        "[...document.querySelectorAll('" + selector + "')].map((it) => it.textContent).join('')");
  }

  private static void press(String key) {
    browser.send("Input.dispatchKeyEvent", "type", "keyDown", "key", key);
  }

  @Test
  void stateSourceAndDerivationMoveTogether() throws Exception {
    open(0, "examples/paper.lam");
    assertEquals("0,1,1,2,2,4,1,0", eval("data.curves[0].sizes"));
    assertEquals("KAM", eval("data.curves[1].name"));
    press("p");
    press("ArrowRight");
    assertEquals("6 of 7", text("#number"));
    assertTrue(text("#state").contains("x:[★]¹ ⊢ x : ★"));
    assertEquals("x", text("#files .current"));
    assertTrue(text("#tree .current").contains("T-var"));
    eval(
        "Object.assign(document.querySelector('#slider'), {value: 5}).dispatchEvent(new Event('input'))");
    assertEquals("\\z.x", text("#files .current"));
    assertTrue(text("#tree .current").contains("λz.x : []³ → ★"));
    eval("document.querySelector('#tree .line button').click()");
    assertEquals("1", eval("document.querySelectorAll('#tree .line').length"));
  }

  @Test
  void byValueTheStepperShowsTheDump() throws Exception {
    open(0, "examples/paper.lam", "--machine=by-value", "--compare");
    assertEquals("by value,Space KAM", eval("data.curves.map((it) => it.name)"));
    assertEquals("5,4", eval("data.curves.map((it) => Math.max(...it.sizes))"));
    assertTrue(text("#comparison").contains("time4011"), text("#comparison"));
    press("p");
    assertEquals("9 of 17", text("#number"));
    assertTrue(text("#state").contains("dump((x, e2), ε)·((λz.x, e2), ε)"), text("#state"));
    assertTrue(text("#tree .current").contains("V-var"));
    press("ArrowRight");
    click("#tree .current");
    assertEquals("9 of 17", text("#number"));
    assertTrue(text("#state").contains("nextsub"), text("#state"));
  }

  @Test
  void byNeedTheHeapFollowsTheSteps() throws Exception {
    open(0, "-e", "(\\x.x x) (I I)", "--machine=by-need", "--compare");
    assertEquals("by need,Space KAM,by value", eval("data.curves.map((it) => it.name)"));
    for (int i = 0; i < 3; i++) {
      press("ArrowRight");
    }
    assertTrue(text("#graph .thunk.shared").contains("c1 thunk ×2"), text("#graph"));
    press("ArrowRight");
    assertTrue(text("#state").contains("#c1·c1"), text("#state"));
    assertEquals("1", eval("document.querySelectorAll('#graph .arrow.marker').length"));
    for (int i = 0; i < 4; i++) {
      press("ArrowRight");
    }
    assertTrue(text("#graph .value.changed").contains("c1 value"), text("#graph"));
    assertEquals("", eval("failures.join()"));
  }

  private static void click(String selector) {
    eval("document.querySelector('" + selector + "').click()");
  }

  @Test
  void aCurveThatWouldFlattenTheRunHasItsOwnPlot() throws Exception {
    open(0, "examples/leak.lam", "--input=scott 6");
    assertEquals("stateSpace KAM", text("#plot .u-label"));
    assertEquals("false", eval("document.querySelector('#plot input').checked"));
    assertTrue(text("#other").contains("KAM"));
  }

  @Test
  void theCaptionClaimsOnlyWhatTheCurveShows() throws Exception {
    open(0, "examples/paper.lam");
    assertTrue(text("#caption").contains("the time is the sum"));
    open(0, "examples/paper.lam", "--machine=by-value");
    assertEquals(
        eval("data.curves[0].sizes.reduce((sum, it) => sum + Number(it), 0) === 40"),
        String.valueOf(text("#caption").contains("the time is the sum")));
    open(0, "-e", "3000 I I");
    assertTrue(text("#caption").endsWith("transitions. The space is the highest point."));
    open(3, "-e", "omega");
    assertTrue(text("#caption").contains("for ever"));
    open(3, "-e", "3000 I I", "--max-steps=100");
    assertTrue(text("#caption").contains("Its space so far"));
  }

  @Test
  void longListsUnfoldToTheirEnds() throws Exception {
    open(0, "-e", "I" + " (\\x.x)".repeat(40));
    press("p");
    String stack = "#state dd:nth-of-type(3)";
    assertEquals(12, text(stack).split("·", -1).length);
    click(stack + " button");
    assertEquals(40, text(stack).split("·", -1).length);
    click("#profile button");
    assertEquals("40", eval("document.querySelector('#profile tbody').rows.length"));
  }

  @Test
  void aReloadAndBackKeepTheState() throws Exception {
    open(0, "examples/paper.lam");
    press("ArrowRight");
    press("p");
    browser.send("Page.reload");
    browser.await("Page.loadEventFired");
    assertEquals("5 of 7", text("#number"));
    String back = "new Promise((done) => { addEventListener('hashchange', done); history.back() })";
    browser.send("Runtime.evaluate", "expression", back, "awaitPromise", true);
    assertEquals("1 of 7", text("#number"));
  }

  @Test
  void aFunctionGetsAHintAndAStreamItsOutput() throws Exception {
    open(0, "examples/factorial.lam");
    assertTrue(text("#notes").contains("--input"));
    open(0, "examples/paper.lam");
    assertEquals("", text("#notes"));
    open(0, "examples/reverse.lam", "--io=bytes", "--input=\"<b>\"");
    assertEquals(">b<", text("#output"));
  }

  @Test
  void aComparisonTellsWhyTheOtherRunHasNoEnd() throws Exception {
    open(0, "examples/factorial.lam", "--input=3", "--compare", "--max-steps=1e4");
    assertTrue(text("#notes").contains("no test can skip it"), text("#notes"));
    assertTrue(text("#comparison").contains("by value, cut short"));
  }

  @Test
  void thinningKeepsThePeak() throws Exception {
    String term = "Y (\\go n.n I (\\p.(\\junk.go p) (pair p p))) (scott 30000)";
    open(0, "-e", term);
    assertEquals(Lam.report(term).get("space").asText(), eval("Math.max(...data.curves[0].sizes)"));
    assertTrue(text("#notes").contains("no stepper"));
  }

  @Test
  void hugeSizesAndEndlessRunsAreDrawn() throws Exception {
    open(0, "-e", "1030 (\\k x.(\\y.k (\\z.z x y)) x) (\\x.I) I");
    assertEquals("true", eval("document.querySelector('#plot input').checked"));
    open(3, "-e", "omega");
    assertTrue(text("#result").contains("never ends"));
    open(0, "-e", "I");
  }

  @Test
  void sourceTextStaysText() throws Exception {
    String source = "-- </script><img src=x onerror='failures.push(1)'> <!-- &amp; $1\nI I";
    Path file = Files.writeString(folder.resolve("<b>&.lam"), source);
    open(0, file.toString());
    assertEquals(source, eval("document.querySelector('#files pre').textContent"));
    assertEquals("0", eval("document.querySelectorAll('img, b').length"));
  }
}
