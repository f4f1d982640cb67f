// The size of the state over the run.
/* global byId, data, log10, uPlot */
/* exported createPlot */
"use strict";

/** Gives a function that marks a state; `pick` is told of a click on a state. */
function createPlot(pick) {
  // A state's number may be so large that it comes as a string.
  const numbers = data.curves.map((curve) => curve.states.map(Number));
  const states = [...new Set(numbers.flat())].sort((a, b) => a - b);
  const sizes = data.curves.map((curve, line) => {
    const at = new Map(numbers[line].map((state, i) => [state, curve.sizes[i]]));
    return states.map((state) => at.get(state) ?? null);
  });
  const peaks = data.curves.map((curve) => Math.max(0, ...curve.sizes.map(log10)));
  const typical = data.curves[0].sizes.map(log10).sort((a, b) => a - b)[
    data.curves[0].sizes.length >> 1
  ];
  const highest = Math.max(...peaks);
  byId("log").checked = highest - Math.max(0, Math.min(typical, ...peaks)) > 1.7;
  byId("log").disabled = highest > 300;
  byId("log").checked ||= byId("log").disabled;
  if (data.curves.some((curve) => curve.states[1] > 1)) {
    byId("thinned").append("Each point is the largest state of a stretch of the run.");
  }
  const colour = (name) => getComputedStyle(document.body).getPropertyValue(name);
  const brief = (value) =>
    new Intl.NumberFormat("en", {
      notation: value < 1e15 ? "compact" : "scientific",
      maximumSignificantDigits: 4,
    }).format(value);
  const power = (exponent) => (exponent < 15 ? brief(10 ** exponent) : `1e${exponent}`);
  const wholeSteps = Array.from(
    { length: 900 },
    (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3),
  );
  let plot;
  let marked = null;

  function drawMark(chart) {
    if (marked !== null) {
      chart.ctx.fillStyle = colour("--ink");
      chart.ctx.fillRect(
        chart.valToPos(marked, "x", true) - 1,
        chart.bbox.top,
        2,
        chart.bbox.height,
      );
    }
  }

  function draw() {
    const log = byId("log").checked;
    const axis = {
      stroke: colour("--faint"),
      grid: { stroke: colour("--line"), width: 1 },
      ticks: { show: false },
      incrs: wholeSteps,
    };
    const series = data.curves.map((curve, i) => ({
      label: curve.name,
      stroke: colour(i ? "--second" : "--accent"),
      width: 2,
      spanGaps: true,
      value: (chart, value, line, index) => {
        const size = sizes[i][index];
        return size?.length > 20 ? `about 1e${Math.round(log10(size))}` : (size ?? "–");
      },
    }));
    const height = (size) => (size === null ? null : log ? Math.max(0, log10(size)) : Number(size));
    plot?.destroy();
    plot = new uPlot(
      {
        width: byId("plot").clientWidth,
        height: 250,
        scales: {
          x: { time: false },
          y: { range: (chart, low, high) => [0, Math.max(1, high * 1.05)] },
        },
        series: [{ label: "state" }, ...series],
        axes: [
          { ...axis, values: (chart, ticks) => ticks.map(brief) },
          { ...axis, size: 56, values: (chart, ticks) => ticks.map(log ? power : brief) },
        ],
        hooks: { draw: [drawMark] },
      },
      [states, ...sizes.map((line) => line.map(height))],
      byId("plot"),
    );
    plot.over.addEventListener("click", () =>
      pick(Math.round(plot.posToVal(plot.cursor.left, "x"))),
    );
  }

  byId("log").addEventListener("change", draw);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
  new ResizeObserver(() => plot.setSize({ width: byId("plot").clientWidth, height: 250 })).observe(
    byId("plot"),
  );
  draw();
  return (state) => {
    marked = state;
    plot.redraw(false);
  };
}
