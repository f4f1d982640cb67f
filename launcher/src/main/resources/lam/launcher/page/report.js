// Shows the data of one run. Users' text only ever becomes text nodes.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** The base-10 logarithm of a string of digits, which may be too large for a number. */
function log10(digits) {
  return Math.log10(Number(digits.slice(0, 15))) + Math.max(0, digits.length - 15);
}

function scrollTo(pane, element) {
  const top = element.getBoundingClientRect().top - pane.getBoundingClientRect().top;
  if (top < 0 || top > pane.clientHeight - 40) {
    pane.scrollTop += top - pane.clientHeight / 3;
  }
}

function showSummary() {
  document.title = `${data.title}: lam report`;
  byId("title").append(data.title);
  byId("result").append(data.stopped ? `Stopped: ${data.stopped}.` : (data.result ?? ""));
  for (const [name, value] of data.costs) {
    byId("costs").append(make("div", "", make("dt", "", name), make("dd", "", value)));
  }
  byId("notes").append(...data.notes.map((note) => make("div", "", note)));
  byId("peakAt").append(data.peakAt);
  for (const id of ["holders", "keepers", "definitions"]) {
    data[id].forEach((row, i) => {
      const cells = row.map((text, column) =>
        make(i ? "td" : "th", column < 2 ? "number" : "", text),
      );
      cells.forEach((cell) => (cell.title = cell.textContent));
      byId(id).append(make("tr", "", ...cells));
    });
  }
}

/** The plot of sizes. `pick` is told of a click on a state. */
function createPlot(pick) {
  const states = [...new Set(data.curves.flatMap((curve) => curve.states))].sort((a, b) => a - b);
  const sizes = data.curves.map((curve) => {
    const at = new Map(curve.states.map((state, i) => [state, curve.sizes[i]]));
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

/** The source files. Gives a function that marks a place in them. */
function createSource() {
  let pieces = [];
  let current = null;

  // Each character takes the shade of the innermost place around it.
  function cut(file, number, shades, most) {
    const own = shades
      .filter(({ place }) => place?.[0] === number)
      .sort((a, b) => a.place[1] - b.place[1] || b.place[2] - a.place[2]);
    const places = [...own, ...(data.states ?? [])]
      .map(({ place }) => place)
      .filter((place) => place?.[0] === number);
    const cuts = [
      ...new Set([0, file.text.length, ...places.flatMap((place) => place.slice(1))]),
    ].sort((a, b) => a - b);
    const open = [];
    let next = 0;
    return cuts.slice(1).map((end, i) => {
      const start = cuts[i];
      while (next < own.length && own[next].place[1] <= start) {
        open.push(own[next++]);
      }
      while (open.length && open.at(-1).place[2] <= start) {
        open.pop();
      }
      const element = make("span", "", file.text.slice(start, end));
      if (open.length) {
        element.title = open.at(-1).count;
        element.style.setProperty(
          "--share",
          0.12 + 0.55 * 10 ** ((log10(open.at(-1).count) - most) / 2),
        );
      }
      return { file: number, start, end, element };
    });
  }

  function mark(place) {
    current = place;
    const inside = (piece) =>
      place !== null && piece.file === place[0] && piece.start >= place[1] && piece.end <= place[2];
    pieces.forEach((piece) => piece.element.classList.toggle("current", inside(piece)));
    const first = pieces.find(inside);
    if (first) {
      scrollTo(byId("files"), first.element);
    }
  }

  function draw() {
    const shades = data[document.querySelector("[name=shade]:checked").value];
    const most = shades.reduce((highest, { count }) => Math.max(highest, log10(count)), 0);
    const files = data.files.map((file, number) => cut(file, number, shades, most));
    pieces = files.flat();
    byId("files").replaceChildren();
    files.forEach((own, number) => {
      const text = make("pre", "");
      own.forEach((piece) => text.append(piece.element));
      byId("files").append(make("h3", "", data.files[number].name), text);
    });
    mark(current);
  }

  document
    .querySelectorAll("[name=shade]")
    .forEach((radio) => radio.addEventListener("change", draw));
  draw();
  return mark;
}

/** The derivation. Gives a function that unfolds it down to a step; `pick` is told of a click. */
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
    scrollTo(byId("tree"), shown[lines.slice(from).findIndex(({ number }) => number === centre)]);
  }

  return (number) => {
    current = number;
    for (let step = parent[number]; step !== undefined; step = parent[step]) {
      open.add(step);
    }
    draw(number);
  };
}

const TRANSITIONS = {
  sea_v: "sea_v: the argument is a variable, so its own closure is pushed",
  sea_nv: "sea_nv: a new closure is pushed, with just the argument's free variables",
  beta_w: "β_w: the variable does not occur, so the top closure is dropped",
  beta_nw: "β_¬w: the top closure moves into the environment",
  sub: "sub: the variable's closure is entered",
};

/** Gives the definitions of the names in a text, and of the names in those, up to a dozen. */
function glossary(lines, pattern) {
  const meanings = new Map(lines.map((line) => [line.split(" ", 1)[0], line]));
  return (text) => {
    const found = new Set();
    const add = (source) =>
      source
        .match(pattern)
        ?.forEach((name) => meanings.has(name) && found.size < 12 && found.add(meanings.get(name)));
    add(text);
    found.forEach(add);
    return [...found];
  };
}

function createStepper(markPlot, markSource) {
  const last = data.states.length - 1;
  const environments = glossary(
    data.states.flatMap((state) => state.where),
    /\be\d+\b/g,
  );
  const types = glossary(data.types, /\b[AM]\d+\b/g);
  const markTree = createTree(go);
  let current = 0;

  function go(number) {
    current = Math.max(0, Math.min(last, number));
    const state = data.states[current];
    const step = data.steps[state.step];
    const rows = {
      term: state.term,
      environment: state.environment,
      stack: state.stack,
      size: state.size,
      next: TRANSITIONS[state.transition] ?? "nothing: this is the final state",
      judgment: step.judgment,
      rule: `${step.rule}, of space weight ${step.space} and time weight ${step.time}`,
      where: [...environments(`${state.environment} ${state.stack}`), ...types(step.judgment)].join(
        "\n",
      ),
    };
    byId("state").replaceChildren(
      ...Object.entries(rows).flatMap(([name, text]) =>
        text ? [make("dt", "", name), make("dd", "", text)] : [],
      ),
    );
    byId("number").value = `${current} of ${last}`;
    byId("slider").value = current;
    markPlot(current);
    markSource(state.place);
    markTree(state.step);
  }

  const targets = {
    ArrowLeft: () => current - 1,
    ArrowRight: () => current + 1,
    Home: () => 0,
    End: () => last,
    p: () => Number(data.peakAt),
    P: () => Number(data.peakAt),
  };
  document.addEventListener("keydown", (event) => {
    if (event.key in targets && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      go(targets[event.key]());
    }
  });
  for (const [id, key] of Object.entries({ back: "ArrowLeft", forth: "ArrowRight", peak: "p" })) {
    byId(id).addEventListener("click", () => go(targets[key]()));
  }
  byId("slider").max = last;
  byId("slider").addEventListener("input", () => go(Number(byId("slider").value)));
  return go;
}

function start() {
  byId("stepper").hidden = byId("derivation").hidden = !data.states;
  showSummary();
  let go = () => {};
  const markPlot = createPlot((state) => go(state));
  const markSource = createSource();
  if (data.states) {
    go = createStepper(markPlot, markSource);
    go(Number(location.hash.slice(1)) || 0);
  }
}

start();
