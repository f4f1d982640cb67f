// The backslash key types λ, but must not spoil LaTeX such as `\lambda x.x`.
import { syntaxTree } from "@codemirror/language";
import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

const LATEX_LAMBDA = /\\(up|text)?lambda/;

/** The end of a line that shows that its last λ was meant to start a LaTeX command. */
const MISTAKEN =
  /λ((up|text)?lambda|[a-zA-Z]+\{|(to|rightarrow|mapsto|equiv|cdot|ldotp|q?quad)[^\p{L}\p{N}])$/u;

const converted = StateEffect.define<number>();

/** The offsets at which a backslash has become a λ. */
const conversions = StateField.define<number[]>({
  create: () => [],
  update: (offsets, { changes, effects }) => [
    ...offsets.flatMap((at) => {
      const from = changes.mapPos(at, 1);
      return changes.mapPos(at + 1, -1) === from + 1 ? [from] : [];
    }),
    ...effects.flatMap((it) => (it.is(converted) ? [it.value] : [])),
  ],
});

/** Whether what is typed here would be part of a comment or a string. */
export function isProse(state: EditorState, at: number): boolean {
  const token = syntaxTree(state).resolveInner(at, -1);
  const isClosed = token.to === at && /^"(\\.|[^"\\])*"$/.test(state.sliceDoc(token.from, at));
  return token.name === "comment" || (token.name === "string" && !isClosed);
}

/**
 * Once a text turns out to be LaTeX, every typed backslash comes back. The language then reads what
 * was typed, as the command line would.
 */
const typing = EditorView.inputHandler.of((view, from, to, text) => {
  const { state } = view;
  const offsets = state.field(conversions).filter((at) => at < from || at >= to);
  const before = state.sliceDoc(state.doc.lineAt(from).from, from);
  const [command] = MISTAKEN.exec(before + text) ?? [];
  const isLatex = command !== undefined && offsets.includes(from + text.length - command.length);
  const isLambda =
    text === "\\" && !isLatex && !isProse(state, from) && !LATEX_LAMBDA.test(String(state.doc));
  if (!isLatex && !isLambda) {
    return false;
  }
  const restored = isLatex ? offsets.map((at) => ({ from: at, to: at + 1, insert: "\\" })) : [];
  view.dispatch({
    changes: [...restored, { from, to, insert: isLambda ? "λ" : text }],
    selection: { anchor: from + text.length },
    effects: isLambda ? converted.of(from) : [],
    userEvent: "input.type",
  });
  return true;
});

export const backslash = [conversions, typing];
