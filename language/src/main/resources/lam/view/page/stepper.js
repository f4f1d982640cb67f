// One state of the run, and the bar that moves through states or steps.
import { button, fill, make, unfolding } from "./elements.js";

/** @type {Record<string, string>} */
const TRANSITIONS = {
  sea_v: "sea_v: the argument is a variable, so its own closure is pushed",
  sea_nv: "sea_nv: a new closure is pushed, with just the argument's free variables",
  sea: "sea: the function and the stack wait in the dump, and the argument runs",
  ret: "ret: the value is pushed, and the function that waited for it goes on",
  beta_w: "β_w: the variable does not occur, so the top closure is dropped",
  beta_nw: "β_¬w: the top closure moves into the environment",
  sub: "sub: the variable's closure is entered",
};

/** @type {Record<string, string>} */
const BY_NEED = {
  sea_v: "sea_v: the argument is a variable, so its cell is pushed",
  sea_nv: "sea_nv: the argument gets a new cell, which is pushed",
  beta_w: "β_w: the variable does not occur, so the top pointer is dropped",
  beta_nw: "β_¬w: the top pointer moves into the environment",
  sub: "sub: the variable's cell is entered; a thunk that is still held leaves a marker",
  upd: "upd: the value is written into the marker's cell",
};

/**
 * Buttons, a slider and keys for a number from 0 up.
 * @param {string} noun what is counted
 * @param {(number: number) => void} go
 * @param {Node[]} extras
 */
export function createBar(noun, go, ...extras) {
  const number = make("output", { id: "number" });
  const slider = make("input", { id: "slider", type: "range", min: "0", ariaLabel: noun });
  let [current, last] = [0, 0];
  /** @param {number} target */
  const move = (target) => {
    current = Math.max(0, Math.min(last, target));
    go(current);
  };
  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    ArrowLeft: () => move(current - 1),
    ArrowRight: () => move(current + 1),
    Home: () => move(0),
    End: () => move(last),
  };
  slider.oninput = () => move(slider.valueAsNumber);
  const element = make(
    "div",
    "bar",
    button("←", () => move(current - 1), { ariaLabel: `Previous ${noun}`, title: "Back (←)" }),
    button("→", () => move(current + 1), { ariaLabel: `Next ${noun}`, title: "Forward (→)" }),
    make("span", "position", `${noun} `, number),
    slider,
    ...extras,
  );
  return {
    element,
    keys,
    /** @type {(at: number, of: number) => void} */
    show(at, of) {
      [current, last] = [at, of];
      slider.max = String(of);
      slider.value = String(at);
      number.value = `${at} of ${of}`;
    },
  };
}

/** @typedef {{text: string, waits: boolean, below: Cell | undefined}} Cell */

/**
 * The stack of each state, with the dump beneath it. A state lists only its top closure.
 * @param {State[]} states
 */
function stacksOf(states) {
  /** @type {(Cell | undefined)[]} */
  const latest = [undefined];
  return states.map(({ height, top, waits }) => {
    if (height > 0) {
      latest[height] = { text: top, waits, below: latest[height - 1] };
    }
    return latest[height];
  });
}

/**
 * Splits a stack from the dump beneath it: returns its closures, and the first cell of the dump.
 * @param {Cell | undefined} cell
 */
function stackFrom(cell) {
  const closures = [];
  for (; cell && !cell.waits; cell = cell.below) {
    closures.push(cell.text);
  }
  return { closures, rest: cell };
}

/** @param {Cell | undefined} cell */
function dumpFrom(cell) {
  const pairs = [];
  while (cell) {
    const { closures, rest } = stackFrom(cell.below);
    pairs.push(`(${cell.text}, ${closures.join("·") || "ε"})`);
    cell = rest;
  }
  return pairs;
}

/**
 * Returns a function that lists the abbreviations (e1, A2, M3) in some texts with their
 * definitions, followed by those that the definitions use.
 * @param {string[]} lines
 */
function glossary(lines) {
  const meanings = new Map(lines.map((line) => [line.split(" ", 1)[0], line]));
  /** @param {string[]} texts */
  return function* (texts) {
    const found = new Set(texts);
    for (const text of found) {
      for (const name of text.match(/\b[eAM]\d+\b/g) ?? []) {
        const meaning = meanings.get(name);
        if (meaning && !found.has(meaning)) {
          found.add(meaning);
          yield meaning;
        }
      }
    }
  };
}

/**
 * @param {Iterable<string>} items
 * @param {string} separator
 */
function listOf(items, separator) {
  const list = make("span", "");
  const more = unfolding(list, items, (text, i) => make("span", "", i > 0 && separator, text));
  return list.hasChildNodes() ? make("span", "", list, more) : null;
}

/**
 * @param {RunData} data
 * @param {State[]} states
 */
export function createState(data, states) {
  const element = make("dl", { id: "state", className: "pane", tabIndex: 0 });
  const stacks = stacksOf(states);
  const meanings = glossary([...states.flatMap((state) => state.where ?? []), ...data.types]);

  const transitions = data.byNeed ? BY_NEED : TRANSITIONS;

  /**
   * Returns the entries of the state's stack.
   * @param {number} number
   */
  function show(number) {
    const state = states[number];
    const step = data.steps.at(state.step);
    const { closures, rest } = stackFrom(stacks[number]);
    const dump = dumpFrom(rest);
    const rows = {
      term: state.term,
      environment: state.environment,
      stack: listOf(closures, "·") ?? "ε",
      dump: data.byValue && (listOf(dump, "·") ?? "ε"),
      size: state.size,
      next: state.transition ? transitions[state.transition] : "nothing: this is the final state",
      judgment: step?.judgment,
      rule: step && `${step.rule}, of space weight ${step.space} and time weight ${step.time}`,
      where:
        step && listOf(meanings([state.environment, ...closures, ...dump, step.judgment]), "\n"),
    };
    fill(
      element,
      Object.entries(rows).flatMap(([name, text]) =>
        text ? [make("dt", "", name), make("dd", "", text)] : [],
      ),
    );
    return closures;
  }
  return { element, show };
}
