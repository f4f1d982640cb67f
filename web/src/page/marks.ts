// What the editor shows beside messages: the status of tests, and the code that is running.
import { RangeSet, type RangeValue, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, gutter, GutterMarker } from "@codemirror/view";
import { make } from "lam-page/elements.js";
import type { Test } from "./protocol.ts";

export const SIGNS = { passed: "✓", failed: "✗", undecided: "?", error: "!" };

/** Marks that an edit removes, since they were true of another text. */
function marks<Mark extends RangeValue>() {
  const set = StateEffect.define<RangeSet<Mark>>();
  const field = StateField.define<RangeSet<Mark>>({
    create: () => RangeSet.empty,
    update: (old, change) =>
      change.effects.find((it) => it.is(set))?.value ?? (change.docChanged ? RangeSet.empty : old),
  });
  return { set, field };
}

class Sign extends GutterMarker {
  constructor(readonly status: Test["status"]) {
    super();
  }

  toDOM() {
    return make(
      "span",
      { className: `sign ${this.status}`, title: this.status },
      SIGNS[this.status],
    );
  }
}

const signs = marks<Sign>();
const running = marks<Decoration>();

export const marking = [
  signs.field,
  gutter({ class: "cm-tests", markers: (view) => view.state.field(signs.field) }),
  running.field,
  EditorView.decorations.from(running.field),
];

export function markTests(view: EditorView, tests: Test[]) {
  const { doc } = view.state;
  const all = tests.flatMap(({ line, status }) =>
    line && line <= doc.lines ? [new Sign(status).range(doc.line(line).from)] : [],
  );
  view.dispatch({ effects: signs.set.of(RangeSet.of(all, true)) });
}

export function markRunning(view: EditorView, ranges: [number, number][]) {
  const all = ranges
    .filter(([from, to]) => from < to && to <= view.state.doc.length)
    .map((range) => Decoration.mark({ class: "cm-running" }).range(...range));
  view.dispatch({ effects: running.set.of(Decoration.set(all, true)) });
}
