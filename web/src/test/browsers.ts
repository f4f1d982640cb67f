// Starts real browsers, and drives the page as a reader does.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { accessSync, constants, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, launch, type Page } from "puppeteer-core";
import type { Settings } from "../page/settings.ts";

/** The tests run in the folder of this module. */
export const ROOT = resolve("..");
export const PAGE = resolve("target/lam.html");
export const scratch = mkdtempSync(join(tmpdir(), "lam-web-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const BROWSERS = (process.env.LAM_BROWSERS ?? "chromium firefox").split(" ");

function onPath(...names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  for (const file of names.flatMap((name) => folders.map((folder) => join(folder, name)))) {
    try {
      accessSync(file, constants.X_OK);
      return file;
    } catch {
      continue;
    }
  }
  throw new Error(`${names.join(" or ")} is not on the PATH`);
}

export function start(name: string): Promise<Browser> {
  const defaultViewport = { width: 1366, height: 768 };
  if (name === "firefox") {
    const executablePath = onPath("firefox-esr", "firefox");
    return launch({ browser: "firefox", executablePath, defaultViewport, timeout: 120_000 });
  }
  const args = ["--disable-gpu", "--disable-quic", "--disable-component-update"];
  return launch({
    executablePath: onPath("chromium", "google-chrome"),
    args: process.getuid?.() === 0 ? [...args, "--no-sandbox"] : args,
    defaultViewport,
    timeout: 120_000,
  });
}

/** What the command line prints, in the scratch folder. It must not end with a usage error. */
export function lam(...args: string[]): string {
  const options = { cwd: scratch, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 } as const;
  try {
    return execFileSync(process.env.LAM ?? join(ROOT, "lam"), args, options);
  } catch (error) {
    const { status, stdout, stderr } = error as { status: number; stdout: string; stderr: string };
    assert.ok(status === 1 || status === 3, stderr);
    return stdout;
  }
}

export const file = (path: string) => readFileSync(join(ROOT, path), "utf8");

export function vectors<Vector>(name: string): Vector[] {
  const lines = file(`tests/data/${name}.jsonl`).trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** Not by the page's own code, since other programs make links too. */
export function link(settings: Partial<Settings>): string {
  const parts = Object.entries(settings).map(([key, it]) => `${key}=${encodeURIComponent(it)}`);
  return `#${parts.join("&")}`;
}

declare global {
  interface Window {
    /** The questions that `Reader.hold` has kept from their workers. */
    held: [Worker, unknown][];
    release(): void;
  }
}

export class Reader {
  readonly failures: string[] = [];
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
    page.setDefaultTimeout(90_000);
    page.on("pageerror", (error) => this.failures.push(String(error)));
  }

  static async open(browser: Browser, hash: string, address = pathToFileURL(PAGE).href) {
    const reader = new Reader(await browser.newPage());
    await reader.page.goto(address + hash);
    await reader.settled();
    return reader;
  }

  async settled() {
    await this.page.waitForSelector("#view[aria-busy=false]");
  }

  /** Follows a link within the page. */
  async follow(settings: Partial<Settings>) {
    await this.page.evaluate(
      (hash) =>
        new Promise((done) => {
          history.replaceState(null, "", "#");
          addEventListener("popstate", done, { once: true });
          location.hash = hash;
        }),
      link(settings),
    );
  }

  async show(settings: Partial<Settings>) {
    await this.follow(settings);
    await this.settled();
  }

  texts(selector: string): Promise<string[]> {
    return this.page.$$eval(selector, (all) => all.map((it) => it.textContent ?? ""));
  }

  async text(selector: string): Promise<string> {
    return (await this.texts(selector)).join("");
  }

  /** The figures of the tiles, by their names. */
  async costs(): Promise<Record<string, string>> {
    const [names, figures] = [await this.texts(".costs dt"), await this.texts(".costs .figure")];
    return Object.fromEntries(names.map((name, i) => [name, figures[i]]));
  }

  source(): Promise<string> {
    return this.texts(".cm-line").then((lines) => lines.join("\n"));
  }

  async click(selector: string) {
    await this.page.click(selector);
    await this.settled();
  }

  async press(key: Parameters<Page["keyboard"]["press"]>[0]) {
    await this.page.keyboard.press(key);
    await this.settled();
  }

  /** Replaces the source, key by key. */
  async type(text: string) {
    await this.page.click(".cm-content");
    await this.page.keyboard.down("Control");
    await this.page.keyboard.press("a");
    await this.page.keyboard.up("Control");
    await this.page.keyboard.type(text);
  }

  /** Keeps questions from the workers until `release`, so that work is slow on any machine. */
  async hold() {
    await this.page.evaluate(() => {
      const post = Worker.prototype.postMessage;
      window.held = [];
      Worker.prototype.postMessage = function (this: Worker, message: unknown) {
        // A worker's first message is the language itself.
        return typeof message === "string"
          ? post.call(this, message)
          : void window.held.push([this, message]);
      };
      window.release = () => {
        Worker.prototype.postMessage = post;
        window.held.splice(0).forEach(([worker, message]) => worker.postMessage(message));
      };
    });
  }

  /** Waits for a held question, and reports progress as its worker would. */
  async reportProgress() {
    await this.page.waitForFunction(() => window.held.length > 0);
    await this.page.evaluate(() => {
      const text = JSON.stringify({ transitions: "1234", space: "5", output: "" });
      window.held[0][0].dispatchEvent(
        new MessageEvent("message", { data: { kind: "progress", text } }),
      );
    });
  }

  async release() {
    await this.page.evaluate(() => window.release());
    await this.settled();
  }

  /** The id of the element that has the focus, or else its text. */
  focused(): Promise<string | undefined> {
    return this.page.evaluate(
      () => document.activeElement?.id || document.activeElement?.textContent?.slice(0, 30),
    );
  }

  /** Whether an element lies within the window, and within each pane that scrolls around it. */
  isInSight(selector: string): Promise<boolean> {
    return this.page.$eval(selector, (element) => {
      const box = element.getBoundingClientRect();
      let isInside = element.checkVisibility({ visibilityProperty: true });
      for (let pane = element.parentElement; pane; pane = pane.parentElement) {
        const { top, bottom, left, right } = pane.getBoundingClientRect();
        isInside &&=
          getComputedStyle(pane).overflow !== "auto" ||
          (box.top >= top && box.bottom <= bottom && box.left >= left && box.right <= right);
      }
      return isInside && box.bottom <= innerHeight;
    });
  }

  /** The text of the file that a button offers. It fails with the page's message if there is none. */
  download(label: string): Promise<string> {
    return this.page.evaluate(
      (label) =>
        new Promise<string>((done, fail) => {
          const messages = document.querySelector("#messages") as Node;
          const observer = new MutationObserver(() => fail(new Error(messages.textContent ?? "")));
          observer.observe(messages, { childList: true });
          const address = URL.createObjectURL;
          HTMLAnchorElement.prototype.click = () => {};
          URL.createObjectURL = (blob: Blob) => {
            URL.createObjectURL = address;
            observer.disconnect();
            void blob.text().then(done);
            return address(blob);
          };
          const buttons = [...document.querySelectorAll<HTMLElement>("button.save")];
          buttons.find((it) => it.textContent === label)?.click();
        }),
      label,
    );
  }
}
