// Holds the settings, asks the workers what follows from them, and shows their messages.
import { button, fill, make } from "lam-page/elements.js";
import { Activity, SLOW } from "./activity.ts";
import { type Page, save, sentence, type View } from "./controls.ts";
import type { Editor } from "./editor.ts";
import { Engine } from "./engine.ts";
import { type Edited, noteBusy, remember, rememberAsNewPage } from "./memory.ts";
import type { Answers, Download, Message, Picture, Test } from "./protocol.ts";
import { REMEDIES } from "./remedies.ts";
import type { Settings } from "./settings.ts";

/** Milliseconds: the pause in typing after which the views follow. */
const TYPING = 150;

/** Milliseconds that a view may work alone. A second worker would slow a quick result down. */
const HEAD_START = 1000;

/** The most messages that are listed above the view. The editor marks them all. */
const LISTED = 5;

/** The settings that decide which term runs. */
const PROGRAM = ["source", "input", "sample", "inputKind", "machine"] as const;

const HAS_TESTS = /^(test|eval|conf)\s/m;

export class Session implements Page {
  readonly messages = make("div", { id: "messages", role: "status" });
  readonly panel = make("div", { id: "view", role: "tabpanel", ariaBusy: "true" });
  readonly activity = new Activity(
    () => this.stop(),
    () => this.focusTab(),
  );
  editor: Editor | null = null;
  views: Partial<Record<Settings["view"], View>> = {};

  /** One worker serves the view, one checks the source for the editor, and one writes files. */
  private readonly engines = { view: new Engine(), check: new Engine(), file: new Engine() };
  private readonly followers: ((settings: Settings) => void)[] = [];
  private readonly typeFollowers: (() => void)[] = [];
  types: string[] = [];

  /** The messages of the view, those of reading the source, and those of its tests. */
  private told: Message[] = [];
  private checked: Message[] = [];
  private failures: Message[] = [];

  /** What was last read, and last tested, so that a change of view repeats neither. */
  private checkedFor = "";
  private testedFor = "";

  /** Counts the changes of the settings. An answer to an earlier turn is dropped. */
  private turn = 0;
  private refreshTimer = 0;
  private expiryTimer = 0;

  /** Downloads wait for each other. Stop starts a new queue, and so cancels those that wait. */
  private downloads = { last: Promise.resolve() };

  constructor(public settings: Settings) {}

  get view(): View | undefined {
    return this.views[this.settings.view];
  }

  /** Whether the view still holds the answer to other settings, because these have none. */
  get isStale() {
    return this.panel.classList.contains("stale");
  }

  follow(follower: (settings: Settings) => void) {
    this.followers.push(follower);
    follower(this.settings);
  }

  followTypes(follower: () => void) {
    this.typeFollowers.push(follower);
    this.follow(follower);
  }

  note(change: Partial<Settings>, edited: Edited = null) {
    this.settings = { ...this.settings, ...change };
    remember(this.settings, edited);
  }

  visit(change: Partial<Settings>) {
    rememberAsNewPage({ ...this.settings, ...change });
    this.update(change);
  }

  update(change: Partial<Settings>, edited: Edited = null) {
    const differs = (key: keyof Settings) => key in change && change[key] !== this.settings[key];
    // The chosen redexes belong to one reduction, and the state to one run.
    const newProgram = PROGRAM.some(differs) ? { choices: "", step: 0, state: 0 } : {};
    const newReduction = differs("strategy") || differs("eta") ? { choices: "", step: 0 } : {};
    if (differs("source") || differs("machine")) {
      [this.checked, this.failures, this.checkedFor, this.testedFor] = [[], [], "", ""];
    }
    this.note({ ...newProgram, ...newReduction, ...change }, edited);
    this.keepingFocus(() => this.followers.forEach((follower) => follower(this.settings)));
    this.point();
    this.panel.ariaBusy = "true";
    this.turn++;
    const delay = edited ? TYPING : 0;
    clearTimeout(this.refreshTimer);
    this.refreshTimer = window.setTimeout(() => this.refresh(), delay);
    this.expiryTimer ||= window.setTimeout(() => this.expire(), delay + SLOW);
  }

  /** Takes the last answer and its messages away. A quick answer replaces them before this. */
  private expire() {
    this.cancelExpiry();
    this.panel.classList.add("waiting");
    this.told = [];
    this.tell([]);
  }

  private cancelExpiry() {
    clearTimeout(this.expiryTimer);
    this.expiryTimer = 0;
  }

  /** Brings the view up to date, and then the editor's marks. */
  async refresh() {
    const turn = this.turn;
    this.panel.ariaBusy = "true";
    const shown = this.view?.show();
    await Promise.race([shown, new Promise((done) => setTimeout(done, HEAD_START))]);
    const checked = turn === this.turn && this.check();
    await Promise.all([shown, checked]);
    if (turn === this.turn) {
      this.panel.ariaBusy = "false";
    }
  }

  /** Reads the source for its errors and its names, and runs its tests. */
  private async check() {
    const settings = this.settings;
    const key = settings.machine + settings.source;
    const isCurrent = () => key === this.settings.machine + this.settings.source;
    if (this.checkedFor !== key) {
      const read = await this.activity.track(this.engines.check.ask("read", settings));
      if (read && this.editor && isCurrent()) {
        this.checkedFor = key;
        this.editor.names = read.answer?.names ?? this.editor.names;
        this.editor.types = read.answer?.types ?? this.editor.types;
        const types = this.editor.types.map((it) => it.name);
        // An open menu closes if its options are replaced, so only a change is passed on.
        if (String(types) !== String(this.types)) {
          this.types = types;
          this.typeFollowers.forEach((follower) => follower());
        }
        this.checked = [...read.errors, ...read.remarks];
        this.mark();
      }
    }
    // The Tests view runs the tests itself.
    if (this.testedFor !== settings.source && settings.view !== "tests" && isCurrent()) {
      const tested = HAS_TESTS.test(settings.source)
        ? await this.activity.track(this.engines.check.ask("tests", settings))
        : null;
      if (tested?.answer && isCurrent()) {
        this.markTests(tested.answer.tests);
      }
    }
  }

