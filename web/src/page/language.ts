// Syntax colours for the editor. They are a guess: only the language decides what a text means.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** A letter of a name. λ is a letter to Unicode, but never here. */
export const NAME = /(?:(?!λ)[\p{L}\p{N}\p{M}_'])(?:(?!λ|--|->)[\p{L}\p{N}\p{M}_'?!-])*/u;

const NAME_HERE = new RegExp(`^${NAME.source}`, "u");
const BLOCKS: Record<string, string> = { "{-": "-}", "/*": "*/", "(*": "*)" };

/** The keywords of two words, by their first. */
const PHRASES = new Map([
  ["for", /^ +all\b/],
  ["up", /^ +to\b/],
]);

interface Mode {
  /** What ends the comment that is open. */
  closing: string;
  /** Whether names are binders, as after a λ. */
  binds: boolean;
  /** Whether names are types and constructors, as in a declaration. */
  declares: boolean;
  /** Whether the next name is the constructor of a pattern. */
  matches: boolean;
}

const lam = StreamLanguage.define<Mode>({
  startState: () => ({ closing: "", binds: false, declares: false, matches: false }),
  languageData: { commentTokens: { line: "--" } },
  token(stream, mode) {
    const first = stream.sol();
    mode.declares &&= !first || stream.match(/^(\s|--|#)/, false) !== null;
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
      const second = PHRASES.get(word);
      if (mode.declares) {
        return "typeName";
      } else if (mode.matches) {
        mode.matches = false;
        mode.binds = !stream.match(/^\s*(->|→|=>)/, false);
        return "typeName";
      } else if (mode.binds) {
        mode.binds = Boolean(stream.match(/^[^()\\λ;|]*?(\.|->|→)/, false));
        return "variableName.local";
      } else if (first && word === "data" && stream.match(/^\s+\p{Lu}/u, false)) {
        mode.declares = true;
        return "keyword";
      } else if (word === "case" && stream.match(/^.*\bof\b/, false)) {
        return "keyword";
      } else if (word === "of" && stream.match(/^(\s*$|[^=.]*(->|→|=>))/, false)) {
        mode.matches = true;
        return "keyword";
      } else if (/^(let|in)$/.test(word) || (second && stream.match(second))) {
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
    const sign = stream.match(/^(\.|->|→|=\w*[*~]?>|[=/<]=|=|\|(?![|>-]))/);
    const isBar = stream.current() === "|";
    mode.matches = isBar && !mode.declares && stream.match(/^[^=.|]*(->|→|=>)/, false) !== null;
    mode.declares &&= stream.peek() !== ";";
    mode.binds &&= !sign;
    return sign ? "operator" : (stream.next(), "punctuation");
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--faint)", fontStyle: "italic" },
  { tag: [tags.operator, tags.local(tags.variableName)], color: "var(--accent)" },
  { tag: tags.keyword, color: "var(--accent)", fontWeight: "bold" },
  { tag: tags.definition(tags.variableName), fontWeight: "bold" },
  { tag: [tags.number, tags.typeName], color: "var(--second)" },
  { tag: tags.string, color: "var(--good)" },
]);

export const language = [lam, syntaxHighlighting(colours)];
