// The language in a browser gives what the vectors have, and what the command line gives.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import type { Browser } from "puppeteer-core";
import type { Answers, Notice, Question, Reply } from "../page/protocol.ts";
import { type Settings, USUAL } from "../page/settings.ts";
import { BROWSERS, file, lam, PAGE, Reader, ROOT, scratch, start, vectors } from "./browsers.ts";

interface Figures {
  space: number | string;
  time: number | string;
  transitions: number | string;
  beta: number | string;
}

function expected({ space, time, transitions, beta }: Figures) {
  return [space, time, transitions, beta].filter((figure) => figure !== null).map(String);
}

function figures(answer: Answers["result"] | undefined) {
  return answer?.costs
    .filter(([name]) => name)
    .slice(0, 4)
    .map(([, text]) => text.split(" ")[0]);
}

/** Long enough for laps and sharing, and with counts beyond 64 bits. */
const HEAVY: [Partial<Settings>, string[]][] = [
  [{ source: file("examples/factorial.lam"), input: "7", goal: "nat" }, ["--as=nat"]],
  [{ source: "300 (\\k x.(\\y.k (\\z.z x y)) x) (\\x.I) I" }, []],
  [{ source: "100 (\\b.b b false) true" }, []],
  [{ source: "pow 2 16 not true", machine: "by-value" }, ["--machine=by-value"]],
  [
    { source: file("examples/factorial.lam"), input: "6", goal: "nat", machine: "by-need" },
    ["--as=nat", "--machine=by-need"],
  ],
  [{ source: 'import "std/list"\nsort leq [3, 1, 4, 1, 5]', goal: "normal" }, ["--normalize"]],
];

/** Programs whose bounds grow, with the command line's options for the same question. */
const GROWING: [Partial<Settings>, string[]][] = [
  [{ source: file("examples/leak.lam"), family: "scott" }, []],
  [
    { source: file("examples/accumulate.lam"), family: "scott", machine: "by-value" },
    ["--machine=by-value"],
  ],
  [{ source: file("examples/counter.lam"), family: "bits" }, []],
  [{ source: "reverse", family: "bytes", inputKind: "bytes" }, ["--io=bytes"]],
  [{ source: 'import "std/list"\n\\l.foldl xor false l I I', family: "bits" }, []],
  [
    { source: 'import "std/binary"\nbinary', family: "church", boundGoal: "list:bool" },
    ["--as=list:bool"],
  ],
  [{ source: "succ", family: "church", boundGoal: "normal" }, ["--normalize"]],
  [{ source: "\\m n.mul m n I I", family: "church,church" }, []],
  [{ source: "append", family: "bits,bits" }, []],
];

function onCommandLine({ source = "", input }: Partial<Settings>, ...args: string[]) {
  // The page gives its source this name, which appears in some downloads.
  const path = "playground.lam";
  writeFileSync(join(scratch, path), source);
  return lam(...args, path, ...(input ? [`--input=${input}`] : []));
}

test("the page is one file of under 3 MB", () => assert.ok(statSync(PAGE).size < 3_000_000));

const heavy = HEAVY.map(([settings, args]) => {
  const report = JSON.parse(onCommandLine(settings, "run", "--format=json", ...args));
  return expected(report.total ?? report);
});

const growing = GROWING.map(([settings, args]) =>
  onCommandLine(settings, "bound", `--inputs=${settings.family}`, ...args),
);

