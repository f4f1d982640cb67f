// The button that the page offers for a remedy, where the command line would name a flag.
import type { Settings } from "./settings.ts";

/** By the keywords of `lam.term.Remedy`: a button's label, and the settings that it changes. */
export const REMEDIES: Record<string, [string, Partial<Settings>] | undefined> = {
  "open-term": [
    "Take it as a free variable",
    { view: "result", goal: "normal", inputKind: "term" },
  ],
  "call-by-value": ["Run by value", { machine: "by-value", strategy: "value" }],
  "call-by-name": ["Run by name", { machine: "space-kam", strategy: "normal" }],
  "recursion-with-z": ["Write recursion with Z", { machine: "by-value" }],
  "no-stream": ["Leave the input out", { input: "", inputKind: "term" }],
  "bit-stream": ["Read and write bits", { inputKind: "bits", family: "none" }],
  "byte-stream": ["Read and write text", { inputKind: "bytes", family: "none" }],
  "read-as-number": ["Read it as a number", { view: "result", goal: "nat" }],
  "raw-bytes": ["Show it as a list", { view: "result", goal: "list" }],
  "run-on-machine": ["Run it to its normal form", { view: "result", goal: "normal" }],
};
