// By need: the heap of one state, as a graph from the environment and the stack to the cells.
import { fill, make } from "./elements.js";

/** The most cells that are drawn, nearest to the state first, and the most entries of the stack. */
const [MAX_CELLS, MAX_STACK] = [40, 10];

/** A cell shows this many characters of its term. Its tooltip has the rest. */
const TERM_WIDTH = 22;

const LEAST_SCALE = 0.8;

/** The measures of the drawing, in its own units: a character, a line, and the gaps of boxes. */
const [CHAR, LINE, PAD, GAP_X, GAP_Y] = [7.3, 17, 6, 34, 10];

/**
 * A box of the graph. Each port is a line of it, from which a pointer leaves.
 * @typedef {{label: string, cell?: number, isMarker?: boolean}} Port
 * @typedef {{head: string, term?: string, kind: string, ports: Port[]}} Face
 * @typedef {Face & {x: number, y: number, width: number, height: number}} Box
 */

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {import("./elements.js").Child[]} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  return fill(element, children);
}

/**
 * Returns a function that gives what a cell holds in a state. A state lists only the cells that
 * have changed, and a cell changes at most twice after it is made.
 * @param {State[]} states
 */
function cellHistory(states) {
  /** @type {Map<number, (Written & {since: number})[]>} */
  const versions = new Map();
  states.forEach(({ written = [] }, since) =>
    written.forEach((it) =>
      versions.set(it.cell, [{ ...it, since }, ...(versions.get(it.cell) ?? [])]),
    ),
  );
  return (/** @type {number} */ cell, /** @type {number} */ state) =>
    /** @type {Written & {since: number}} */ (versions.get(cell)?.find((it) => it.since <= state));
}

/** @param {Pointer[]} pointers */
const portsOf = (pointers) => pointers.map(([label, cell]) => ({ label, cell }));

/** @param {string} entry such as c3 or #c3 */
const stackPort = (entry) => ({
  label: entry,
  cell: Number(entry.replace(/\D/g, "")),
  isMarker: entry.startsWith("#"),
});

/**
 * Finds the live cells in breadth-first order, each with the number of pointers that lead to it.
 * @param {Port[]} roots
 * @param {(cell: number) => Written} held
 */
function liveCells(roots, held) {
  /** @type {Map<number, number>} */
  const references = new Map();
  /** @param {Port} port */
  const reach = ({ cell, isMarker }) =>
    cell && references.set(cell, (references.get(cell) ?? 0) + (isMarker ? 0 : 1));
  roots.forEach(reach);
  for (const cell of references.keys()) {
    portsOf(held(cell).pointers).forEach(reach);
  }
  return references;
}

/**
 * Puts each cell one column to the right of all that point to it. The heap has no cycles, so that
 * is always possible, and every arrow then runs from left to right.
 * @param {Map<number, Face>} faces
 */
function columnsOf(faces) {
  const column = new Map([...faces.keys()].map((cell) => [cell, 0]));
  for (let moved = true; moved; ) {
    moved = false;
    for (const [from, { ports }] of faces) {
      const next = (column.get(from) ?? 0) + 1;
      for (const { cell = 0 } of ports) {
        if ((column.get(cell) ?? next) < next) {
          column.set(cell, next);
          moved = true;
        }
      }
    }
  }
  /** @type {number[][]} */
  const columns = [];
  column.forEach((number, cell) => (columns[number] ??= []).push(cell));
  return columns;
}

/** @param {string} term */
const shortTerm = (term) =>
  [...term].length > TERM_WIDTH ? `${[...term].slice(0, TERM_WIDTH - 1).join("")}…` : term;

/** @param {Face} face */
const textLines = (face) => (face.term ? [face.head, shortTerm(face.term)] : [face.head]);

/** @type {(box: Box, line: number) => number} */
const middleOf = (box, line) => box.y + PAD / 2 + LINE * (line + 0.5);

/**
 * Places the boxes, each as near as it can be to the height of the first pointer that leads to it.
 * @param {Face[]} roots
 * @param {Map<number, Face>} faces
 */
function layOutHeap(roots, faces) {
  /** @type {Map<number, Box>} */
  const boxes = new Map();
  /** @type {Map<number, number>} */
  const wanted = new Map();
  // The roots get numbers that no cell has.
  const all = new Map([...roots.map((it, i) => /** @type {const} */ ([-1 - i, it])), ...faces]);
  let x = 1;
  for (const column of [roots.map((_, i) => -1 - i), ...columnsOf(faces)]) {
    let [y, widest] = [1, 0];
    for (const cell of column.sort((a, b) => (wanted.get(a) ?? 0) - (wanted.get(b) ?? 0))) {
      const face = /** @type {Face} */ (all.get(cell));
      const lines = [...textLines(face), ...face.ports.map((it) => it.label)];
      const width = 2 * PAD + CHAR * Math.max(...lines.map((it) => [...it].length));
      y = Math.max(y, (wanted.get(cell) ?? 0) - 2 * LINE);
      const box = { ...face, x, y, width, height: PAD + LINE * lines.length };
      boxes.set(cell, box);
      face.ports.forEach(({ cell: target = 0 }, i) =>
        wanted.set(target, wanted.get(target) ?? middleOf(box, textLines(face).length + i)),
      );
      [y, widest] = [y + box.height + GAP_Y, Math.max(widest, width)];
    }
    x += widest + GAP_X;
  }
  return boxes;
}

