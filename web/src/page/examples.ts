// Sources to start from, each with the settings that show its point.
import accumulate from "../../../examples/accumulate.lam";
import counter from "../../../examples/counter.lam";
import cure from "../../../examples/cure.lam";
import explosion from "../../../examples/explosion.lam";
import factorial from "../../../examples/factorial.lam";
import twoPasses from "../../../examples/lazy/two-passes.lam";
import leak from "../../../examples/leak.lam";
import paper from "../../../examples/paper.lam";
import reverse from "../../../examples/reverse.lam";
import tree from "../../../examples/tree.lam";
import capture from "./examples/capture.lam";
import strategies from "./examples/strategies.lam";
import tests from "./examples/tests.lam";
import welcome from "./examples/welcome.lam";
import { type Settings, USUAL } from "./settings.ts";

/** Wraps a comment to the width of the editor, which is narrower than a file. */
function rewrapped(comment: string): string {
  const words = comment.replace(/^-- /gm, "").replaceAll("\n", " ");
  return words.replace(/(.{1,42}) /g, "-- $1\n").trimEnd();
}

/** Fits a file to the page: it loses the comments that give a command line, and gets λ for \. */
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

/** A numeral in full, since by value `scott 12` would take more space than the program. */
const SCOTT_12 = `${"λz s.s (".repeat(12)}λz s.z${")".repeat(12)}`;

/** A file of the examples folder, under a comment that says where to look on this page. */
function lesson(comment: string, file: string, settings: Partial<Settings>): Settings {
  return example(file.replace(/^(-- .*\n)+/, `-- ${comment}\n`), settings);
}

export const WELCOME = example(welcome, {});

/** The largest state of the leak's run on 16. */
const LEAK_PEAK = 356;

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
    "A search tree": example(tree.replace(/insert\n$/, "insert false (Node Leaf true Leaf)\n"), {
      goal: "Tree",
    }),
    Tests: example(tests, { view: "tests" }),
    "Reverse a text": example(reverse, { input: "stressed", inputKind: "bytes" }),
  },
  Space: {
    "The paper's example": example(paper, { view: "machine" }),
    "A leak": lesson(
      "Is a Scott numeral even? Call by name puts off each `not`, so the plot climbs. At this peak, `even` is a long chain of closures.",
      leak,
      { view: "machine", input: "scott 16", state: LEAK_PEAK },
    ),
    "The leak, for all inputs": lesson(
      "The same leak, with formulas that are proved for all Scott numerals. The underlined code is what piles up.",
      leak,
      { view: "bound", family: "scott" },
    ),
    "Its cure, proved": lesson(
      "The same in constant space. It looks at `even` before it goes on, and so passes a constant, not a computation.",
      cure,
      { view: "bound", family: "scott" },
    ),
    "A counter, proved logarithmic": example(counter, { view: "bound", family: "bits" }),
    "By name or by value": lesson(
      "Is a Scott numeral even? By value each `flip` is done at once, and the curve stays low. By name they pile up.",
      accumulate,
      { view: "machine", input: SCOTT_12, compare: true },
    ),
    "A lazy leak": lesson(
      "By need, the second pass holds the whole stream while the first one runs. In the heap, follow the stack's last thunk to the cells of the input.",
      twoPasses,
      { view: "machine", machine: "by-need", inputKind: "bits", input: "0110", state: 150 },
    ),
    "The KAM explodes": lesson(
      "Each round builds a closure that it never uses. The Space KAM drops it at once. The KAM keeps it, and its size doubles with each round: compare the scales of the two plots.",
      explosion,
      { view: "machine", input: "8" },
    ),
  },
};
