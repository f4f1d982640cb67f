// The playground, as a reader uses it.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { after, afterEach, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Browser } from "puppeteer-core";
import { BROWSERS, file, link, PAGE, Reader, scratch, start } from "./browsers.ts";

const PAPER = file("examples/paper.lam");
const PAPERS_COSTS = { space: "4", time: "11", transitions: "7", "β steps": "3" };

/** It counts to 10¹² in binary, in little space. */
const COUNTER = `inc = \\n.n (\\r z o e.o r) (\\r z o e.z (inc r)) (\\z o e.o (\\z o e.e))
force = \\n k.n (\\r.force r (\\s.k (\\z o e.z s))) (\\r.force r (\\s.k (\\z o e.o s))) (k (\\z o e.e))
count = \\n m.m I (\\p.force (inc n) (\\s.count s p))
count (\\z o e.e) (scott (pow 10 12))`;

/** Runs in the page. Contrast is as WCAG 2 defines it. */
function faintTexts(): string[] {
  const channels = (colour: string) => (colour.match(/[\d.]+/g) ?? []).map(Number);
  const ground = (element: Element | null): number[] => {
    if (!element) {
      return [255, 255, 255];
    }
    const [r, g, b, alpha = 1] = channels(getComputedStyle(element).backgroundColor);
    const below = ground(element.parentElement);
    return [r, g, b].map((it, i) => alpha * it + (1 - alpha) * below[i]);
  };
  const luminance = (colour: number[]) =>
    [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => {
      const it = colour[i] / 255;
      return sum + weight * (it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4);
    }, 0.05);
  return [...document.querySelectorAll("header *, main *")]
    .filter((it) => [...it.childNodes].some((node) => node instanceof Text && node.data.trim()))
    .filter((it) => {
      const ratio = luminance(channels(getComputedStyle(it).color)) / luminance(ground(it));
      return it.checkVisibility() && Math.max(ratio, 1 / ratio) < 4.5;
    })
    .map((it) => it.outerHTML);
}

