// The size of the state over the run.
import uPlot from "uplot";
import { log10, make } from "./elements.js";

/** Curves whose heights or lengths differ by this factor get a plot each, or one would be flat. */
const FLATTENS = 4;

/** The decimal digits that a number holds exactly, and about the most that it holds at all. */
const [EXACT_DIGITS, MOST_DIGITS] = [15, 300];

/** A peak this many powers of ten above the median size starts the plot on a log scale. */
const SPIKE = 1.7;

/** The distances between ticks: 1, 2, 5, 10 and so on, since sizes are whole numbers. */
const WHOLE_STEPS = Array.from(
  { length: 900 },
  (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3),
);

/** The run's own curve has the first colour. */
const CURVE_COLOURS = ["--accent", "--second", "--good"];

/** @param {number} value */
const brief = (value) =>
  new Intl.NumberFormat("en", {
    notation: value < 1e15 ? "compact" : "scientific",
    maximumSignificantDigits: 4,
  }).format(value);

/** @param {Curve} curve */
const peakOf = (curve) => Math.max(0, ...curve.sizes.map(log10));

/** @param {Curve} curve */
const curveName = (curve) => curve.name + (curve.whole ? "" : ", cut short");

/**
 * @param {Curve[]} curves
 * @param {boolean} isOwn whether the first curve is that of the run that the page explores
 * @param {(state: number) => void} pick
 */
function createChart(curves, isOwn, pick) {
  const states = [...new Set(curves.flatMap((curve) => curve.states.map(Number)))].sort(
    (a, b) => a - b,
  );
  const sizes = curves.map((curve) => {
    const at = new Map(curve.states.map((state, i) => [Number(state), curve.sizes[i]]));
    return states.map((state) => at.get(state) ?? null);
  });
  const highest = Math.max(...curves.map(peakOf));
  const sorted = curves[0].sizes.map((size) => Math.max(0, log10(size))).sort((a, b) => a - b);
  const isBeyondNumbers = highest > MOST_DIGITS;
  const log = make("input", {
    type: "checkbox",
    checked: highest > EXACT_DIGITS || highest - sorted[sorted.length >> 1] > SPIKE,
    disabled: isBeyondNumbers,
    onchange: draw,
  });
  const area = make("div", {
    role: "img",
    ariaLabel: `Sizes: ${curves.map(curveName).join("; ")}`,
  });
  const title = isBeyondNumbers ? "These sizes are too large for a linear scale" : "";
  const element = make(
    "div",
    "chart",
    area,
    make("label", { className: "aside", title }, log, " log scale"),
  );
  const dark = matchMedia("(prefers-color-scheme: dark)");
  /** @param {string} name */
  const colour = (name) => getComputedStyle(document.body).getPropertyValue(name);
  const rem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);
  const size = () => ({ width: area.clientWidth, height: rem() * (isOwn ? 10 : 7.5) });
  /** @type {uPlot | undefined} */
  let chart;
  /** @type {number | null} */
  let marked = null;

  /** @param {uPlot} it */
  function drawMark(it) {
    if (marked !== null && isOwn) {
      it.ctx.fillStyle = colour("--ink");
      it.ctx.fillRect(it.valToPos(marked, "x", true) - 1, it.bbox.top, 2, it.bbox.height);
    }
  }

  function draw() {
    const axis = {
      stroke: colour("--faint"),
      font: `${0.8 * rem()}px system-ui, sans-serif`,
      grid: { stroke: colour("--line"), width: 1 },
      ticks: { show: false },
      incrs: WHOLE_STEPS,
    };
    /** @type {uPlot.Series[]} */
    const series = curves.map((curve, i) => ({
      label: curveName(curve),
      stroke: colour(CURVE_COLOURS[isOwn ? i : i + 1]),
      fill: i || !isOwn ? undefined : colour("--under"),
      width: 2,
      spanGaps: true,
      value: (_chart, _value, _line, index) => {
        const digits = index === null ? null : sizes[i][index];
        return digits && digits.length > 20
          ? `about 1e${Math.round(log10(digits))}`
          : (digits ?? "–");
      },
    }));
    /** @param {string | null} it */
    const height = (it) => (it === null ? null : log.checked ? Math.max(0, log10(it)) : Number(it));
    /** @param {number} tick */
    const label = (tick) =>
      !log.checked ? brief(tick) : tick < 15 ? brief(10 ** tick) : `1e${tick}`;
    chart?.destroy();
    const made = new uPlot(
      {
        ...size(),
        scales: {
          x: { time: false },
          y: { range: (_chart, _low, high) => [0, Math.max(1, high * 1.05)] },
        },
        series: [{ label: "state", value: (_chart, state) => state ?? "–" }, ...series],
        axes: [
          { ...axis, size: 1.8 * rem(), values: (_chart, ticks) => ticks.map(brief) },
          { ...axis, size: 3.2 * rem(), values: (_chart, ticks) => ticks.map(label) },
        ],
        hooks: { draw: [drawMark] },
      },
      [states, ...sizes.map((line) => line.map(height))],
      area,
    );
    made.over.onclick = (event) => isOwn && pick(Math.round(made.posToVal(event.offsetX, "x")));
    chart = made;
  }

  // The first call comes once the element has its place on the page.
  const observer = new ResizeObserver(() => {
    if (!chart) {
      draw();
    } else if (chart.width !== area.clientWidth) {
      chart.setSize(size());
    }
  });
  observer.observe(element);
  dark.addEventListener("change", draw);
  return {
    element,
    draw,
    /** @param {number} state */
    mark(state) {
      marked = state;
      chart?.redraw(false, true);
    },
    close() {
      observer.disconnect();
      dark.removeEventListener("change", draw);
      chart?.destroy();
    },
  };
}

/**
 * One chart for all curves, or one for the run's own and one for the others.
 * @param {Curve[]} curves
 * @param {(state: number) => void} pick is told of a click on a state
 */
export function createCharts(curves, pick) {
  const [own, ...others] = curves;
  /** @param {Curve} curve */
  const length = (curve) => Math.log10(1 + Number(curve.states.at(-1)));
  const apart = others.some(
    (other) =>
      Math.max(Math.abs(peakOf(own) - peakOf(other)), Math.abs(length(own) - length(other))) >
      Math.log10(FLATTENS),
  );
  return apart
    ? [createChart([own], true, pick), createChart(others, false, pick)]
    : [createChart(curves, true, pick)];
}
