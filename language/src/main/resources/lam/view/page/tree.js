// The derivation, as a tree that folds.
import { button, fill, make, scrollInto } from "./elements.js";

/** The most lines that are drawn on each side of the current one. */
const MAX_LINES = 150;

/** The most levels of indentation. Deeper lines lose their outer levels. */
const MAX_DEPTH = 12;

/** How many steps are unfolded at the start. They are numbered level by level. */
const FIRST_OPEN = 30;

/** @typedef {{number: number, first: string, rest: string}} Line */

/**
 * @param {Step[]} steps
 * @param {State[]} states
 * @param {(state: number) => void} pick is told of a click on a state's judgment
 */
export function createTree(steps, states, pick) {
  const pane = make("div", { id: "tree", className: "pane", tabIndex: 0 });
  /** @type {number[]} */
  const parent = [];
  steps.forEach((step, number) => step.premises.forEach((premise) => (parent[premise] = number)));
  // By value, a V-var step types two consecutive states. A click on it goes to the first.
  const stateOf = new Map(
    states.map(({ step }, number) => /** @type {const} */ ([step, number])).reverse(),
  );
  const open = new Set(steps.slice(0, FIRST_OPEN).keys());
  const [spaceWidth, timeWidth] = [steps[0].space.length, steps[0].time.length];
  let current = 0;

  function visibleLines() {
    /** @type {Line[]} */
    const lines = [];
    const todo = [{ number: 0, first: "", rest: "" }];
    for (let line = todo.pop(); line; line = todo.pop()) {
      lines.push(line);
      const premises = open.has(line.number) ? steps[line.number].premises : [];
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

  /** @param {Line} line */
  function element({ number, first }) {
    const step = steps[number];
    const toggle = make(
      "button",
      {
        disabled: !step.premises.length,
        ariaLabel: "Fold or unfold",
        onclick(event) {
          event.stopPropagation();
          if (!open.delete(number)) {
            open.add(number);
          }
          draw(number).querySelector("button")?.focus({ preventScroll: true });
        },
      },
      step.premises.length > 0 && (open.has(number) ? "▾" : "▸"),
    );
    const state = stateOf.get(number);
    return make(
      "div",
      {
        className: number === current ? "line current" : "line",
        onclick: state === undefined ? null : () => pick(state),
      },
      toggle,
      make("span", "rule", step.rule),
      make("span", "faint", `${step.space.padStart(spaceWidth)} ${step.time.padStart(timeWidth)}`),
      make("span", "", make("span", "faint", first), step.judgment),
    );
  }

  /**
   * Draws the lines around one step, since a whole derivation may be too long. Returns its line.
   * @param {number} centre
   */
  function draw(centre) {
    const lines = visibleLines();
    const at = lines.findIndex(({ number }) => number === centre);
    const from = Math.max(0, at - MAX_LINES);
    const to = Math.min(lines.length, from + 2 * MAX_LINES);
    /** @type {(count: number, line: Line) => false | Node} */
    const more = (count, line) =>
      count > 0 && button(`${count} more lines`, () => draw(line.number), { className: "more" });
    const shown = lines.slice(from, to).map(element);
    fill(pane, [more(from, lines[from]), ...shown, more(lines.length - to, lines[to - 1])]);
    scrollInto(pane, shown[at - from]);
    return shown[at - from];
  }

  return {
    pane,
    /** @param {number} number the step down to which the tree unfolds */
    mark(number) {
      current = number;
      for (let step = parent[number]; step !== undefined; step = parent[step]) {
        open.add(step);
      }
      draw(number);
    },
  };
}
