// A reduction: its current term, whose redexes can be clicked, above its lines or its picture.
import { button, fill, make, scrollInto } from "lam-page/elements.js";
import { createBar } from "lam-page/stepper.js";
import { checkbox, menu, type Page, save, saveButton, sentence, type View } from "../controls.ts";
import type { Answers, Picture } from "../protocol.ts";

/** A picture is drawn at most so many times its own size, and a large one at least so many. */
const [MOST_ZOOM, LEAST_ZOOM] = [2.2, 0.45];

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
  const undo = button("Undo", takeBack, { title: "Take back the last redex that you chose (U)" });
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

  function takeBack() {
    const last = choices().at(-1);
    if (last) {
      page.update({ choices: choices().slice(0, -1).join(), step: stepOf(last) });
    }
  }

  /** Whatever was chosen after this step is forgotten. */
  function act(target: EventTarget | null) {
    const { redex, step } =
      (target as Element).closest<HTMLElement>("[data-redex], [data-step]")?.dataset ?? {};
    if (redex && shown) {
      const at = shown.step;
      const kept = choices().filter((choice) => stepOf(choice) < at);
      page.update({ choices: [...kept, `${at}:${redex}`].join(), step: at + 1 });
    } else if (step) {
      page.update({ step: Number(step) });
    }
  }
  body.onclick = ({ target }) => getSelection()?.type !== "Range" && act(target);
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
      shown = answer;
      present(answer);
    }
  }

  function present(answer: Answers["term"]) {
    const hadFocus = term.contains(document.activeElement);
    page.note({ step: answer.step });
    bar.show(answer.step, answer.last);
    undo.disabled = choices().length === 0;
    fill(term, [withRedexes(answer)]);
    help.textContent = answer.redexes.length
      ? "Click a redex to reduce it, or press → for the one in colour."
      : "There is no redex to click.";
    if (hadFocus) {
      (term.querySelector<HTMLElement>(".next") ?? undo).focus({ preventScroll: true });
    }
    if (picture) {
      const why = make("p", "note stop", sentence(answer.undrawn ?? ""));
      fill(pane, [answer.svg ? drawing(answer.svg) : why]);
    } else {
      pane.querySelector(".current")?.classList.remove("current");
      pane.children[answer.step].classList.add("current");
      scrollInto(pane, pane.children[answer.step]);
    }
  }

  const download = picture
    ? saveButton("SVG", "this picture", () => shown?.svg && save(`${picture}.svg`, shown.svg))
    : saveButton("LaTeX", "these steps", () => page.download("steps.tex"));
  return {
    tools: [
      menu(page, "strategy", "Follow"),
      checkbox(page, "eta", "with η"),
      checkbox(page, "full", "without names"),
    ],
    saves: [download],
    body,
    show,
    keys: () => ({ ...bar.keys, u: takeBack, U: takeBack }),
  };
}
