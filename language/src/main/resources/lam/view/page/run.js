// A machine's run: its figures, plot, states, source, derivation and profile. Both pages show it.
import { button, costTiles, fill, make, table } from "./elements.js";
import { createHeap } from "./heap.js";
import { createCharts } from "./plot.js";
import { createSource } from "./source.js";
import { createBar, createState } from "./stepper.js";
import { createTree } from "./tree.js";

/**
 * @param {string} id
 * @param {import("./elements.js").Child[]} heading
 * @param {import("./elements.js").Child[]} children
 */
function card(id, heading, ...children) {
  return make("section", { id, className: "card" }, make("h2", "", ...heading), ...children);
}

/** @param {RunData} data */
function summary(data) {
  const comparison = data.comparison && table(data.comparison, 0);
  comparison?.setAttribute("id", "comparison");
  comparison?.classList.add("card");
  const notes = [data.hint, ...data.notes].map((note) => note && make("p", "note", note));
  return make(
    "div",
    "summary",
    data.stopped &&
      make("p", { id: "result", className: "note stop" }, `Stopped: ${data.stopped}.`),
    data.result && make("p", { id: "result", className: "code" }, data.result),
    typeof data.output === "string" &&
      make("pre", { id: "output", className: "output", ariaLabel: "Output" }, data.output),
    comparison ?? costTiles(data.costs),
    make("div", { id: "notes" }, ...notes),
  );
}

/** @param {RunData} data */
function profile(data) {
  return card(
    "profile",
    [
      `The peak is state ${data.peakAt}. Its `,
      data.byNeed ? "pointers, by the code that they lead to" : "closures, by their code",
    ],
    data.retention && make("p", { id: "retention" }, data.retention),
    table(data.holders, 2),
    make("h2", "", "The variables that keep the largest closures alive"),
    table(data.keepers, 2),
    make("h2", "", "Transitions by definition"),
    table(data.definitions, 2),
  );
}

/**
 * Shows a run inside an element that is on the page.
 * @param {HTMLElement} root
 * @param {RunData} data
 * @param {(state: number, isJump: boolean) => void} moved is told when the reader picks a state
 */
export function showRun(root, data, moved) {
  const states = data.states ?? [];
  /** @type {(state: number, isJump?: boolean) => void} */
  const pick = (state, isJump = true) => void (states.length && moved(go(state), isJump));
  const toPeak = () => pick(Number(data.peakAt));
  const peak = button("Peak", toPeak, { title: "The largest state (P)" });
  const bar = createBar("state", (state) => pick(state, false), peak);
  const charts = createCharts(data.curves, pick);
  const source = createSource(data);
  const stepper = data.states && {
    state: createState(data, states),
    tree: !data.byNeed && createTree(data.steps, states, pick),
    heap: data.byNeed && createHeap(states),
  };
  const { tree, heap } = stepper ?? {};
  const whose =
    charts.length < data.curves.length && make("strong", "", `${data.curves[0].name}: `);
  const others = data.curves.slice(1).map((it) => it.name);
  const otherScale = `${others.join(" and ")}, on ${others.length > 1 ? "their" : "its"} own scale`;
  const sizeOfState = data.byValue
    ? "The number after ⊢ is the size of the stack and the dump; with |Γ| it is that of the state."
    : "A line's |Γ| + |A| is the size of its state.";

  /** @param {number} wanted */
  function go(wanted) {
    const number = Math.max(0, Math.min(states.length - 1, Math.trunc(wanted) || 0));
    if (stepper) {
      bar.show(number, states.length - 1);
      const stack = stepper.state.show(number);
      if (heap) {
        heap.show(number, stack);
      } else if (tree) {
        tree.mark(states[number].step);
      }
      charts[0].mark(number);
      source.mark(states[number].place);
    }
    return number;
  }

  const cards = make(
    "div",
    "cards",
    card(
      "sizes",
      ["Size of the state"],
      make("div", { id: "plot" }, charts[0].element),
      make("p", { id: "caption", className: "aside" }, whose, data.caption),
    ),
    charts[1] && card("other", [otherScale], charts[1].element),
    stepper && card("stepper", ["State"], stepper.state.element),
    heap && card("heap", ["Heap", heap.summary], heap.pane, heap.legend),
    card("source", ["Source, shaded by", source.shading], source.pane),
    tree &&
      card(
        "derivation",
        ["Derivation"],
        tree.pane,
        make(
          "p",
          "aside",
          "Each line has its rule, its space and time weights, and its judgment. Premises stand ",
          `beneath it. ${sizeOfState}`,
        ),
      ),
    profile(data),
  );
  fill(root, [summary(data), stepper && bar.element, cards]);
  charts.forEach((chart) => chart.draw());
  /** @type {Record<string, (() => void) | undefined>} */
  const keys = stepper ? { ...bar.keys, p: toPeak, P: toPeak } : {};
  return { go, keys, close: () => charts.forEach((chart) => chart.close()) };
}
