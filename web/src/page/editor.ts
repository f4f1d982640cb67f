// The editor: CodeMirror, with lam's colours, names and messages.
import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  moveCompletionSelection,
  selectedCompletion,
  snippetCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewline } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";

import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { backslash, isProse } from "./backslash.ts";
import { language, NAME } from "./language.ts";
import { marking, markRunning, markTests } from "./marks.ts";
import type { DataType, Message, Name, Test } from "./protocol.ts";

const SEVERITIES = { error: "error", warning: "warning", stop: "warning", note: "info" } as const;

/** Tab accepts the selected completion, or else the first. Without a list, it leaves the editor. */
function completeOnTab(view: EditorView): boolean {
  const selected = selectedCompletion(view.state) !== null || moveCompletionSelection(true)(view);
  return selected && acceptCompletion(view);
}

/** A whole case with these patterns. Tab moves through its subject and its branches. */
function caseFor(type: string, patterns: string[]) {
  const branches = patterns.map((it) => `${it} -> \${}`).join(" | ");
  return snippetCompletion(`case \${} of ${branches}`, { label: "case", detail: `of ${type}` });
}

const FORMS = [
  snippetCompletion("data ${Type} = ${One} | ${Other}", { label: "data", detail: "a new type" }),
  caseFor("a list", ["nil", "cons h t"]),
  caseFor("a boolean", ["true", "false"]),
];

export class Editor {
  names: Name[] = [];
  types: DataType[] = [];
  private readonly view: EditorView;

  constructor(parent: HTMLElement, text: string, changed: (text: string) => void) {
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        lineNumbers(),
        history(),
        language,
        bracketMatching(),
        backslash,
        marking,
        autocompletion({
          override: [(context) => this.complete(context)],
          selectOnOpen: false,
          icons: false,
          interactionDelay: 0,
        }),
        keymap.of([
          { key: "Tab", run: completeOnTab },
          // An indented line continues the item above it, so only the writer may indent one.
          { key: "Enter", run: insertNewline, shift: insertNewline },
          ...defaultKeymap,
          ...historyKeymap,
          ...searchKeymap,
          ...lintKeymap,
        ]),
        placeholder("Definitions, and then a term. Type \\ for λ."),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Source" }),
        EditorView.updateListener.of((it) => it.docChanged && changed(it.state.doc.toString())),
      ],
    });
  }

  private complete(context: CompletionContext) {
    const word = context.matchBefore(NAME);
    // A short word is most likely a variable.
    if (
      isProse(context.state, context.pos) ||
      (!context.explicit && (word?.text.length ?? 0) < 2)
    ) {
      return null;
    }
    return {
      from: word?.from ?? context.pos,
      validFor: new RegExp(`^${NAME.source}$`, "u"),
      options: [
        ...this.names.map((it) => ({ label: it.name, detail: it.preview, boost: +it.own })),
        ...this.types.flatMap((it) => [
          { label: it.name, detail: it.preview },
          { ...caseFor(it.name, it.patterns), boost: 1 },
        ]),
        ...FORMS,
      ],
    };
  }

  /** Undo brings the old text back. */
  setText(text: string) {
    const { doc } = this.view.state;
    if (text !== doc.toString()) {
      this.view.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
    }
  }

  type(text: string) {
    this.view.dispatch(this.view.state.replaceSelection(text));
    this.view.focus();
  }

  select([from, to]: [number, number]) {
    const { length } = this.view.state.doc;
    const selection = { anchor: Math.min(from, length), head: Math.min(to, length) };
    this.view.dispatch({ selection, scrollIntoView: true });
    this.view.focus();
  }

  point(ranges: [number, number][]) {
    markRunning(this.view, ranges);
  }

  markTests(tests: Test[]) {
    markTests(this.view, tests);
  }

  mark(messages: Message[]) {
    const { length } = this.view.state.doc;
    const marks = new Map<string, Diagnostic>();
    for (const { range, severity, text, hint } of messages) {
      if (range) {
        const [from, to] = range.map((offset) => Math.min(offset, length));
        const message = hint ? `${text}\n${hint}` : text;
        marks.set(`${from} ${to}`, { from, to, severity: SEVERITIES[severity], message });
      }
    }
    this.view.dispatch(setDiagnostics(this.view.state, [...marks.values()]));
  }
}
