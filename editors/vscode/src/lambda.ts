// Turns a typed backslash into λ. This watches the text and not a key, so it works on any keyboard.
import { Range, TextDocumentChangeEvent, window, workspace } from "vscode";

/** Matches the start of a line that ends inside a string or a line comment. */
const QUOTED = /^(?:[^"]|"(?:[^"\\]|\\.)*")*(?:--|#|\/\/|"(?:[^"\\]|\\.)*\\?$)/;

export function replaceBackslashes({ document, contentChanges, reason }: TextDocumentChangeEvent) {
  const editor = window.activeTextEditor;
  // An undo has a reason, and brings the backslash back for good.
  if (
    document.languageId !== "lam" ||
    editor?.document !== document ||
    reason !== undefined ||
    !contentChanges.every((change) => change.text === "\\") ||
    !workspace.getConfiguration("lam").get("backslashTypesLambda")
  ) {
    return;
  }
  // With several cursors, each change moves those after it.
  let shift = 0;
  const typed: Range[] = [];
  for (const change of [...contentChanges].sort((a, b) => a.rangeOffset - b.rangeOffset)) {
    const start = document.positionAt(change.rangeOffset + shift);
    shift += 1 - change.rangeLength;
    if (!QUOTED.test(document.lineAt(start).text.slice(0, start.character))) {
      typed.push(new Range(start, start.translate(0, 1)));
    }
  }
  // VS Code drops this edit if the text has changed again, and a backslash means the same.
  if (typed.length > 0) {
    editor.edit((edit) => typed.forEach((range) => edit.replace(range, "λ")));
  }
}