for (const name of BROWSERS) {
  describe(name, () => {
    let browser: Browser;
    let reader: Reader;
    before(async () => {
      browser = await start(name);
      reader = await Reader.open(browser, link({ source: PAPER }));
    });
    afterEach(() => assert.deepEqual(reader.failures.splice(0), []));
    after(() => browser?.close());

    test("from a file, a link shows its source's result and costs", async () => {
      assert.equal(await reader.source(), PAPER);
      assert.equal(await reader.text("#result .headline"), "I");
      assert.deepEqual(await reader.costs(), PAPERS_COSTS);
    });

    test("from a server it does too, and fetches nothing more", async () => {
      const asked: unknown[] = [];
      const server = createServer((request, response) => {
        asked.push(request.url);
        response.setHeader("Content-Type", "text/html").end(readFileSync(PAGE));
      });
      await new Promise<void>((done) => server.listen(0, "127.0.0.1", done));
      try {
        const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/lam.html`;
        const served = await Reader.open(browser, link({ source: PAPER }), address);
        assert.deepEqual(await served.costs(), PAPERS_COSTS);
        assert.deepEqual([asked, served.failures], [["/lam.html"], []]);
        await served.page.close();
      } finally {
        server.close().closeAllConnections();
        await reader.page.bringToFront();
      }
    });

    test("the result follows the keys, and a backslash is a λ but in a comment", async () => {
      await reader.type("(\\n.mul n n) 3 -- \\");
      await reader.settled();
      assert.equal(await reader.source(), "(λn.mul n n) 3 -- \\");
      assert.equal(await reader.text("#normal .headline"), "9");
    });

    test("names complete, and errors and warnings are marked in place", async () => {
      await reader.type("square = \\n.mul n n\nsquare = I\nsquar");
      await reader.settled();
      assert.equal(await reader.text(".cm-lintRange-error"), "squar");
      assert.match(await reader.text(".cm-lintRange-warning"), /^square/);
      assert.match(await reader.text("#messages"), /line 3.*not bound/);
      await reader.page.keyboard.press("Backspace");
      await reader.page.keyboard.type("r");
      await reader.page.waitForSelector(
        ".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)",
      );
      await reader.press("Tab");
      assert.match(await reader.source(), /\nsquare$/);
      assert.equal(await reader.text(".cm-lintRange-error"), "");
    });

    test("declared types are coloured, completed, and offered as goals and as inputs", async () => {
      const source =
        "data Tree = Leaf | Node Tree bool Tree\nleft t = case t of Node l _ _ -> l | _ -> t\n";
      await reader.show({ source: `${source}left (Node (Node Leaf true Leaf) false Leaf)` });
      const colours = await reader.page.$$eval(".cm-line span", (spans) =>
        spans.map((it) =>
          [it.textContent, getComputedStyle(it).color, getComputedStyle(it).fontWeight].join(" "),
        ),
      );
      const colourOf = (word: string) =>
        colours.find((it) => it.startsWith(`${word} `))?.slice(word.length);
      assert.match(colourOf("data") ?? "", /700$/);
      assert.equal(colourOf("case"), colourOf("data"));
      assert.equal(colourOf("of"), colourOf("data"));
      assert.notEqual(colourOf("Leaf") ?? colourOf("data"), colourOf("data"));

      await reader.page.waitForSelector("select[name=goal] option[value=Tree]");
      await reader.page.select("select[name=goal]", "Tree");
      await reader.settled();
      assert.equal(await reader.text("#result .headline"), "Node Leaf true Leaf");

      await reader.show({ source: `${source}left`, view: "bound" });
      await reader.page.waitForSelector("select[name=family] option[value=Tree]");
      await reader.page.select("select[name=family]", "Tree");
      await reader.settled();
      assert.match(await reader.text("#view"), /for all values of Tree/);

      const property = "test same: left t == t for all t: Tree up to 2";
      await reader.show({ source: source + property, view: "tests" });
      assert.match(await reader.text("#view"), /For t = Node Leaf true Leaf/);

      await reader.show({ source });
      await reader.click(".cm-content");
      await reader.page.keyboard.type("cas");
      await reader.page.waitForSelector(
        ".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)",
      );
      await reader.press("Tab");
      assert.match(await reader.source(), /case +of Leaf -> +\| Node _ _ _ -> *$/);
    });

    test("a free variable is an error until the reader allows it", async () => {
      await reader.show({ source: "(\\x.x x) y" });
      assert.match(await reader.text(".hint"), /a normal form may have free variables/);
      await reader.click("#messages .more");
      assert.equal(await reader.text("#result .headline"), "y y");
    });

    test("a redex is reduced by a click or a key, and pictures follow", async () => {
      await reader.show({ source: "(\\x.x x) ((\\y.y) z)", view: "steps" });
      assert.equal(await reader.text("#number"), "0 of 3");
      await reader.click("#term .redex .redex");
      assert.equal(await reader.text("#term"), "(λx.x x) z");
      assert.match(await reader.text("#ending"), /after 2 β steps/);
      await reader.click("#tab-tree");
      assert.deepEqual(await reader.texts("svg text"), ["@", "λx", "@", "x", "x", "z"]);
      await reader.click("svg [data-redex]");
      assert.equal(await reader.text("#term"), "z z");
      await reader.press("u");
      await reader.press("u");
      await reader.press("ArrowRight");
      assert.equal(await reader.text("#term"), "(λy.y) z ((λy.y) z)");
      await reader.page.focus("#term .redex:not(.next)");
      await reader.press("Enter");
      assert.equal(await reader.text("#term"), "(λy.y) z z");
    });

    test("strategies differ", async () => {
      const endings = { normal: /^Normal form after 2/, applicative: /never ends/ };
      await reader.show({ source: "false omega I", view: "steps" });
      for (const [strategy, ending] of Object.entries(endings)) {
        await reader.page.select("[name=strategy]", strategy);
        await reader.settled();
        assert.match(await reader.text("#ending"), ending);
      }
    });

    test("a reload keeps the text, the view and the state", async () => {
      await reader.show({ source: PAPER, view: "machine" });
      await reader.click("#tab-machine");
      await reader.press("p");
      assert.equal(await reader.text(".cm-running"), "\\z.x");
      await reader.page.reload();
      await reader.settled();
      assert.equal(await reader.text("#number"), "5 of 7");
      await reader.type("K I -- 100% & more");
      await reader.page.reload();
      await reader.settled();
      assert.equal(await reader.source(), "K I -- 100% & more");
    });

    test("a reload that starts just before the address changes loses nothing", async () => {
      await reader.show({ source: PAPER });
      const address = await reader.page.evaluate(async () => {
        await new Promise((done) => setTimeout(done, 500));
        return location.hash;
      });
      await reader.click("#tab-steps");
      await reader.page.waitForFunction(() => location.hash.includes("view=steps"));
      await reader.page.evaluate((hash) => history.replaceState(null, "", hash), address);
      await reader.page.reload();
      await reader.settled();
      assert.equal(await reader.text("[role=tab][aria-selected=true]"), "Steps");
    });

    test("a program reads its input", async () => {
      await reader.show({ source: file("examples/reverse.lam"), inputKind: "bytes" });
      await reader.page.type("#input", "<b>desserts");
      await reader.settled();
      assert.equal(await reader.text("#output pre"), "stressed>b<");
    });

    test("endless output is cut off, and the page says so", async () => {
      await reader.show({ source: 'ys = cons (head "y") ys\n\\input.ys', inputKind: "bytes" });
      assert.match(await reader.text("#messages"), /at most 100,000 bytes/);
      assert.equal(await reader.text("#output pre"), `${"y".repeat(100_000)} …`);
    });

    test("after a crash the text is there, and runs only when asked", async () => {
      await reader.show({ source: PAPER });
      await reader.page.evaluate(() =>
        addEventListener("pagehide", () => sessionStorage.setItem("lam.busy", "true")),
      );
      await reader.page.reload();
      await reader.settled();
      assert.deepEqual([await reader.source(), await reader.costs()], [PAPER, {}]);
      await reader.click("#messages button");
      assert.deepEqual(await reader.costs(), PAPERS_COSTS);
    });

    test("a leak is marked, and its witness runs", async () => {
      await reader.show({ source: file("examples/leak.lam"), view: "bound", family: "scott" });
      assert.equal(await reader.text("#verdict .headline"), "Unbounded");
      assert.equal(await reader.text(".cm-lintRange"), "not even");
      const [, space] = await reader.texts("#worst tbody tr:last-child td");
      await reader.click("#worst tbody tr:last-child button");
      assert.equal((await reader.costs()).space, space);
    });

    test("the bounds come first, with their plots and the code of their slopes", async () => {
      await reader.show({ source: file("examples/leak.lam"), view: "bound", family: "scott" });
      assert.deepEqual(await reader.texts("#bounds .formula"), ["≤ 2n + 9", "≤ 26n + 27", "O(n²)"]);
      assert.match(await reader.text("#bounds .aside"), /^reached at every size tried/);
      assert.ok(await reader.isInSight("#bounds"));
      assert.deepEqual(await reader.texts("#plots .u-title"), ["space", "transitions", "time"]);
      assert.match(await reader.text("#slopes p"), /for each element, held by not even line \d/);
      assert.match(await reader.text(".cm-running"), /not even/);
      await reader.click("#slopes .link");
      assert.equal(await reader.page.evaluate(() => getSelection()?.toString()), "not even");
    });

    test("the loop that has no bound is named and marked", async () => {
      await reader.show({
        source: "twice = \\n k.n k (\\p.twice p (twice p k))\n\\n.twice n I",
        view: "bound",
        family: "scott",
      });
      assert.match(await reader.text("#bounds"), /no bound proved.*the loop.*twice.*line 1/);
      assert.match(await reader.text(".cm-running"), /twice/);
    });

    test("Stop ends a proof, and the next question is answered", async () => {
      // No analysis settles this program, so the work goes on to the page's limit.
      await reader.follow({ source: "\\m n.leq m n I I", view: "bound", family: "church,church" });
      await reader.page.waitForSelector("#stop", { visible: true });
      await reader.click("#stop");
      assert.match(await reader.text("#messages"), /^Stopped\./);
      await reader.show({ source: "I", view: "bound" });
      assert.match(await reader.text("#verdict .headline"), /^Space ≤/);
    });

    test("each test is marked at its line, in every view", async () => {
      const source = "test right: add 1 1 == 2\n\ntest wrong: add 1 1 == 3\ntest broken: I == )\nI";
      await reader.show({ source });
      assert.deepEqual(await reader.texts(".cm-tests .sign"), ["✓", "✗", "!"]);
      const tops = (selector: string) =>
        reader.page.$$eval(selector, (all) =>
          all.map((it) => Math.round(it.getBoundingClientRect().top)),
        );
      const lines = await tops(".cm-line");
      assert.deepEqual(await tops(".cm-tests .cm-gutterElement:has(.sign)"), [
        lines[0],
        lines[2],
        lines[3],
      ]);
      await reader.click("#tab-tests");
      assert.equal(await reader.text("#verdict"), "1 passed, 1 failed, 1 with an error");
      assert.deepEqual(await reader.texts("#tests .link"), ["line 1", "line 3", "line 4"]);
    });

    test("a long run shows its progress, and Stop or a new text ends it", async () => {
      for (const end of [() => reader.page.click("#stop"), () => reader.type("succ")]) {
        await reader.follow({ source: COUNTER });
        await reader.page.waitForFunction(() =>
          document.querySelector("#activity:not([hidden])")?.textContent?.includes("transitions"),
        );
        await end();
        await reader.settled();
        assert.match(
          await reader.text("#messages, #view:not(.stale) #result .headline"),
          (await reader.source()) === COUNTER ? /^Stopped after \d+ transitions/ : /^succ$/,
        );
      }
    });

    test("a result can be used, whether or not its run lasted until Stop showed", async () => {
      for (const isSlow of [false, true]) {
        await reader.hold();
        await reader.follow({ source: `add 2 ${Number(isSlow)}`, view: "steps" });
        await reader.reportProgress();
        if (isSlow) {
          await reader.page.waitForSelector("#view.waiting");
        }
        await reader.release();
        await reader.click("#term .next");
        assert.match(await reader.text("#number"), /^1 of/);
      }
    });

    test("huge, deep and endless terms get an answer in every view", async () => {
      const deep = `${"I (".repeat(20_000)}I${")".repeat(20_000)}`;
      for (const source of ["omega", "(\\x.x x x) (\\x.x x x)", "1000000", deep, ""]) {
        for (const view of ["result", "steps", "tree", "tromp", "machine", "bound"] as const) {
          await reader.show({ source, view });
          const what = `${source.slice(0, 20)} in ${view}`;
          assert.doesNotMatch(await reader.text("#messages"), /lam failed/, what);
          assert.ok(await reader.text("#messages, #view:not(.stale)"), what);
        }
      }
    });

    test("every example runs without an error, and Back returns from it", async () => {
      await reader.show({ source: "K" });
      for (const example of (await reader.texts("#examples optgroup option")).reverse()) {
        await reader.page.select("#examples", example);
        await reader.settled();
        assert.equal(
          await reader.text("#messages :is(.error, .warning), #view.stale"),
          "",
          example,
        );
      }
      await reader.page.evaluate(() => history.go(-1));
      await reader.page.waitForSelector("#tab-steps[aria-selected=true]");
    });

    test("the examples about space open with their point in sight", async () => {
      const open = async (example: string) => {
        await reader.page.select("#examples", example);
        await reader.settled();
      };
      await open("The KAM explodes");
      assert.match(await reader.text("#other h2"), /^KAM/);
      assert.ok(await reader.isInSight("#other .u-over"));
      await open("A leak");
      assert.ok((await reader.isInSight("#plot")) && (await reader.isInSight("#state dd")));
      const [state] = (await reader.text("#number")).split(" ");
      assert.match(await reader.text("#profile h2"), new RegExp(`^The peak is state ${state}\\.`));
      await open("A counter, proved logarithmic");
      assert.equal((await reader.texts("#bounds .formula"))[0], "O(log n)");
      assert.ok(await reader.isInSight("#plots .u-over"));
      await open("By name or by value");
      assert.ok(await reader.isInSight("#plot"));
    });

    test("users' text stays text", async () => {
      const source = '-- </script><img src=x onerror=alert(1)>\n(\\x.x) "<img src=x>" (<&>)';
      for (const view of ["result", "steps", "tree", "machine"] as const) {
        await reader.show({ source: view === "machine" ? source.slice(0, -5) : source, view });
        assert.equal((await reader.texts("#right img, #right script")).length, 0);
        assert.match(await reader.text("#right"), view === "machine" ? /<img src=x/ : /<&>/);
      }
    });

    test("on a phone nothing is wider than the screen", async () => {
      await reader.page.setViewport({ width: 360, height: 740 });
      for (const view of ["result", "steps", "tromp", "machine", "bound"] as const) {
        await reader.show({
          source: file("examples/leak.lam"),
          input: "scott 3",
          family: "scott",
          view,
        });
        assert.ok(await reader.page.evaluate(() => document.body.scrollWidth <= innerWidth), view);
      }
      await reader.page.setViewport({ width: 1366, height: 768 });
    });

    for (const scheme of name === "chromium" ? ["light", "dark"] : []) {
      test(`all text has a contrast of 4.5 or more in the ${scheme} scheme`, async () => {
        await reader.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: scheme }]);
        for (const view of ["result", "steps", "machine", "bound"] as const) {
          const source = file("examples/leak.lam");
          await reader.show({ source, input: "scott 3", family: "scott", view, step: 2, state: 9 });
          assert.deepEqual(await reader.page.evaluate(faintTexts), [], view);
        }
      });
    }

    // The bytes that declare a struct and an exception reference in a module.
    for (const [feature, byte] of [
      ["garbage collection", 0x5f],
      ["exception references", 0x69],
    ]) {
      test(`a browser whose WebAssembly lacks ${feature} is told so`, async () => {
        const path = join(scratch, `old-${byte}.html`);
        const old = `<head><script>WebAssembly.validate = (it) => !it.includes(${byte})</script>`;
        writeFileSync(path, readFileSync(PAGE, "utf8").replace("<head>", old));
        await reader.page.goto(pathToFileURL(path).href);
        await reader.page.waitForSelector("#unfit:not([hidden])");
        assert.match(
          await reader.page.evaluate(() => document.body.innerText),
          /^This browser is too old.*Firefox 131, Chrome 137/s,
        );
      });
    }
  });
}
