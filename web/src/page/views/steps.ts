// A reduction: its current term, whose redexes can be clicked, above its lines or its picture.
import { fill, make } from "lam-page/elements.js";
import { createBar } from "lam-page/stepper.js";
import {
  checkbox,
  menu,
  type Page,
  refusingButton,
  saveButton,
  sentence,
  type View,
} from "../controls.ts";
import type { Answers, Picture } from "../protocol.ts";
import type { Settings } from "../settings.ts";

/** A picture is scaled to fit its pane, but only between these factors. Beyond them it scrolls. */
const [MOST_ZOOM, LEAST_ZOOM] = [2.2, 0.45];

/** Pixels that a pointer may move between press and release. Moving further selects text. */
const CLICK_SLACK = 5;

/** A choice of a redex. One made with a key, or on the strategy's own redex, needs no point. */
interface Click {
  point?: [number, number];
}

/** Scrolls a pane, and not the page around it, until the start of an element is in sight. */
function reveal(pane: Element, element: Element | null) {
  if (element) {
    const [outer, inner] = [pane.getBoundingClientRect(), element.getBoundingClientRect()];
    if (inner.top < outer.top || inner.bottom > outer.top + pane.clientHeight) {
      pane.scrollTop += inner.top - outer.top - Math.max(0, pane.clientHeight - inner.height) / 3;
    }
    if (inner.left < outer.left || inner.right > outer.left + pane.clientWidth) {
      pane.scrollLeft += inner.left - outer.left - Math.max(0, pane.clientWidth - inner.width) / 2;
    }
  }
}

const redexAt = (target: EventTarget | null) =>
  (target as Element | null)?.closest<HTMLElement>("[data-redex]")?.dataset.redex;

/** Redexes lie inside each other, and a click goes to the innermost. */
function withRedexes({ text, redexes }: Answers["term"]): HTMLElement {
  const whole = make("span", "");
  const open = [{ element: whole, to: text.length }];
  let at = 0;
  const writeUpTo = (end: number) => {
    while (open.length > 1 && open[open.length - 1].to <= end) {
      const { element, to } = open[open.length - 1];
      element.append(text.slice(at, to));
      at = to;
      open.pop();
    }
    open[open.length - 1].element.append(text.slice(at, end));
    at = end;
  };
  for (const { from, to, position, next } of redexes) {
    writeUpTo(from);
    const className = next ? "redex next" : "redex";
    const element = make("span", { className, role: "button", tabIndex: 0 });
    element.dataset.redex = String(position);
    open[open.length - 1].element.append(element);
    open.push({ element, to });
  }
  writeUpTo(text.length);
  return whole;
}

function listing({ lines, halted, ending, names }: Answers["steps"]): HTMLElement[] {
  const groups: HTMLElement[] = [];
  for (const { step, relation, text } of lines) {
    const isFirst = !groups[step];
    groups[step] ??= make("div", "step code");
    groups[step].dataset.step = String(step);
    groups[step].append(
      make("span", "faint number", isFirst && String(step)),
      make("span", "faint", relation),
      make("span", "", text[0], text[1] && make("mark", "", text[1]), text[2]),
    );
  }
  const known =
    names.length > 0 && make("span", "", " It is ", make("b", "", names.join(", ")), ".");
  const className = halted ? "note" : "note stop";
  return [...groups, make("p", { id: "ending", className }, sentence(ending), known)];
}

/** The text is the language's own SVG, in which names are escaped. */
function drawing(svg: string): Element {
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const size = (side: string, zoom: number) =>
    `${(Number(picture.getAttribute(side)) * zoom) / 16}rem`;
  Object.assign(picture.style, {
    minWidth: size("width", LEAST_ZOOM),
    minHeight: size("height", LEAST_ZOOM),
    maxWidth: size("width", MOST_ZOOM),
    maxHeight: size("height", MOST_ZOOM),
  });
  return picture;
}

