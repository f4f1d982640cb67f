// The current state, which the plot, the source and the derivation follow.
/* global byId, data, make, createTree */
/* exported createStepper */
"use strict";

const TRANSITIONS = {
  sea_v: "sea_v: the argument is a variable, so its own closure is pushed",
  sea_nv: "sea_nv: a new closure is pushed, with just the argument's free variables",
  sea: "sea: the function and the stack wait in the dump, and the argument runs",
  ret: "ret: the value is pushed, and the function that waited for it goes on",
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
      dump: state.dump,
      size: state.size,
      next: TRANSITIONS[state.transition] ?? "nothing: this is the final state",
      judgment: step.judgment,
      rule: `${step.rule}, of space weight ${step.space} and time weight ${step.time}`,
      where: [
        ...environments(`${state.environment} ${state.stack} ${state.dump ?? ""}`),
        ...types(step.judgment),
      ].join("\n"),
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