  markTests(tests: Test[]) {
    this.testedFor = this.settings.source;
    this.failures = tests.flatMap(({ status, range, reason, details }) => {
      const severity = status === "failed" || status === "error" ? "error" : "warning";
      const text = [reason?.text, ...details].join("\n");
      return reason ? [{ ...reason, severity, text, range: reason.range ?? range }] : [];
    });
    this.editor?.markTests(tests);
    this.mark();
  }

  async ask<Ask extends keyof Answers>(ask: Ask, picture?: Picture) {
    const turn = this.turn;
    const question = { ...this.settings, picture: picture ?? "" } as const;
    const reply = await this.activity.track(
      this.engines.view.ask(ask, question, (progress) => this.activity.report(progress)),
    );
    this.activity.report(null);
    if (!reply || turn !== this.turn) {
      return null;
    }
    this.cancelExpiry();
    this.panel.classList.remove("waiting");
    this.setStale(!reply.answer);
    this.told = [];
    this.tell([...reply.errors, ...reply.remarks]);
    return reply.answer ?? null;
  }

  /** A stale view is hidden, and takes neither clicks nor the focus. */
  setStale(isStale: boolean) {
    if (isStale && this.panel.contains(document.activeElement)) {
      this.focusTab();
    }
    this.panel.classList.toggle("stale", isStale);
    this.panel.inert = isStale;
  }

  tell(messages: Message[]) {
    for (const message of messages) {
      if (!this.told.some((it) => it.text === message.text && it.place === message.place)) {
        this.told.push(message);
      }
    }
    const rest = this.told.length - LISTED;
    this.keepingFocus(() =>
      fill(this.messages, [
        ...this.told.slice(0, LISTED).map((message) => this.render(message)),
        rest > 0 && make("p", "aside", `The editor marks ${rest} more.`),
      ]),
    );
    this.mark();
  }

  private mark() {
    this.editor?.mark([...this.checked, ...this.failures, ...this.told]);
  }

  /** Makes a change to the page. If that removes the focused control, the view's tab takes over. */
  private keepingFocus(change: () => void) {
    const focused = document.activeElement;
    change();
    if (focused && !focused.isConnected) {
      this.focusTab();
    }
  }

  private focusTab() {
    document.getElementById(`tab-${this.settings.view}`)?.focus({ preventScroll: true });
  }

  select(range: [number, number]) {
    this.editor?.select(range);
  }

  point(...ranges: ([number, number] | null)[]) {
    this.editor?.point(ranges.filter((it) => it !== null));
  }

  private render({ severity, text, hint, remedies, range, place }: Message) {
    const link = range && button(place ?? "", () => this.select(range), { className: "link" });
    const controls = remedies.map((remedy) => {
      const [label, change] = REMEDIES[remedy] ?? [];
      return label && change && button(label, () => this.visit(change), { className: "more" });
    });
    return make(
      "p",
      `note ${severity}`,
      link ?? (place && make("b", "", place)),
      place && " ",
      sentence(text),
      hint && make("span", "hint", sentence(hint)),
      ...controls,
    );
  }

  /** A worker writes each file from the settings at the click, so no file is out of date. */
  download(file: Download) {
    const [settings, queue] = [this.settings, this.downloads];
    queue.last = queue.last.then(async () => {
      const reply =
        queue === this.downloads &&
        (await this.activity.track(this.engines.file.ask(file, settings)));
      if (reply && reply.answer) {
        save(file, reply.answer.text);
      } else if (reply) {
        const isCurrent = settings.source === this.settings.source;
        const errors = reply.errors.map((it) => (isCurrent ? it : { ...it, range: null }));
        this.tell([...errors.slice(0, 1), notice(`${file} was not saved`)]);
      }
    });
  }

  explain(why: string) {
    this.tell([notice(why)]);
  }

  stop() {
    if (this.activity.isShown) {
      const { progress } = this.activity;
      const hadFocus = this.activity.element.contains(document.activeElement);
      const again = this.pause(
        progress ? ["Stopped after ", ...this.activity.soFar(), "."] : ["Stopped."],
      );
      this.messages.append(progress?.output ? make("pre", "card output", progress.output) : "");
      if (hadFocus || document.activeElement === document.body) {
        again.focus();
      }
      this.downloads = { last: Promise.resolve() };
      Object.values(this.engines).forEach((engine) => engine.stop());
    }
  }

  /** Says why nothing runs until the reader changes something. Gives the button that runs again. */
  pause(why: (Node | string)[]) {
    const again = button("Run again", () => this.update({}), { className: "more" });
    clearTimeout(this.refreshTimer);
    this.cancelExpiry();
    this.turn++;
    this.told = [];
    noteBusy(false);
    this.panel.ariaBusy = "false";
    this.setStale(true);
    fill(this.messages, [make("p", "note stop", ...why, again)]);
    return again;
  }
}

/** A message of the page's own, which has no place in the source. */
function notice(text: string): Message {
  return { severity: "note", text, hint: null, remedies: [], range: null, place: null };
}