/**
 * @param {Box} box
 * @param {Map<number, Box>} boxes
 */
function arrowsFrom(box, boxes) {
  return box.ports.flatMap(({ cell, isMarker }, i) => {
    if (!cell) {
      return [];
    }
    const target = boxes.get(cell);
    const [x, y] = [box.x + box.width, middleOf(box, textLines(box).length + i)];
    // A pointer to a cell that is left out ends in the open.
    const [toX, toY] = target ? [target.x - 1, middleOf(target, 0)] : [x + GAP_X / 2, y];
    const bend = Math.min(GAP_X, (toX - x) / 2);
    const curve = `M${x} ${y}C${x + bend} ${y} ${toX - bend} ${toY} ${toX} ${toY}`;
    const kind = isMarker ? "arrow marker" : "arrow";
    return [shape("path", { class: kind, d: target ? `${curve}m-6 -3l6 3l-6 3` : curve })];
  });
}

/** @param {Box} box */
function drawBox(box) {
  const { x, y, width, height } = box;
  const lines = textLines(box);
  return shape(
    "g",
    { class: `box ${box.kind}` },
    box.term && shape("title", {}, box.term),
    shape("rect", { x, y, width, height, rx: box.kind.includes("value") ? 9 : 1 }),
    ...lines.map((text, i) =>
      shape("text", { x: x + PAD, y: middleOf(box, i), class: i ? "" : "head" }, text),
    ),
    ...box.ports.map(({ label }, i) =>
      shape(
        "text",
        { x: x + width - PAD, y: middleOf(box, lines.length + i), class: "port" },
        label,
      ),
    ),
  );
}

/** @param {State[]} states */
export function createHeap(states) {
  const pane = make("div", { id: "graph", className: "pane", tabIndex: 0 });
  const summary = make("p", { id: "cells", className: "aside" });
  const history = cellHistory(states);

  /**
   * @param {number} number
   * @param {string[]} stack its entries, top first
   */
  function show(number, stack) {
    /** @param {number} cell */
    const held = (cell) => history(cell, number);
    const environment = portsOf(states[number].pointers ?? []);
    const entries = stack.map(stackPort);
    const live = liveCells([...environment, ...entries], held);
    const shown = entries.slice(0, MAX_STACK);
    const near = [...liveCells([...environment, ...shown], held).keys()].slice(0, MAX_CELLS);
    const more = stack.length > MAX_STACK ? [{ label: `+${stack.length - MAX_STACK}` }] : [];
    const roots = [
      { head: "environment", kind: "root", ports: environment },
      { head: "stack", kind: "root", ports: [...shown, ...more] },
    ];
    const faces = near.map((cell) => {
      const { content, term, pointers, since } = held(cell);
      const references = live.get(cell) ?? 0;
      const head = `c${cell} ${content}${references > 1 ? ` ×${references}` : ""}`;
      const kind = [content, references > 1 && "shared", since === number && "changed"];
      const face = { head, term, kind: kind.filter(Boolean).join(" "), ports: portsOf(pointers) };
      return /** @type {const} */ ([cell, face]);
    });
    const boxes = layOutHeap(roots, new Map(faces));
    const all = [...boxes.values()];
    const width = Math.max(...all.map((it) => it.x + it.width)) + GAP_X;
    const height = Math.max(...all.map((it) => it.y + it.height)) + 2;
    const count = `${live.size} live ${live.size === 1 ? "cell" : "cells"}`;
    summary.textContent =
      live.size > near.length ? `${count}, of which the nearest ${near.length} are drawn` : count;
    const arrows = all.flatMap((box) => arrowsFrom(box, boxes));
    // A graph that is too large for the pane shrinks while it stays legible, and then scrolls.
    const fit = Math.min(pane.clientWidth / width, pane.clientHeight / height) || 1;
    const scale = Math.max(LEAST_SCALE, Math.min(1, fit));
    const size = { width: Math.floor(scale * width), height: Math.floor(scale * height) };
    const attributes = {
      ...size,
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": `The heap: ${count}`,
    };
    fill(pane, [shape("svg", attributes, ...all.map(drawBox), ...arrows)]);
  }

  const legend = make(
    "p",
    "aside",
    "Thunks are square and values round. A dashed arrow is an update marker, whose cell is empty ",
    "while its thunk runs. A cell with ×n is shared by n pointers, and a heavy border marks what ",
    "the last transition wrote.",
  );
  return { summary, pane, legend, show };
}
