// For each cost, the worst real runs as dots under the line of the proved bound.
import { fill, make } from "lam-page/elements.js";
import uPlot from "uplot";
import type { GrowthPlot } from "../protocol.ts";

/** Under a bound that is this many times the worst run, the dots would lie on a linear axis. */
const FLATTENS = 5;

const brief = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

function draw({ cost, worst, bound }: GrowthPlot, area: HTMLElement) {
  const colour = (name: string) => getComputedStyle(area).getPropertyValue(name);
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const sizes = [...new Set([...worst, ...bound].map(([size]) => size))].sort((a, b) => a - b);
  const top = (points: GrowthPlot["worst"]) => Math.max(...points.map(([, it]) => Number(it)));
  const isLog = top(bound) > FLATTENS * top(worst);
  const curves = [bound, worst].map((points) => new Map(points));
  const heights = curves.map((curve) =>
    sizes.map((size) => (curve.has(size) ? Math.max(+isLog, Number(curve.get(size))) : null)),
  );
  const value: uPlot.Series.Value = (_chart, _height, line, index) =>
    (index === null ? null : curves[line - 1].get(sizes[index])) ?? "";
  const axis: uPlot.Axis = {
    stroke: colour("--faint"),
    font: `${0.8 * rem}px system-ui, sans-serif`,
    grid: { stroke: colour("--line"), width: 1, show: !isLog },
    ticks: { show: false },
    values: (_chart, ticks) => ticks.map((it) => (Number.isInteger(it) ? brief.format(it) : "")),
  };
  const dots = colour("--accent");
  return new uPlot(
    {
      title: isLog ? `${cost}, log scale` : cost,
      width: area.clientWidth,
      height: 10 * rem,
      pxAlign: false,
      cursor: { drag: { x: false } },
      scales: {
        x: { time: false },
        y: isLog ? { distr: 3 } : { range: (_chart, _low, high) => [0, Math.max(1, high * 1.05)] },
      },
      series: [
        { label: "n", value: (_chart, size) => size ?? "" },
        {
          label: bound.length ? "bound" : "no bound",
          stroke: colour("--second"),
          width: 2,
          spanGaps: true,
          points: { show: false },
          value,
        },
        {
          label: "worst run",
          stroke: dots,
          paths: () => null,
          points: { show: true, size: 6, fill: dots },
          value,
        },
      ],
      axes: [
        { ...axis, size: 1.8 * rem },
        { ...axis, size: 3.2 * rem },
      ],
    },
    [sizes, ...heights],
    area,
  );
}

/** The plots are drawn again whenever their width or the colour scheme changes. */
export function growthPlots() {
  const element = make("section", { id: "plots", className: "card" });
  let plots: GrowthPlot[] = [];
  let charts: uPlot[] = [];
  let width = 0;

  function redraw() {
    width = element.clientWidth;
    charts.forEach((chart) => chart.destroy());
    const areas = plots.map(({ cost }) =>
      make("div", { role: "img", ariaLabel: `The ${cost} of the worst runs, and the bound` }),
    );
    fill(element, areas);
    charts = width ? plots.map((plot, i) => draw(plot, areas[i])) : [];
  }

  // Drawing changes the height, which an observer must not do in the frame that it observes.
  new ResizeObserver(() => element.clientWidth !== width && requestAnimationFrame(redraw)).observe(
    element,
  );
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", redraw);
  return {
    element,
    /** The element must have its place on the page by now. */
    show(next: GrowthPlot[]) {
      plots = next;
      redraw();
    },
  };
}