export function stepsView(page: Page, picture?: Picture): View {
  const choices = () => page.settings.choices.split(",").filter(Boolean);
  const stepOf = (choice: string) => parseInt(choice);
  const undo = refusingButton(
    page,
    "Undo",
    "Take back the last redex that you chose (U)",
    takeBack,
  );
  const bar = createBar("step", (step) => page.update({ step }), undo);
  const term = make("p", { id: "term", className: "code term" });
  const help = make("p", "aside");
  const pane = make("div", {
    className: picture ? `card picture ${picture}` : "card lines",
    tabIndex: 0,
  });
  const body = make("div", "reduction", bar.element, make("div", "card", term, help), pane);
  let listed = "";
  let shown: Answers["term"] | null = null;
  /** The settings that the last click has asked for, and the clicks that came before its answer. */
  let awaited: Settings | null = null;
  let early: Click[] = [];

  function takeBack() {
    const last = choices().at(-1);
    if (last) {
      page.update({ choices: choices().slice(0, -1).join(), step: stepOf(last) });
    }
  }

  const nextRedex = () => shown?.redexes.find((it) => it.next)?.position.toString();

  /** Reduces a redex of the term that is shown. Choices made at later steps are forgotten. */
  function reduce(redex: string | undefined) {
    if (redex && shown) {
      const at = shown.step;
      const kept = choices().filter((choice) => stepOf(choice) < at);
      page.update({ choices: [...kept, `${at}:${redex}`].join(), step: at + 1 });
      awaited = page.settings;
    }
  }

  function act(target: EventTarget | null, point?: [number, number]) {
    const redex = redexAt(target);
    const step = (target as Element).closest<HTMLElement>("[data-step]")?.dataset.step;
    if (redex && awaited === page.settings) {
      early.push(redex === nextRedex() ? {} : { point });
    } else if (redex) {
      reduce(redex);
    } else if (step) {
      page.update({ step: Number(step) });
    }
  }

  /** An early click goes to the redex that is now under it, or else to the strategy's next one. */
  function catchUp() {
    const click = early.shift();
    if (click) {
      reduce((click.point && redexAt(document.elementFromPoint(...click.point))) ?? nextRedex());
    }
  }

  // A browser sends no click if the term is redrawn between press and release, so these count.
  let pressed: PointerEvent | null = null;
  body.onpointerdown = (event) => (pressed = event.button === 0 ? event : null);
  body.onpointerup = ({ clientX: x, clientY: y }) => {
    if (pressed && Math.hypot(x - pressed.clientX, y - pressed.clientY) <= CLICK_SLACK) {
      act(document.elementFromPoint(x, y) ?? body, [x, y]);
    }
    pressed = null;
  };
  // A screen reader clicks without a pointer.
  body.onclick = ({ target, detail }) => void (detail === 0 && act(target));
  // The second of two quick clicks would select a word.
  body.onmousedown = (event) =>
    void (event.detail > 1 && redexAt(event.target) && event.preventDefault());
  term.onkeydown = (event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      act(event.target);
    }
  };

  async function show() {
    const key = JSON.stringify({ ...page.settings, step: 0 });
    if (!picture && key !== listed) {
      const steps = await page.ask("steps");
      if (!steps) {
        return;
      }
      fill(pane, listing(steps));
      listed = key;
    }
    const answer = await page.ask("term", picture);
    if (answer) {
      early = awaited === page.settings ? early : [];
      shown = answer;
      present(answer);
      catchUp();
    }
  }

  function present(answer: Answers["term"]) {
    const hadFocus = term.contains(document.activeElement);
    page.note({ step: answer.step });
    bar.show(answer.step, answer.last);
    undo.refuse(choices().length ? null : "there is nothing to undo until you click a redex");
    fill(term, [withRedexes(answer)]);
    reveal(term, term.querySelector(".next"));
    help.textContent = answer.redexes.length
      ? "Click a redex to reduce it, or press → for the one in colour."
      : "There is no redex to click.";
    if (hadFocus) {
      (term.querySelector<HTMLElement>(".next") ?? undo).focus({ preventScroll: true });
    }
    if (picture) {
      const why = make("p", "note stop", sentence(answer.undrawn ?? ""));
      fill(pane, [answer.svg ? drawing(answer.svg) : why]);
      reveal(
        pane,
        pane.querySelector(`[data-redex="${nextRedex()}"]`) ?? pane.querySelector(".next"),
      );

      saves.forEach((it) => it.refuse(answer.undrawn ?? null));
    } else {
      pane.querySelector(".current")?.classList.remove("current");
      pane.children[answer.step].classList.add("current");
      reveal(pane, pane.children[answer.step]);
      reveal(pane, pane.querySelector(".current mark"));
    }
  }

  const saves = picture
    ? [saveButton(page, "SVG", "the picture of the plain term", `${picture}.svg`)]
    : [saveButton(page, "LaTeX", "these steps", "steps.tex")];
  if (picture === "tree") {
    const named = saveButton(page, "SVG with names", "the tree as it is shown", "named-tree.svg");
    page.follow(({ full }) => (named.hidden = full));
    saves.push(named);
  }
  return {
    tools: [
      menu(page, "strategy", "Follow"),
      checkbox(page, "eta", "with η"),
      checkbox(page, "full", "without names"),
    ],
    saves,
    body,
    show,
    keys: () => ({ ...bar.keys, u: takeBack, U: takeBack }),
  };
}