for (const name of BROWSERS) {
  describe(name, () => {
    let browser: Browser;
    let reader: Reader;
    before(async () => {
      browser = await start(name);
      reader = await Reader.open(browser, "#source=I");
    });
    after(() => browser?.close());

    /** Asks a worker of the page's own code. That spares hundreds of redrawings. */
    function askAll<Ask extends keyof Answers>(ask: Ask, all: Partial<Question>[]) {
      return reader.page.evaluate(
        async (questions) => {
          const text = (id: string) => document.getElementById(id)?.textContent ?? "";
          const script = new Blob([text("worker")], { type: "text/javascript" });
          const worker = new Worker(URL.createObjectURL(script));
          worker.postMessage(text("language"));
          const replies: Reply<Answers[Ask]>[] = [];
          for (const question of questions) {
            replies.push(
              await new Promise((done, fail) => {
                worker.onmessage = ({ data }: MessageEvent<Notice>) => {
                  if (data.kind === "reply") {
                    done(JSON.parse(data.text));
                  } else if (data.kind === "failure" || data.kind === "unfit") {
                    fail(new Error(`${question.source}: ${data.text}`));
                  }
                };
                worker.postMessage(question);
              }),
            );
          }
          worker.terminate();
          return replies;
        },
        all.map((it) => ({ ...USUAL, picture: "", ...it, ask })),
      );
    }

    test("costs by name and by value are those of the vectors", async () => {
      const byName = vectors<Figures & { program: string; input: string }>("costs");
      const byValue = vectors<Figures & { term: string }>("by-value");
      const questions: Partial<Settings>[] = [
        ...byName.map(({ program, input }) => ({ source: program, input })),
        ...byValue.map(({ term }) => ({ source: term, machine: "by-value" as const })),
      ];
      const all = [...byName, ...byValue].map(expected);
      const replies = await askAll("result", questions);
      assert.deepEqual(
        replies.map(({ answer }) => figures(answer)),
        all,
      );
      for (let i = 0; i < all.length; i += 70) {
        await reader.show(questions[i]);
        assert.deepEqual(Object.values(await reader.costs()), all[i]);
      }
    });

    test("long runs cost what they do on the command line", async () => {
      const replies = await askAll(
        "result",
        HEAVY.map(([settings]) => settings),
      );
      assert.deepEqual(
        replies.map(({ answer }) => figures(answer)),
        heavy,
      );
    });

    test("every module of the library is there", async () => {
      const modules = readdirSync(join(ROOT, "language/src/main/resources/lam/read/std"));
      const replies = await askAll(
        "read",
        modules.map((it) => ({ source: `import "std/${it.slice(0, -4)}"` })),
      );
      assert.deepEqual(
        replies.flatMap(({ errors }) => errors),
        [],
      );
    });

    test("a text that is half typed gets an answer or an error, and never a failure", async () => {
      const whole = `${file("web/src/page/examples/tests.lam")}import "std/list"
let a = "é\\n" in [a, 2] {- c -} $\\lambda x_{1}.x$`;
      const cuts = [...whole].flatMap((_, i) => [whole.slice(0, i), whole.slice(i)]);
      for (const ask of ["result", "tests"] as const) {
        const replies = await askAll(
          ask,
          cuts.map((source) => ({ source })),
        );
        assert.ok(replies.every(({ answer, errors }) => answer || errors[0].text));
      }
    });

    test("bounds are those of the vectors", async () => {
      type Vector = { source: string; args: string[]; verdict: string; space?: number };
      const all = vectors<Vector>("bounds");
      const replies = await askAll(
        "bound",
        all.map(({ source, args }) => ({ source, family: args[1] ?? "none" })),
      );
      assert.deepEqual(
        replies.map(({ answer }) => [answer?.verdict, answer?.space ?? undefined]),
        all.map(({ verdict, space }) => [
          verdict.replace("not bounded", "unbounded"),
          space?.toString(),
        ]),
      );
    });

    test("growing bounds and their worst cases are the command line's", async () => {
      const replies = await askAll(
        "bound",
        GROWING.map(([settings]) => settings),
      );
      const words = (text: string) => text.trim().split(/\s+/).join(" ");
      replies.forEach(({ answer, errors }, i) => {
        assert.ok(answer?.growth, errors[0]?.text);
        const { bounds, slopes, worstCases, plots } = answer.growth;
        const printed = words(growing[i]);
        assert.ok(printed.startsWith(words(bounds.flat().join(" "))), `${bounds} in ${printed}`);
        for (const part of [
          worstCases.flat().join(" "),
          answer.sentence,
          ...slopes.map((it) => it.text),
        ]) {
          assert.ok(printed.includes(words(part)), `${part} in ${printed}`);
        }
        assert.equal(plots.length, 3);
        for (const { worst, bound } of plots) {
          const allowed = new Map(bound);
          assert.ok(worst.every(([size, figure]) => Number(figure) <= Number(allowed.get(size))));
        }
      });
    });

    test("every notation reads as in the vectors", async () => {
      type Vector = { source: string; args: string[]; term: string | null };
      const usual = vectors<Vector>("notation").filter(({ args }) => args.length === 1);
      const refused = await askAll(
        "result",
        usual.flatMap(({ term, source }) => (term ? [] : [{ source }])),
      );
      assert.ok(refused.length > 0 && refused.every(({ errors }) => errors[0].range));
      const all = usual.flatMap(({ term, ...rest }) => (term ? [{ term, ...rest }] : []));
      // A Tromp diagram is a term without its binders' names.
      const drawn = async (sources: string[]) => {
        const replies = await askAll(
          "term",
          sources.map((source, i) => ({
            source,
            picture: "tromp" as const,
            step: all[i].args[0] === "expand" ? 0 : 1000,
          })),
        );
        return replies.map(({ answer, errors }) => {
          assert.ok(answer?.svg, errors[0]?.text);
          return answer.svg.replace(/<title>.*<\/title>/, "");
        });
      };
      assert.deepEqual(
        await drawn(all.map((it) => it.source)),
        await drawn(all.map((it) => it.term)),
      );
    });

    test("downloads are the command line's files", async () => {
      const paper = { source: file("examples/paper.lam") };
      const cure = { source: file("examples/cure.lam"), view: "bound", family: "scott" } as const;
      const byValue = { source: "not true", machine: "by-value" } as const;
      const latex = "--format=latex";
      const cases: [Partial<Settings>, string, string[]][] = [
        [paper, "Certificate", ["type", "--format=json"]],
        [paper, "LaTeX", ["run", "--format=latex"]],
        [{ ...paper, view: "machine" }, "LaTeX", ["type", "--format=latex"]],
        [{ source: "add 1 2", view: "steps" }, "LaTeX", ["steps", "--format=latex"]],
        [{ source: "3", view: "tromp" }, "SVG", ["expand", "--to=tromp"]],
        [{ source: "S", view: "tree" }, "SVG", ["expand", "--to=tree"]],
        [{ source: "pred 2", view: "tromp" }, "SVG", ["expand", "--to=tromp"]],
        [{ source: "S K", input: "x", view: "tree" }, "SVG", ["expand", "--to=tree"]],
        [{ source: "add 1", input: "2", goal: "nat" }, "LaTeX", ["run", "--as=nat", latex]],
        [{ source: "not false", goal: "normal" }, "LaTeX", ["run", "--normalize", latex]],
        [{ source: "K x y", goal: "normal" }, "LaTeX", ["run", "--normalize", latex]],
        [{ source: "[1, 2]", goal: "list" }, "LaTeX", ["run", "--as=list", latex]],
        [{ source: "omega" }, "LaTeX", ["run", latex]],
        [byValue, "LaTeX", ["run", "--machine=by-value", latex]],
        [byValue, "Certificate", ["type", "--machine=by-value", "--format=json"]],
        [{ ...byValue, view: "machine" }, "LaTeX", ["type", "--machine=by-value", latex]],
        [{ source: "not true", view: "steps", full: true }, "LaTeX", ["steps", "--full", latex]],
        [
          { source: "200 I", view: "steps", full: true, strategy: "name" },
          "LaTeX",
          ["steps", "--full", "--strategy=name", latex],
        ],
        [{ source: "mul 1 1", view: "steps", eta: true }, "LaTeX", ["steps", "--eta", latex]],
        [{ source: "head [1, 2]", view: "steps" }, "LaTeX", ["steps", latex]],
        [{ source: "omega", view: "steps" }, "LaTeX", ["steps", latex]],
        [cure, "LaTeX", ["bound", "--inputs=scott", latex]],
        [
          { ...cure, source: file("examples/leak.lam") },
          "LaTeX",
          ["bound", "--inputs=scott", latex],
        ],
        [{ ...paper, view: "bound" }, "LaTeX", ["bound", latex]],
      ];
      for (const [settings, label, args] of cases) {
        await reader.show(settings);
        assert.equal(
          await reader.download(label),
          onCommandLine(settings, ...args),
          args.join(" "),
        );
      }
      await reader.show(cure);
      onCommandLine(
        cure,
        "bound",
        "--inputs=scott",
        `--certificate=${join(scratch, "bound.json")}`,
      );
      assert.equal(
        await reader.download("Certificate"),
        readFileSync(join(scratch, "bound.json"), "utf8"),
      );
      const checked = JSON.parse(lam("check", join(scratch, "bound.json"), "--format=json"));
      assert.deepEqual([checked.valid, checked.space], [true, 13]);
    });

    test("the certificate of an endless run is the command line's", async () => {
      const cases: [Partial<Settings>, string[]][] = [
        [{ source: "omega" }, []],
        [{ source: "Y", goal: "normal" }, ["--normalize"]],
        [{ source: "(\\x.x x) (\\x a.a (x x (I a))) I" }, []],
      ];
      for (const [settings, args] of cases) {
        await reader.show(settings);
        const path = join(scratch, "endless.json");
        onCommandLine(settings, "run", ...args, `--certificate=${path}`);
        assert.equal(await reader.download("Certificate"), readFileSync(path, "utf8"));
      }
    });

    test("a certificate of growth proves the command line's formulas", async () => {
      const cases: [Partial<Settings>, string][] = [
        [{ source: file("examples/leak.lam"), family: "scott" }, "Certificate"],
        [{ source: file("examples/cure.lam"), family: "scott" }, "Certificate of all costs"],
        [{ source: file("examples/counter.lam"), family: "bits" }, "Certificate"],
      ];
      for (const [settings, label] of cases) {
        await reader.show({ ...settings, view: "bound" });
        writeFileSync(join(scratch, "growth.json"), await reader.download(label));
        const checked = JSON.parse(lam("check", "growth.json", "--format=json"));
        const args = [`--inputs=${settings.family}`, "--system=growth", "--format=json"];
        const { at_most } = JSON.parse(onCommandLine(settings, "bound", ...args));
        assert.deepEqual(
          [checked.valid, checked.system, checked.at_most],
          [true, "growth", at_most],
        );
      }
    });
  });
}
