// Syntax colours for the editor. They are a guess: only the language decides what a text means.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** A letter of a name. λ is a letter to Unicode, but never here. */
export const NAME = /(?:(?!λ)[\p{L}\p{N}\p{M}_'])(?:(?!λ|--|->)[\p{L}\p{N}\p{M}_'?!-])*/u;

const NAME_HERE = new RegExp(`^${NAME.source}`, "u");
const BLOCKS: Record<string, string> = { "{-": "-}", "/*": "*/", "(*": "*)" };

interface Mode {
  /** What ends the comment that is open. */
  closing: string;
  /** Whether names are binders, as after a λ. */
  binds: boolean;
}

const lam = StreamLanguage.define<Mode>({
  startState: () => ({ closing: "", binds: false }),
  languageData: { commentTokens: { line: "--" } },
  token(stream, mode) {
    const first = stream.sol();
    if (mode.closing) {
      if (stream.skipTo(mode.closing) && stream.match(mode.closing)) {
        mode.closing = "";
      } else {
        stream.skipToEnd();
      }
      return "comment";
    } else if (stream.eatSpace()) {
      return null;
    } else if (stream.match(/^(--|#|\/\/).*/)) {
      return "comment";
    } else if (stream.match(/^(\{-|\/\*|\(\*(?=\s))/)) {
      mode.closing = BLOCKS[stream.current()];
      return "comment";
    } else if (stream.match(/^"(\\.|[^"\\])*"?/)) {
      return "string";
    } else if (stream.match(/^[\\λ]/)) {
      // Without a dot, only the first name is a binder.
      mode.binds = true;
      return "operator";
    } else if (stream.match(NAME_HERE)) {
      const word = stream.current();
      if (mode.binds) {
        mode.binds = Boolean(stream.match(/^[^()\\λ;]*?(\.|->|→)/, false));
        return "variableName.local";
      } else if (/^(let|in)$/.test(word) || (word === "for" && stream.match(/^ +all\b/))) {
        return "keyword";
      } else if (
        first &&
        /^(import|test|eval|conf|asks)$/.test(word) &&
        !stream.match(/^\s*=/, false)
      ) {
        return "keyword";
      } else if (stream.match(first ? /^[^=()\\λ."]*:?=(?![=>])/ : /^\s*:?=(?=\s)/, false)) {
        return "variableName.definition";
      }
      return /^\d+$/.test(word) ? "number" : "variableName";
    }
    const sign = stream.match(/^(\.|->|→|=\w*[*~]?>|[=/<]=|=)/);
    mode.binds &&= !sign;
    return sign ? "operator" : (stream.next(), "punctuation");
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
  { tag: [tags.operator, tags.local(tags.variableName)], color: "var(--accent)" },
  { tag: tags.keyword, color: "var(--accent)", fontWeight: "bold" },
  { tag: tags.definition(tags.variableName), fontWeight: "bold" },
  { tag: tags.number, color: "var(--second)" },
  { tag: tags.string, color: "var(--good)" },
]);

export const language = [lam, syntaxHighlighting(colours)];
