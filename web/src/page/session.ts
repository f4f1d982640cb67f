// Holds the settings, asks the workers what follows from them, and shows how that goes.
import { button, count, fill, make } from "lam-page/elements.js";
import { type Page, save, sentence, type View } from "./controls.ts";
import type { Editor } from "./editor.ts";
import { Engine } from "./engine.ts";
import { noteBusy, remember } from "./memory.ts";
import type { Answers, Download, Message, Picture, Progress, Reply, Test } from "./protocol.ts";
import type { Settings } from "./settings.ts";

/** Milliseconds: the pause in typing after which views follow, and the wait before Stop shows. */
const TYPING = 150;
const SLOW = 250;

/** The most messages that are listed. The editor marks them all. */
const LISTED = 5;

/** The settings that decide which term runs. */
const PROGRAM = ["source", "input", "inputKind", "machine"] as const;

const HAS_TESTS = /^(test|eval|conf)\s/m;

/** This hint names the commands that take open terms, and the page has views in their place. */
const OPEN_TERMS = /only steps, .* take open terms/;

export class Session implements Page {
  readonly messages = make("div", { id: "messages", role: "status" });
  readonly activity = make("div", { id: "activity", className: "card", hidden: true });
  readonly panel = make("div", { id: "view", role: "tabpanel" });
  editor: Editor | null = null;
  views: Partial<Record<Settings["view"], View>> = {};

  /** The view's work, the reading that goes on beside it, and downloads. */
  private readonly engines = { view: new Engine(), check: new Engine(), file: new Engine() };
  private readonly followers: ((settings: Settings) => void)[] = [];
  private readonly busy = new Set<Promise<unknown>>();
  private told: Message[] = [];
  private checked: Message[] = [];
  private failures: Message[] = [];
  private checkedFor = "";
  private testedFor = "";
  private progress: Progress | null = null;
  /** That of the next refresh. Each update has a new one, so it also tells whose turn it is. */
  private timer = 0;

  settings: Settings;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  get view(): View | undefined {
    return this.views[this.settings.view];
  }

  follow(follower: (settings: Settings) => void) {
    this.followers.push(follower);
    follower(this.settings);
  }

  note(change: Partial<Settings>) {
    this.settings = { ...this.settings, ...change };
    remember(this.settings);
  }

