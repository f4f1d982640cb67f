// The playground keeps the reader's text, whatever else is opened.
import assert from "node:assert/strict";
import { after, afterEach, before, describe, test } from "node:test";
import type { Browser } from "puppeteer-core";
import { BROWSERS, link, Reader, start } from "./browsers.ts";

for (const name of BROWSERS) {
  describe(name, () => {
    let browser: Browser;
    let reader: Reader;
    before(async () => {
      browser = await start(name);
      reader = await Reader.open(browser, "");
    });
    afterEach(() => assert.deepEqual(reader.failures.splice(0), []));
    after(() => browser?.close());

    /** Opens the page in a new tab, and closes the old one. */
    async function visit(hash = "") {
      const old = reader;
      reader = await Reader.open(browser, hash);
      await old.page.close();
    }

    /** Saves a text as a first visitor would, and comes back to it. */
    async function write(text: string) {
      await reader.page.evaluate(() => localStorage.clear());
      await visit();
      await reader.type(text);
      await visit();
      assert.equal(await reader.source(), text);
    }

    async function back(to: string) {
      await reader.page.evaluate(() => history.back());
      await reader.page.waitForFunction(
        (text) => document.querySelector(".cm-content")?.textContent === text,
        {},
        to,
      );
      await reader.settled();
    }

    test("Back from an example returns to the saved text, which stays saved", async () => {
      await write("K 1");
      await reader.page.select("#examples", "A leak");
      await reader.settled();
      await back("K 1");
      await reader.page.select("#examples", "Factorial");
      await reader.click("#tab-steps");
      await visit();
      assert.equal(await reader.source(), "K 1");
    });

    test("Back finds the text even after an edit of the example has been saved", async () => {
      await write("K 2");
      await reader.page.select("#examples", "Factorial");
      await reader.type("S");
      await back("K 2");
    });

    test("a link does not replace the saved text until its source is edited", async () => {
      await write("K 3");
      for (const view of ["machine", "steps", "tree", "bound"] as const) {
        await visit(link({ source: "add 1 2", view }));
        await reader.press("ArrowRight");
        await reader.click("#tab-result");
        await reader.page.type("#input", "I");
      }
      await visit();
      const input = await reader.page.$eval("textarea#input", (it) => it.value);
      assert.deepEqual([await reader.source(), input], ["K 3", ""]);
      await visit(link({ source: "add 1 2" }));
      await reader.type("K 4");
      await visit();
      assert.equal(await reader.source(), "K 4");
    });

    test("the input and the view are saved with the reader's own text", async () => {
      await write("K 5");
      await reader.page.type("#input", "I");
      await reader.click("#tab-tree");
      await visit();
      assert.equal(await reader.text("#term"), "K 5 I");
    });

    test("a duplicate of a busy tab reports no crash", async () => {
      await reader.hold();
      await reader.follow({ source: "add 2 2" });
      await reader.page.waitForSelector("#activity:not([hidden])");
      const session = await reader.page.evaluate(() => JSON.stringify(sessionStorage));
      assert.ok(JSON.parse(session)["lam.busy"]);
      // A browser gives a duplicate a copy of the session.
      const copy = new Reader(await browser.newPage());
      await copy.page.evaluateOnNewDocument(
        (it) => Object.assign(sessionStorage, JSON.parse(it)),
        session,
      );
      await copy.page.goto(await reader.page.evaluate(() => location.href));
      await copy.settled();
      assert.deepEqual(
        [await copy.text("#messages"), await copy.text("#normal .headline")],
        ["", "4"],
      );
    });
  });
}
