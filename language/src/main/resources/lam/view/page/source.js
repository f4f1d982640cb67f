// The source files, shaded by the profile.
import { fill, log10, make, scrollInto, segments } from "./elements.js";

/** The opacity of the shade for the smallest count, and how much the largest count adds to it. */
const [FAINTEST, SHADE_RANGE] = [0.12, 0.43];

/** @typedef {{file: number, start: number, end: number, element: HTMLElement}} Piece */

/**
 * Cuts a file at each line and each place. A piece takes the shade of the innermost place around it.
 * @param {RunData} data
 * @param {number} file
 * @param {Shade[]} shades
 * @returns {Piece[]}
 */
function cutFile(data, file, shades) {
  const { text } = data.files[file];
  const most = shades.reduce((highest, { count }) => Math.max(highest, log10(count)), 0);
  const own = shades
    .flatMap(({ place, count }) => (place?.[0] === file ? [{ place, count }] : []))
    .sort((a, b) => a.place[1] - b.place[1] || b.place[2] - a.place[2]);
  const ends = [...own, ...(data.states ?? [])].flatMap(({ place }) =>
    place?.[0] === file ? place.slice(1) : [],
  );
  const lines = [...text.matchAll(/\r\n?|\n/g)].map((it) => it.index + it[0].length);
  const cuts = [...new Set([0, text.length, ...ends, ...lines])].sort((a, b) => a - b);
  /** @type {typeof own} */
  const open = [];
  let next = 0;
  return cuts.slice(1).map((end, i) => {
    const start = cuts[i];
    while (next < own.length && own[next].place[1] <= start) {
      open.push(own[next++]);
    }
    while (open.length && open[open.length - 1].place[2] <= start) {
      open.pop();
    }
    const element = make("span", "", text.slice(start, end));
    const shade = open.at(-1);
    if (shade) {
      element.title = shade.count;
      // The square root of the ratio to the largest count keeps small counts visible.
      const share = FAINTEST + SHADE_RANGE * 10 ** ((log10(shade.count) - most) / 2);
      element.style.setProperty("--share", String(share));
    }
    return { file, start, end, element };
  });
}

/**
 * Puts the pieces of a file into one row for each line. The style sheet numbers the rows.
 * @param {Piece[]} pieces
 */
function listing(pieces) {
  const text = make("pre", "listing");
  let row = null;
  for (const { element } of pieces) {
    row ??= text.appendChild(make("div", ""));
    row.append(element);
    row = /[\r\n]$/.test(element.textContent ?? "") ? null : row;
  }
  return text;
}

/** @param {RunData} data */
export function createSource(data) {
  const pane = make("div", { id: "files", className: "pane", tabIndex: 0 });
  /** @type {Piece[]} */
  let pieces = [];
  /** @type {Place | null} */
  let current = null;

  /** @param {Place | null} place */
  function mark(place) {
    current = place;
    /** @param {Piece} piece */
    const inside = (piece) =>
      place !== null && piece.file === place[0] && piece.start >= place[1] && piece.end <= place[2];
    pieces.forEach((piece) => piece.element.classList.toggle("current", inside(piece)));
    const first = pieces.find(inside);
    if (first) {
      scrollInto(pane, first.element);
    }
  }

  /** @param {"space" | "work"} shade */
  function draw(shade) {
    const files = data.files.map((_, file) => cutFile(data, file, data[shade]));
    pieces = files.flat();
    fill(
      pane,
      files.flatMap((own, file) => [make("h3", "", data.files[file].name), listing(own)]),
    );
    mark(current);
  }

  draw("space");
  const names = { space: "closures at the peak", work: "transitions" };
  return { pane, shading: segments("Shade by", names, "space", draw).element, mark };
}
