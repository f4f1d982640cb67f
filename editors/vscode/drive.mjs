// Uses the built extension in code-server as a person would. An argument names a picture to save.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { launch } from "puppeteer-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const work = mkdtempSync(join(tmpdir(), "lam-vscode-"));
const folder = join(work, "course");
const source = join(folder, "editor.lam");
const settings = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "editor.minimap.enabled": false,
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
};
mkdirSync(folder);
mkdirSync(join(work, "User"));
mkdirSync(join(work, "Machine"));
copyFileSync(join(root, "examples/editor.lam"), source);
writeFileSync(join(work, "User/settings.json"), JSON.stringify(settings));
// A workspace must not choose the command, so that setting belongs to the machine.
const machine = { "lam.path": join(root, "native/target/lam/bin/lam") };
writeFileSync(join(work, "Machine/settings.json"), JSON.stringify(machine));

const own = [`--config=${work}/config.yaml`, `--user-data-dir=${work}`];
const env = { ...process.env, XDG_DATA_HOME: work, EXTENSIONS_GALLERY: "{}" };
const vsix = join(root, "editors/vscode/target/lam.vsix");
execFileSync("code-server", [...own, "--install-extension", vsix], { env });
const quiet = ["telemetry", "update-check", "workspace-trust"].map((it) => `--disable-${it}`);
const server = spawn("code-server", [...own, ...quiet, "--auth=none", "--bind-addr=127.0.0.1:0"], {
  env,
  detached: true,
  stdio: ["ignore", "pipe", "inherit"],
});

async function address() {
  for await (const line of createInterface(server.stdout)) {
    const found = /listening on (http:\S+)/.exec(line);
    if (found) {
      return found[1];
    }
  }
  throw new Error("code-server did not start");
}

async function use(page) {
  const shows = (selector, text) =>
    page.waitForFunction(
      (selector, text) =>
        [...document.querySelectorAll(selector)].some((it) =>
          it.textContent.replace(/\s/g, " ").includes(text),
        ),
      { polling: 100 },
      selector,
      text,
    );
  const chord = async (modifier, key) => {
    await page.keyboard.down(modifier);
    await page.keyboard.press(key);
    await page.keyboard.up(modifier);
  };
  const goToLine = async (line) => {
    await chord("Control", "Home");
    for (let at = 1; at < line; at++) {
      await page.keyboard.press("ArrowDown");
    }
  };

  await shows(".explorer-item", "editor.lam");
  await page.click(".explorer-item", { count: 2 });
  await shows(".view-line", "✓ passed, proved space ≤ 4n + 10");
  await shows(".view-line", "✗ failed, proved space ≤ 2n + 9");
  await page.waitForSelector(".squiggly-warning");
  const colours = await page.$$eval(".view-line span[class^=mtk]", (spans) =>
    ["test", "parity", "λ", "20"].map(
      (word) => spans.find((it) => it.textContent.trim() === word)?.classList[0],
    ),
  );
  assert.equal(new Set(colours.filter(Boolean)).size, 4, `the grammar's colours are ${colours}`);

  await page.click(".view-lines");
  await goToLine(6);
  await chord("Control", "k");
  await chord("Control", "i");
  await shows(".monaco-hover", "= [1, 4, 9]");
  if (process.argv[2]) {
    await page.keyboard.press("Escape");
    await chord("Control", "b");
    await goToLine(13);
    await page.click("[id='status.problems']");
    await shows(".markers-panel", "space leak");
    await page.screenshot({ path: process.argv[2] });
    await page.click(".view-lines");
  }

  await page.keyboard.press("F5");
  await page.waitForSelector(".debug-top-stack-frame-line");
  await page.keyboard.press("F5");
  await shows(".repl", "transitions");

  await page.click(".editor-instance .view-lines");
  await goToLine(4);
  await page.keyboard.type("same = \\");
  await shows(".view-line", "same = λ");
  await page.keyboard.type('x.x "a\\n" -- \\x', { delay: 100 });
  await shows(".view-line", 'same = λx.x "a\\n" -- \\x');
}

let browser;
try {
  const url = new URL(await address());
  server.stdout.resume();
  url.searchParams.set("folder", folder);
  browser = await launch({
    executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--disable-gpu",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ...(process.getuid() === 0 ? ["--no-sandbox"] : []),
    ],
    defaultViewport: { width: 1000, height: 560 },
    timeout: 120_000,
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(url.href);
  await use(page).catch(async (failure) => {
    await page.screenshot({ path: join(root, "editors/vscode/target/failure.png") });
    throw failure;
  });
  console.log("editors/vscode/test: the extension works");
} finally {
  await browser?.close();
  if (server.exitCode === null) {
    process.kill(-server.pid);
    await once(server, "exit");
  }
  rmSync(work, { recursive: true, force: true, maxRetries: 5 });
}
