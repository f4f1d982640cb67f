// What the page asks of the language, and what comes back. lam.web.Playground is the other side.
import type { Settings } from "./settings.ts";

export type Picture = "tree" | "tromp";
export type Download =
  | "result.tex"
  | "steps.tex"
  | "derivation.tex"
  | "run.json"
  | "bound.tex"
  | "bound.json"
  | "bound-growth.json"
  | "tree.svg"
  | "named-tree.svg"
  | "tromp.svg";

export interface Question extends Settings {
  ask: keyof Answers;
  picture: Picture | "";
}

export interface Message {
  severity: "error" | "warning" | "note" | "stop";
  text: string;
  hint: string | null;
  /** The keywords of the remedies that apply. `remedies.ts` has the buttons for them. */
  remedies: string[];
  /** The start and the end of its place, if that is in the editor. */
  range: [number, number] | null;
  place: string | null;
}

export interface Shown {
  /** The term in the user's names, if any fits. */
  named: string | null;
  plain: string;
}

export interface Name {
  name: string;
  own: boolean;
  preview: string;
}

/** A type that the source declares or imports. */
export interface DataType {
  name: string;
  preview: string;
  /** A pattern for each constructor, with `_` for each field. */
  patterns: string[];
}

export interface Redex {
  from: number;
  to: number;
  /** How many constructors of the term come before it. */
  position: number;
  next: boolean;
}

export interface Test {
  name: string;
  line: number | null;
  /** Where its name is written. */
  range: [number, number] | null;
  status: "passed" | "failed" | "undecided" | "error";
  reason: Message | null;
  /** The terms that show the reason, a line each. */
  details: string[];
}

/** A cost by the size of the inputs. Each point is a size, and a figure in digits. */
export interface GrowthPlot {
  cost: string;
  worst: [number, string][];
  /** It is empty if no bound is proved. */
  bound: [number, string][];
}

export interface Growth {
  /** For each cost: its name, its bound, and how near real runs come to that. */
  bounds: string[][];
  /** The inputs for which the bounds hold, if any is proved. */
  scope: string | null;
  /** The code at which the proof got stuck. */
  obstacle: Message | null;
  slopes: Message[];
  worstCases: string[][];
  /** For each worst case, its input as a term, if the page can run it. */
  inputs: (string | null)[];
  plots: GrowthPlot[];
}

export interface Answers extends Record<Download, { text: string }> {
  read: { names: Name[]; types: DataType[] };
  tests: { tests: Test[] };
  result: {
    result: Shown | null;
    normal: Shown | null;
    value: string | null;
    output: string | null;
    costs: string[][];
    stopped: Message | null;
    endless: boolean;
    /** Why the run has no certificate, if it has none. */
    uncertified: string | null;
  };
  steps: {
    /** A line's text is cut before and after its redex. */
    lines: { step: number; relation: string; text: string[] }[];
    halted: boolean;
    ending: string;
    names: string[];
  };
  term: {
    step: number;
    last: number;
    text: string;
    /** An outer one comes before those inside it. */
    redexes: Redex[];
    svg?: string;
    /** Why there is no picture, if there is none. */
    undrawn?: string;
  };
  machine: RunData & { uncertified: string | null };
  bound: {
    /** There is none without a family of inputs, or by need. */
    growth: Growth | null;
    /** By need: what keeps the cells alive that pile up, and the pointers that lead to them. */
    retention: { cause: Message; path: string[][] } | null;
    /** By name: a warning that the figure leaves out input which a real run must keep. */
    heldInput: string | null;
    verdict: "bounded" | "unbounded" | "unknown";
    space: string | null;
    sentence: string;
    evidence: string | null;
    runs: string[][];
    /** For each run, its input as a term, if the page can run it. */
    inputs: (string | null)[];
    holders: string[][];
    messages: Message[];
    /** Why the answer has no certificate, if it has none. */
    uncertified: string | null;
    /** Whether there is one of the constant space alone, and another of all costs. */
    hasTwoCertificates: boolean;
  };
}

export interface Reply<Answer> {
  /** There is none if there are errors. */
  answer?: Answer;
  errors: Message[];
  remarks: Message[];
}

export interface Progress {
  transitions: string;
  space: string | null;
  output: string;
}

/** What a worker posts. A reply and progress are JSON. */
export type Notice =
  | { kind: "started" }
  | { kind: "progress" | "reply" | "failure" | "unfit"; text: string };
