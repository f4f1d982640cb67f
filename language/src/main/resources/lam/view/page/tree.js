// The derivation, as a tree that folds.
/* global byId, data, make, scrollInto */
/* exported createTree */
"use strict";

/** Gives a function that unfolds the tree down to a step; `pick` is told of a click. */
function createTree(pick) {
  const MAX_LINES = 150;
  const MAX_DEPTH = 12;
  const parent = [];
  data.steps.forEach((step, number) =>
    step.premises.forEach((premise) => (parent[premise] = number)),
  );
  const stateOf = new Map(data.states.map((state, number) => [state.step, number]));
  const open = new Set(data.steps.slice(0, 30).keys());
  const [spaceWidth, timeWidth] = [data.steps[0].space.length, data.steps[0].time.length];
  let current = 0;

  function visibleLines() {
    const lines = [];
    const todo = [{ number: 0, first: "", rest: "" }];
    while (todo.length) {
      const line = todo.pop();
      lines.push(line);
      const premises = open.has(line.number) ? data.steps[line.number].premises : [];
      const rest = line.rest.length > 2 * MAX_DEPTH ? `… ${line.rest.slice(4)}` : line.rest;
      for (let i = premises.length - 1; i >= 0; i--) {
        const [branch, below] =
          premises.length === 1
            ? ["", ""]
            : i === premises.length - 1
              ? ["└ ", "  "]
              : ["├ ", "│ "];
        todo.push({ number: premises[i], first: rest + branch, rest: rest + below });
      }
    }
    return lines;
  }

  function element({ number, first }) {
    const step = data.steps[number];
    const toggle = make("button", "", step.premises.length ? (open.has(number) ? "▾" : "▸") : "");
    toggle.disabled = !step.premises.length;
    toggle.ariaLabel = "Fold or unfold";
    toggle.addEventListener("click", (event) => {
      event.stopPropagation();
      if (!open.delete(number)) {
        open.add(number);
      }
      draw(number);
    });
    const weights = `${step.space.padStart(spaceWidth)} ${step.time.padStart(timeWidth)}`;
    const line = make(
      "div",
      number === current ? "line current" : "line",
      toggle,
      make("span", "rule", step.rule),
      make("span", "weights", weights),
      make("span", "", make("span", "guide", first), step.judgment),
    );
    line.addEventListener("click", () => stateOf.has(number) && pick(stateOf.get(number)));
    return line;
  }

  // A long derivation is drawn as a window around one line.
  function draw(centre) {
    const lines = visibleLines();
    const from = Math.max(0, lines.findIndex(({ number }) => number === centre) - MAX_LINES);
    const to = Math.min(lines.length, from + 2 * MAX_LINES);
    const more = (count, line) => {
      const button = make("button", "", `${count} more lines`);
      button.addEventListener("click", () => draw(line.number));
      return count ? [button] : [];
    };
    const shown = lines.slice(from, to).map(element);
    byId("tree").replaceChildren(
      ...more(from, lines[from]),
      ...shown,
      ...more(lines.length - to, lines[to - 1]),
    );
    scrollInto(byId("tree"), shown[lines.slice(from).findIndex(({ number }) => number === centre)]);
  }

  return (number) => {
    current = number;
    for (let step = parent[number]; step !== undefined; step = parent[step]) {
      open.add(step);
    }
    draw(number);
  };
}
