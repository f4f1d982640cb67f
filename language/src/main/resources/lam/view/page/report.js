// Fills in the figures and the profile, and connects the other parts.
/* global byId, data, make, createPlot, createSource, createStepper */
"use strict";

function showSummary() {
  document.title = `${data.title}: lam report`;
  byId("title").append(data.title, data.byValue ? ", by value" : "");
  byId("result").append(data.stopped ? `Stopped: ${data.stopped}.` : (data.result ?? ""));
  for (const [name, value] of data.comparison ? [] : data.costs) {
    byId("costs").append(make("div", "", make("dt", "", name), make("dd", "", value)));
  }
  data.comparison?.forEach((row, i) => {
    const cells = row.map((text, column) => make(i && column ? "td" : "th", "", text));
    byId("comparison").append(make("tr", "", ...cells));
  });
  byId("sizeOfState").append(
    data.byValue
      ? "The number after ⊢ is the size of the stack and the dump; with |Γ| it is that of the state."
      : "A line's |Γ| + |A| is the size of its state.",
  );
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
