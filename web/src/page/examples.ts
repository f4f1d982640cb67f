// Sources to start from, each with the settings that show its point.
import accumulate from "../../../examples/accumulate.lam";
import cure from "../../../examples/cure.lam";
import explosion from "../../../examples/explosion.lam";
import factorial from "../../../examples/factorial.lam";
import leak from "../../../examples/leak.lam";
import paper from "../../../examples/paper.lam";
import reverse from "../../../examples/reverse.lam";
import capture from "./examples/capture.lam";
import strategies from "./examples/strategies.lam";
import tests from "./examples/tests.lam";
import welcome from "./examples/welcome.lam";
import { type Settings, USUAL } from "./settings.ts";

/** The editor is narrower than a file. */
function rewrapped(comment: string): string {
  const words = comment.replace(/^-- /gm, "").replaceAll("\n", " ");
  return words.replace(/(.{1,42}) /g, "-- $1\n").trimEnd();
}

/** The page has no use for the comments that give a command line. */
function example(file: string, settings: Partial<Settings>): Settings {
  const source = file
    .replace(/^-- +(lam|echo) .*\n/gm, "")
    .replace(/^(-- .*\n)+/, (comment) => `${rewrapped(comment)}\n\n`)
    .replace(/\n{3,}/, "\n\n")
    .replace(/^(?!--).*/gm, (line) =>
      line.replace(/("(?:\\.|[^"\\])*")|\\/g, (_, text) => text ?? "λ"),
    );
  return { ...USUAL, source, ...settings };
}

/** Written out, since by value `scott 12` would take more space than the program. */
const SCOTT_12 = `${"λz s.s (".repeat(12)}λz s.z${")".repeat(12)}`;

export const WELCOME = example(welcome, {});

export const EXAMPLES: Record<string, Record<string, Settings>> = {
  "First steps": {
    Welcome: WELCOME,
    "Choose a redex": example("add 2 (succ 1)\n", { view: "steps" }),
    "Renaming a binder": example(capture, { view: "steps" }),
    "Strategies differ": example(strategies, { view: "steps", strategy: "applicative" }),
    "A tree": example("S K K\n", { view: "tree", full: true }),
    "A Tromp diagram": example("pred 3\n", { view: "tromp" }),
  },
  Programs: {
    Factorial: example(factorial, { input: "5", goal: "nat" }),
    Tests: example(tests, { view: "tests" }),
    "Reverse a text": example(reverse, { input: "stressed", inputKind: "bytes" }),
  },
  Space: {
    "The paper's example": example(paper, { view: "machine" }),
    "A leak": example(leak, { view: "machine", input: "scott 6" }),
    "The leak, for all inputs": example(leak, { view: "bound", family: "scott" }),
    "Its cure, proved": example(cure, { view: "bound", family: "scott" }),
    "By name or by value": example(accumulate, { view: "machine", input: SCOTT_12, compare: true }),
    "The KAM explodes": example(explosion, { view: "machine", input: "8" }),
  },
};