  update(change: Partial<Settings>) {
    const differs = (key: keyof Settings) => key in change && change[key] !== this.settings[key];
    const fresh = PROGRAM.some(differs) ? { choices: "", step: 0, state: 0 } : {};
    const isTyped = !("view" in change) && (differs("source") || differs("input"));
    // Chosen redexes are those of one reduction.
    const anew = differs("strategy") || differs("eta") ? { choices: "", step: 0 } : {};
    if (differs("source") || differs("machine")) {
      [this.checked, this.failures, this.checkedFor, this.testedFor] = [[], [], "", ""];
    }
    this.note({ ...fresh, ...anew, ...change });
    this.followers.forEach((follower) => follower(this.settings));
    this.point(null);
    this.panel.ariaBusy = "true";
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.refresh(), isTyped ? TYPING : 0);
  }

  /** A second worker would slow the first result down, so reading waits for that, or for a while. */
  async refresh() {
    const turn = this.timer;
    this.panel.ariaBusy = "true";
    const shown = this.view?.show();
    await Promise.race([shown, new Promise((done) => setTimeout(done, 4 * SLOW))]);
    const checked = turn === this.timer && this.check();
    await Promise.all([shown, checked]);
    if (turn === this.timer) {
      this.panel.ariaBusy = "false";
    }
  }

  private async check() {
    const settings = this.settings;
    const key = settings.machine + settings.source;
    const isCurrent = () => key === this.settings.machine + this.settings.source;
    if (this.checkedFor !== key) {
      const read = await this.track(this.engines.check.ask("read", settings));
      if (read && this.editor && isCurrent()) {
        this.checkedFor = key;
        this.editor.names = read.answer?.names ?? this.editor.names;
        this.checked = [...read.errors, ...read.remarks];
        this.tell(settings.view === "tests" ? read.errors : []);
      }
    }
    // The view of the tests marks them itself.
    if (this.testedFor !== settings.source && settings.view !== "tests" && isCurrent()) {
      const tested = HAS_TESTS.test(settings.source)
        ? await this.track(this.engines.check.ask("tests", settings))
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
    this.tell([]);
  }

  async ask<Ask extends keyof Answers>(ask: Ask, picture?: Picture) {
    const turn = this.timer;
    const question = { ...this.settings, picture: picture ?? "" } as const;
    const reply = await this.track(
      this.engines.view.ask(ask, question, (progress) => {
        this.progress = progress;
        this.showActivity();
      }),
    );
    this.progress = null;
    this.showActivity();
    if (!reply || turn !== this.timer) {
      return null;
    }
    this.panel.classList.toggle("stale", !reply.answer);
    this.told = [];
    this.tell([...reply.errors, ...reply.remarks]);
    return reply.answer ?? null;
  }

  tell(messages: Message[]) {
    this.told.push(...messages);
    const rest = this.told.length - LISTED;
    fill(this.messages, [
      ...this.told.slice(0, LISTED).map((message) => this.render(message)),
      rest > 0 && make("p", "aside", `The editor marks ${rest} more.`),
    ]);
    this.editor?.mark([...this.checked, ...this.failures, ...this.told]);
  }

  select(range: [number, number]) {
    this.editor?.select(range);
  }

  point(range: [number, number] | null) {
    this.editor?.point(range);
  }

  private render({ severity, text, hint, range, place }: Message) {
    const link = range && button(place ?? "", () => this.select(range), { className: "link" });
    return make(
      "p",
      `note ${severity}`,
      link ?? (place && make("b", "", place)),
      place && " ",
      sentence(text),
      hint &&
        make(
          "span",
          "hint",
          sentence(
            hint.replace(
              OPEN_TERMS,
              "only steps, pictures and a normal form may have free variables",
            ),
          ),
        ),
      OPEN_TERMS.test(hint ?? "") &&
        button(
          "Take it as a free variable",
          () => this.update({ view: "result", goal: "normal" }),
          { className: "more" },
        ),
    );
  }

  async download(file: Download) {
    const reply = await this.track(this.engines.file.ask(file, this.settings));
    if (reply?.answer) {
      save(file, reply.answer.text);
    } else if (reply) {
      this.tell(reply.errors.filter(({ text }) => !this.told.some((it) => it.text === text)));
    }
  }

  /** Shows Stop for as long as any work is slow. */
  private async track<Answer>(work: Promise<Reply<Answer> | null>) {
    const timer = setTimeout(() => {
      this.busy.add(work);
      this.showActivity();
    }, SLOW);
    const reply = await work;
    clearTimeout(timer);
    if (this.busy.delete(work)) {
      this.showActivity();
    }
    return reply;
  }

  private readonly figures = make("span", "");
  private readonly stopButton = button("Stop", () => this.stop(), {
    id: "stop",
    title: "Stop (Esc)",
  });
  private readonly output = make("pre", "output");

  private soFar(): (Node | string)[] {
    const { transitions, space } = this.progress ?? {};
    const brief = (digits: string) =>
      digits.length > 15 ? `about 1e${digits.length - 1}` : count(digits);
    return [
      ...(transitions ? [brief(transitions), " transitions"] : []),
      ...(space ? [", space ", brief(space)] : []),
    ];
  }

  private showActivity() {
    if (!this.activity.hasChildNodes()) {
      fill(this.activity, [make("span", "spinner"), this.figures, this.stopButton, this.output]);
    }
    this.activity.hidden = this.busy.size === 0;
    this.panel.classList.toggle("waiting", this.progress !== null);
    noteBusy(this.busy.size > 0);
    fill(this.figures, this.progress ? this.soFar() : ["Working"]);
    this.output.textContent = this.progress?.output.slice(-300) ?? "";
    this.output.hidden = !this.output.textContent;
  }

  stop() {
    if (this.busy.size > 0) {
      const output = this.progress?.output;
      this.pause(this.progress ? ["Stopped after ", ...this.soFar(), "."] : ["Stopped."]);
      this.messages.append(output ? make("pre", "card output", output) : "");
      Object.values(this.engines).forEach((engine) => engine.stop());
    }
  }

  /** Says why nothing runs, until the reader asks for it or changes something. */
  pause(why: (Node | string)[]) {
    const again = button("Run again", () => this.update({}), { className: "more" });
    clearTimeout(this.timer);
    this.timer = -1;
    noteBusy(false);
    this.panel.ariaBusy = "false";
    this.panel.classList.add("stale");
    fill(this.messages, [make("p", "note stop", ...why, again)]);
  }
}
