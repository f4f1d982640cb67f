// What lam.view.page.PageData writes, for the scripts beside it. Counts are strings, to stay exact.

/** A file's number, and two offsets into it. */
type Place = [number, number, number];

interface Shade {
  place: Place | null;
  count: string;
}

interface Curve {
  name: string;
  /** A number that a double would round is a string. */
  states: (number | string)[];
  sizes: string[];
  /** Whether the run ends where the curve does. */
  whole: boolean;
}

/** By need: a variable, and the number of its cell. */
type Pointer = [string, number];

/** By need: what a transition has written into a cell. */
interface Written {
  cell: number;
  content: "value" | "thunk" | "empty";
  term: string;
  pointers: Pointer[];
}

interface State {
  term: string;
  environment: string;
  /** The closures of the stack, and by value those of the dump beneath it. */
  height: number;
  top: string;
  /** Whether the top closure is a function in the dump. */
  waits: boolean;
  where?: string[];
  size: string;
  transition: string | null;
  place: Place | null;
  step: number;
  /** By need a state has these two, and no step of a derivation. */
  pointers?: Pointer[];
  written?: Written[];
}

interface Step {
  rule: string;
  judgment: string;
  space: string;
  time: string;
  premises: number[];
}

interface RunData {
  title: string;
  byValue: boolean;
  byNeed: boolean;
  /** By need, what keeps the largest group of cells alive at the peak. */
  retention: string | null;
  result: string | null;
  stopped: string | null;
  output?: string | null;
  hint?: string | null;
  costs: string[][];
  comparison?: string[][];
  notes: string[];
  curves: Curve[];
  caption: string;
  peakAt: string;
  holders: string[][];
  keepers: string[][];
  definitions: string[][];
  space: Shade[];
  work: Shade[];
  files: { name: string; text: string }[];
  /** Only a run by need, or a short one that halts, has these, with steps and types. */
  states?: State[];
  steps: Step[];
  types: string[];
}
