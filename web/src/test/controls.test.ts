// The playground's controls do what they say, however fast or slow the reader and the runs are.
import assert from "node:assert/strict";
import { after, afterEach, before, describe, test } from "node:test";
import type { Browser } from "puppeteer-core";
import type { Settings } from "../page/settings.ts";
import { BROWSERS, file, lam, Reader, start } from "./browsers.ts";

/** It takes constant space if its first argument is false, and leaks if that is true. */
const SWITCH = `parity = \\even n.n even (\\p.parity (not even) p)
\\leaks.leaks (\\n.parity true n I I) (\\n.I)`;

for (const name of BROWSERS) {
  describe(name, () => {
    let browser: Browser;
    let reader: Reader;
    before(async () => {
      browser = await start(name);
      reader = await Reader.open(browser, "#source=I");
    });
    afterEach(() => assert.deepEqual(reader.failures.splice(0), []));
    after(() => browser?.close());

    const selection = () =>
      reader.page.evaluate(
        () => getSelection()?.anchorNode?.parentElement?.closest(".cm-line")?.textContent,
      );

    test("the input comes before the family, as on the command line", async () => {
      for (const input of ["true", "false"]) {
        const args = ["-e", SWITCH, "--input", input, "--inputs=scott", "--format=json"];
        const { verdict, space } = JSON.parse(lam("bound", ...args));
        assert.equal(verdict, input === "true" ? "unbounded" : "bounded");
        await reader.show({ source: SWITCH, input, view: "bound", family: "scott" });
        assert.equal(
          await reader.text("#verdict .headline"),
          space ? `Space ≤ ${space}` : "Unbounded",
        );
        assert.match(await reader.text("#applied"), new RegExp(`its input, ${input}, and then`));
      }
    });

    test("a witness runs after the input, and leaves the bound as it was", async () => {
      await reader.show({ source: SWITCH, input: "true", view: "bound", family: "scott" });
      const [, space] = await reader.texts("#worst tbody tr:last-child td");
      await reader.click("#worst tbody tr:last-child button");
      assert.equal((await reader.costs()).space, space);
      assert.ok(await reader.isInSight("#sample"));
      await reader.click("#tab-bound");
      assert.equal(await reader.text("#verdict .headline"), "Unbounded");
    });

    test("menus add and remove inputs, and the link has them", async () => {
      const choose = async (input: number, family: string) => {
        await reader.page.select(`#families label:nth-child(${input}) select`, family);
        await reader.settled();
      };
      await reader.show({ source: "\\m n.add m n I I", view: "bound", family: "church" });
      await choose(2, "church");
      assert.match(await reader.text("#bounds"), /n1 \+ \d+ n2.*with n their sum/);
      await reader.page.waitForFunction(() => location.hash.includes("family=church%2Cchurch"));
      await choose(1, "none");
      assert.match(await reader.text("#bounds"), /Church numerals of value n\./);
      assert.equal((await reader.texts("#families label:not([hidden])")).length, 2);
    });

    test("a declared type is offered as a family of inputs", async () => {
      const source = "data T = L | N T T\nwalk = \\t k.t k (\\l r.walk l (walk r k))\n\\t.walk t I";
      const args = ["-e", source, "--inputs=T", "--format=json"];
      const { slopes, constant } = JSON.parse(lam("bound", ...args)).at_most.transitions;
      await reader.show({ source, view: "bound" });
      await reader.page.select("#families select", "T");
      await reader.settled();
      assert.equal((await reader.texts("#bounds .formula"))[1], `≤ ${slopes[0]}n + ${constant}`);
      await reader.show({ source: "\\l.isnil l I I", view: "bound", family: "[church]" });
      assert.match(await reader.text("#verdict .headline"), /^Space ≤/);
    });

    test("input that must be held is mentioned by name, and explained by need", async () => {
      const twice = { source: "\\l.append l l", view: "bound", family: "bits" } as const;
      await reader.show(twice);
      assert.match(await reader.text("#held"), /reads its input again/);
      await reader.show({ ...twice, machine: "by-need" });
      assert.deepEqual(await reader.texts("#bounds, #verdict .headline"), ["Unbounded"]);
      assert.match(await reader.text("#retention"), /The input is held by/);
    });

    test("the goal of the Result view leaves the bounds alone, as in older links", async () => {
      const cure = { source: file("examples/cure.lam"), view: "bound", family: "scott" } as const;
      await reader.show({ ...cure, goal: "list" });
      assert.equal(await reader.text("#verdict .headline"), "Space ≤ 13");
    });

    test("a remedy is a button that cures the error, and no hint names a flag", async () => {
      const cases: Partial<Settings>[] = [
        { source: "Z (\\f x.x) I" },
        { source: "I", inputKind: "bits", machine: "by-value" },
        { source: "I", inputKind: "bits", view: "bound", family: "bits", machine: "by-value" },
        { source: "I", input: "a", inputKind: "bytes", view: "bound", family: "scott" },
        { source: "\\l.[true,]", inputKind: "bytes" },
      ];
      for (const settings of cases) {
        await reader.show(settings);
        assert.doesNotMatch(await reader.text("#messages"), /--/);
        await reader.click("#messages .error .more");
        assert.equal(await reader.text("#messages .error"), "", JSON.stringify(settings));
      }
      for (const source of [
        "omega",
        "(\\ 1 1) (\\ 1 1)",
        "I; I",
        "2 = I\nI",
        "asks f\nf",
        "|- I",
      ]) {
        await reader.show({ source });
        assert.match(await reader.text("#messages"), /^(?!.*(--[a-z]|lam (type|test))).+/s);
      }
    });

    test("a test that does not read counts as an error", async () => {
      for (const broken of ["test : I == I", "test b I == I", "f = )"]) {
        const source = `test a: I == I\n${broken}`;
        await reader.show({ source, view: "tests" });
        assert.equal(await reader.text("#verdict.bad"), "1 passed, 1 with an error", broken);
        assert.deepEqual(await reader.texts("#tests .link"), ["line 1", "line 2"]);
      }
    });

    test("a failed reduction leads to its wrong step", async () => {
      const source = "eval e:\n  (\\x y.x) a b\n  =b> (\\y.a) b\n  =b> b";
      for (const target of ["#tests .link", "#tests b"]) {
        await reader.show({ source, view: "tests" });
        assert.equal(await reader.text("#tests .link"), "line 4");
        await reader.click(".cm-line");
        await reader.click(target);
        assert.equal(await selection(), "  =b> b");
      }
    });

    test("an item typed after a reduction is not indented into it", async () => {
      await reader.show({ source: "", view: "tests" });
      const source = "eval e:\n  I y\n  =*> y\ntest t: I == I";
      await reader.type(source);
      await reader.settled();
      assert.deepEqual(
        [await reader.source(), await reader.text("#verdict")],
        [source, "2 passed"],
      );
    });

    test("LaTeX stays as it is typed", async () => {
      await reader.show({ source: "", goal: "nat" });
      for (const source of [
        "(\\lambda x.x) 5",
        "\\left(\\lambda x.\\,x\\right)\\;5",
        "\\mathit{succ}\\ ((\\lambda x.x)\\ 4)",
      ]) {
        await reader.type(source);
        await reader.settled();
        assert.deepEqual(
          [await reader.source(), await reader.text("#result .headline")],
          [source, "5"],
        );
      }
      await reader.type("(\\total.total) 5");
      assert.equal(await reader.source(), "(λtotal.total) 5");
    });

    test("a slow run takes the last answer and its messages away", async () => {
      for (const before of [
        { source: "omega" },
        { source: "(" },
        { source: "omega", view: "steps" as const },
      ]) {
        await reader.show(before);
        const visible = () => reader.page.$eval("#right", (it) => (it as HTMLElement).innerText);
        assert.match(await visible(), /never ends|line 1/);
        await reader.hold();
        await reader.follow({ ...before, source: "I" });
        await reader.page.waitForSelector("#view.waiting");
        assert.doesNotMatch(await visible(), /never ends|line 1|infinite/);
        await reader.release();
      }
    });

    test("while the source has an error, no old answer is shown or saved", async () => {
      for (const [view, label] of [
        ["tree", "SVG"],
        ["tromp", "SVG"],
        ["steps", "LaTeX"],
        ["result", "LaTeX"],
        ["machine", "Certificate"],
        ["bound", "Certificate"],
      ] as const) {
        await reader.show({ source: "K I", view });
        await reader.show({ source: "K (", view });
        await reader.page.waitForSelector("#view", { hidden: true });
        await assert.rejects(reader.download(label), /was not saved/);
      }
    });

    test("a button that is off says why", async () => {
      const leak = { source: file("examples/leak.lam"), view: "bound", family: "scott" } as const;
      const cases: [Partial<Settings>, string, RegExp][] = [
        [
          { source: "(\\x.x x x) (\\x.x x x)", view: "bound" },
          "Certificate",
          /only a bound has one/,
        ],
        [{ ...leak, boundGoal: "nat" }, "Certificate", /the reading of data/],
        [{ source: "omega", machine: "by-value" }, "Certificate", /run that halts/],
        [{ source: "y", goal: "normal" }, "Certificate", /free variables/],
        [{ source: "omega", view: "machine" }, "LaTeX", /run that halts/],
        [{ source: "30000", view: "tromp" }, "SVG", /has room for/],
      ];
      for (const [settings, label, why] of cases) {
        await reader.show(settings);
        assert.match(
          await reader.page.$eval(".save[aria-disabled=true]", (it) => (it as HTMLElement).title),
          why,
        );
        await assert.rejects(reader.download(label), why);
      }
      await reader.show({ source: "I I", view: "steps" });
      await reader.click(".bar [aria-disabled=true]");
      assert.match(await reader.text("#messages"), /nothing to undo/);
    });

    test("a second download waits for the first", async () => {
      await reader.show({ source: "add 1 2" });
      await reader.hold();
      const names = reader.page.evaluate(
        () =>
          new Promise((done) => {
            const saved: string[] = [];
            HTMLAnchorElement.prototype.click = function (this: HTMLAnchorElement) {
              saved.push(this.download);
              return saved.length === 2 ? done(saved) : undefined;
            };
            document.querySelectorAll<HTMLElement>(".saves button").forEach((it) => it.click());
          }),
      );
      await reader.page.waitForFunction(() => window.held.length > 0);
      await reader.release();
      assert.deepEqual(await names, ["result.tex", "run.json"]);
    });

    test("clicks and keys that come before the last answer all count", async () => {
      const source = "I (I (I (I (I x))))";
      await reader.show({ source, view: "steps" });
      await reader.hold();
      await reader.page.click("#term .next", { count: 3, offset: { x: 4, y: 10 } });
      await reader.release();
      assert.equal(await reader.text("#term"), "I (I x)");
      await reader.page.focus("#term .next");
      await reader.hold();
      await reader.page.keyboard.press("Enter");
      await reader.page.keyboard.press("Enter");
      await reader.release();
      assert.equal(await reader.text("#term"), "x");
    });

    test("the next redex is in sight", async () => {
      const source = `f ${"(x y z) ".repeat(120)}((\\a.a) b)`;
      for (const view of ["steps", "tree", "tromp"] as const) {
        await reader.show({ source, view });
        assert.ok(await reader.isInSight("#term .next"), view);
        assert.ok(
          await reader.isInSight(view === "steps" ? ".current mark" : "svg [data-redex]"),
          view,
        );
      }
    });

    test("with η, an η-redex can be clicked", async () => {
      const source = "g ((\\y.y) z) (\\x.f x)";
      await reader.show({ source, view: "steps" });
      assert.equal((await reader.texts("#term .redex")).length, 1);
      for (const view of ["steps", "tree", "tromp"] as const) {
        await reader.show({ source, view, eta: true });
        await reader.click(view === "steps" ? "#term .redex:not(.next)" : "svg rect:last-of-type");
        assert.equal(await reader.text("#term"), "g ((λy.y) z) f", view);
      }
    });

    test("the focus goes from Stop to Run again, and on to the view's tab", async () => {
      await reader.hold();
      await reader.follow({ source: "add 2 3" });
      await reader.page.waitForSelector("#activity:not([hidden])");
      await reader.click("#stop");
      await reader.release();
      assert.equal(await reader.focused(), "Run again");
      await reader.press("Enter");
      assert.deepEqual(
        [await reader.focused(), await reader.text("#normal .headline")],
        ["tab-result", "5"],
      );
    });

    test("Result and Machine give one size in bits for a stream", async () => {
      for (const source of ["\\l.nil", "\\l.cons (head l) nil", "I"]) {
        await reader.show({ source, input: "stressed", inputKind: "bytes" });
        const result = await reader.text(".costs");
        await reader.click("#tab-machine");
        assert.match(result, /\d+ bits/);
        assert.equal(await reader.text(".costs"), result);
      }
    });
  });
}
