// The card that shows how slow work is going, with the button that stops it.
import { button, count, fill, make } from "lam-page/elements.js";
import { noteBusy } from "./memory.ts";
import type { Progress } from "./protocol.ts";

/** Milliseconds after which work counts as slow. Before that, the card would only flicker. */
export const SLOW = 250;

/** How many of the last characters of a running program's output are shown. */
const OUTPUT_TAIL = 300;

/** A count with more digits is shown as a power of ten. */
const MOST_DIGITS = 15;

export class Activity {
  readonly element = make("div", { id: "activity", className: "card", hidden: true });
  progress: Progress | null = null;

  private readonly slow = new Set<Promise<unknown>>();
  private readonly figures = make("span", "");
  private readonly output = make("pre", "output");

  /** `hiding` is called before the card goes while it has the focus. */
  constructor(
    stop: () => void,
    private readonly hiding: () => void,
  ) {
    const stopButton = button("Stop", stop, { id: "stop", title: "Stop (Esc)" });
    fill(this.element, [make("span", "spinner"), this.figures, stopButton, this.output]);
  }

  get isShown() {
    return this.slow.size > 0;
  }

  /** Waits for some work, and shows the card for as long as that is slow. */
  async track<Result>(work: Promise<Result>) {
    const timer = setTimeout(() => {
      this.slow.add(work);
      this.draw();
    }, SLOW);
    const result = await work;
    clearTimeout(timer);
    if (this.slow.delete(work)) {
      this.draw();
    }
    return result;
  }

  report(progress: Progress | null) {
    this.progress = progress;
    this.draw();
  }

  /** The figures of the run so far, as in "12 345 transitions, space 7". */
  soFar(): (Node | string)[] {
    const { transitions, space } = this.progress ?? {};
    const brief = (digits: string) =>
      digits.length > MOST_DIGITS ? `about 1e${digits.length - 1}` : count(digits);
    return [
      ...(transitions ? [brief(transitions), " transitions"] : []),
      ...(space ? [", space ", brief(space)] : []),
    ];
  }

  private draw() {
    if (!this.isShown && this.element.contains(document.activeElement)) {
      this.hiding();
    }
    this.element.hidden = !this.isShown;
    noteBusy(this.isShown);
    fill(this.figures, this.progress ? this.soFar() : ["Working"]);
    this.output.textContent = this.progress?.output.slice(-OUTPUT_TAIL) ?? "";
    this.output.hidden = !this.output.textContent;
  }
}
