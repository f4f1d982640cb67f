// All that the page shows follows from its settings. The address has them, so a link does too.

/** What a run may go on to, with its label. A declared type is a goal too. */
export const GOALS: Record<string, string> = {
  weak: "weak head normal form",
  normal: "normal form",
  nat: "a number",
  bool: "a boolean",
  string: "a string",
  list: "a list",
  "list:nat": "a list of numbers",
  "list:bool": "a list of booleans",
  "scott-nat": "a Scott numeral",
  "scott-list": "a Scott list",
  binary: "a binary number",
};

/** The families of inputs, with their labels. */
export const FAMILIES: Record<string, string> = {
  church: "all Church numerals",
  scott: "all Scott numerals",
  "scott-string": "all Scott strings",
  string: "all strings",
  bits: "all streams of bits",
  bytes: "all streams of bytes",
  bool: "both booleans",
  "[bool]": "all lists of booleans",
  "[church]": "all lists of Church numerals",
};

/** The settings that have a fixed set of values, with their labels. The first is the default. */
export const CHOICES = {
  view: {
    result: "Result",
    steps: "Steps",
    tree: "Tree",
    tromp: "Diagram",
    machine: "Machine",
    bound: "All inputs",
    tests: "Tests",
  },
  machine: { "space-kam": "by name", "by-need": "by need", "by-value": "by value" },
  inputKind: { term: "a term", bytes: "text", bits: "bits" },
  strategy: {
    normal: "normal order",
    applicative: "applicative order",
    head: "head reduction",
    name: "call by name",
    value: "call by value",
  },
} as const;

export type Chosen = { -readonly [Key in keyof typeof CHOICES]: keyof (typeof CHOICES)[Key] };

export interface Settings extends Chosen {
  /** The goals of the Result view and of the All inputs view. */
  goal: string;
  boundGoal: string;
  source: string;
  input: string;
  /** A family for each input of the All inputs view, with commas between, or `none`. */
  family: string;
  /** One member of the family, from "Watch this run". It is the argument after the input. */
  sample: string;
  eta: boolean;
  /** Whether steps have the definitions written out. */
  full: boolean;
  /** The redexes that the reader chose, as `step:position`, with commas between. */
  choices: string;
  /** The step of the reduction, and the state of the machine, that are shown. */
  step: number;
  state: number;
  compare: boolean;
}

export const USUAL: Settings = {
  source: "",
  input: "",
  sample: "",
  inputKind: "term",
  machine: "space-kam",
  view: "result",
  goal: "weak",
  boundGoal: "weak",
  strategy: "normal",
  eta: false,
  full: false,
  choices: "",
  step: 0,
  state: 0,
  compare: false,
  family: "none",
};

/** Browsers refuse an address that is much longer. */
export const MAX_LINK = 500_000;

export function toLink(settings: Settings): string {
  // Chat and mail programs often end a link at a parenthesis or a full stop.
  const encode = (text: string) =>
    encodeURIComponent(text.toWellFormed()).replace(
      /[()'!*]|\.$/g,
      (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
    );
  const keys = Object.keys(USUAL) as (keyof Settings)[];
  const parts = keys
    .filter((key) => key === "source" || settings[key] !== USUAL[key])
    .map((key) => `${key}=${encode(String(settings[key]))}`);
  return `#${parts.join("&")}`;
}

/** What does not decode stays as it is written, so that no text is lost. */
function decode(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (it) => parseInt(it, 16))),
  );
}

const TYPE = /^[\p{Lu}\p{Lo}][\p{L}\p{N}\p{M}_'?!-]*$/u;

function parse(key: keyof Settings, text: string): string | number | boolean {
  const usual = USUAL[key];
  if (key in CHOICES) {
    return Object.hasOwn(CHOICES[key as keyof Chosen], text) ? text : usual;
  } else if (typeof usual === "number") {
    return /^\d{1,9}$/.test(text) ? Number(text) : usual;
  } else if (key === "goal" || key === "boundGoal") {
    return Object.hasOwn(GOALS, text) || TYPE.test(text) ? text : usual;
  } else if (key === "family") {
    // A declared type starts with a capital, and the type of a list with a bracket.
    const isFamily = (name: string) => Object.hasOwn(FAMILIES, name) || /^[\p{Lu}[]/u.test(name);
    return text.split(",").every(isFamily) ? text : usual;
  } else if (key === "choices") {
    return /^(\d{1,9}:\d{1,9}(,|$))*$/.test(text) ? text : usual;
  }
  // The editor counts a line's end as one character, and so must the reader.
  return typeof usual === "boolean" ? text === "true" : text.replace(/\r\n?/g, "\n");
}

/** Null if the link has no source. A value that means nothing is left out. */
export function fromLink(hash: string): Settings | null {
  const given = hash
    .slice(1)
    .split("&")
    .flatMap((part) => {
      const [, key = "", text] = /^(\w+)=(.*)$/s.exec(part) ?? [];
      return Object.hasOwn(USUAL, key) ? [[key, parse(key as keyof Settings, decode(text))]] : [];
    });
  return given.some(([key]) => key === "source")
    ? { ...USUAL, ...Object.fromEntries(given) }
    : null;
}
