// Controls that stand for a setting, and what else the views have in common.
import { button, make } from "lam-page/elements.js";
import type { Answers, Download, Message, Picture, Test } from "./protocol.ts";
import { CHOICES, type Chosen, GOALS, type Settings } from "./settings.ts";

/** What a view may do with the page around it. */
export interface Page {
  readonly settings: Settings;
  /** Changes settings, and shows what follows. */
  update(change: Partial<Settings>): void;
  /** Like `update`, but Back returns to the settings before it. */
  visit(change: Partial<Settings>): void;
  /** Records a change that the view already shows. */
  note(change: Partial<Settings>): void;
  /** Calls a function now, and after each change of the settings. */
  follow(follower: (settings: Settings) => void): void;
  /** The names of the source's declared types, as it was last read. */
  readonly types: string[];
  /** Like `follow`, but also calls the function when those types have changed. */
  followTypes(follower: () => void): void;
  /** Gives null if there is nothing to show. The page then says why. */
  ask<Ask extends keyof Answers>(ask: Ask, picture?: Picture): Promise<Answers[Ask] | null>;
  /** Adds messages to those above the view and in the editor. */
  tell(messages: Message[]): void;
  /** Points out parts of the source, until the settings change. */
  point(...ranges: ([number, number] | null)[]): void;
  select(range: [number, number]): void;
  /** Marks each test at its line. */
  markTests(tests: Test[]): void;
  download(file: Download): void;
  /** Answers a click on a button that cannot be used. */
  explain(why: string): void;
}

export interface View {
  tools: Node[];
  saves: Node[];
  body: HTMLElement;
  /** Brings the body up to date. */
  show(): Promise<void>;
  keys?(): Record<string, (() => void) | undefined>;
}

export function menu<Key extends keyof Chosen>(page: Page, key: Key, label: string) {
  const options = Object.entries(CHOICES[key]).map(([value, name]) => new Option(name, value));
  const select = make("select", { name: key }, ...options);
  select.onchange = () => page.update({ [key]: select.value });
  page.follow((settings) => (select.value = settings[key]));
  return make("label", "", `${label} `, select);
}

/** The menu of what a run goes on to, which includes the source's declared types. */
export function goalMenu(page: Page, key: "goal" | "boundGoal") {
  const select = make("select", { name: key });
  select.onchange = () => page.update({ [key]: select.value });
  page.followTypes(() => {
    const goals = [...new Set([...Object.keys(GOALS), ...page.types, page.settings[key]])];
    select.replaceChildren(...goals.map((it) => new Option(GOALS[it] ?? `a value of ${it}`, it)));
    select.value = page.settings[key];
  });
  return make("label", "", "Run to ", select);
}

export function checkbox(page: Page, key: "eta" | "full" | "compare", label: string) {
  const box = make("input", { type: "checkbox", name: key });
  box.onchange = () => page.update({ [key]: box.checked });
  page.follow((settings) => (box.checked = settings[key]));
  return make("label", "", box, ` ${label}`);
}

/**
 * A button that can be turned off with a reason. It then keeps the focus and takes clicks, unlike a
 * disabled one, so that a reader without a mouse learns the reason too.
 */
export function refusingButton(page: Page, label: string, title: string, action: () => void) {
  let refusal: string | null = null;
  const element = button(label, () => (refusal ? page.explain(refusal) : action()), { title });
  return Object.assign(element, {
    refuse(why: string | null) {
      refusal = why;
      element.ariaDisabled = String(why !== null);
      element.title = why ? sentence(why) : title;
    },
  });
}

/** A reason against a download holds only until the settings change. */
export function saveButton(page: Page, label: string, what: string, file: Download) {
  const element = refusingButton(page, label, `Download ${what}`, () => page.download(file));
  element.className = "save";
  page.follow(() => element.refuse(null));
  return element;
}

export function save(name: string, text: string) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The language's messages start in lower case, and have no full stop. */
export function sentence(text: string): string {
  return text
    .replace(/^[a-z](?=[a-z]*[ :])(?!am )/, (it) => it.toUpperCase())
    .replace(/[^.?:]$/, "$&.");
}
