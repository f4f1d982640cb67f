// The proved bounds for all inputs, with the worst runs, and whether the space is constant.
import { button, count, fill, make, table } from "lam-page/elements.js";
import { goalMenu, type Page, saveButton, sentence, type View } from "../controls.ts";
import type { Answers, Growth, Message } from "../protocol.ts";
import { FAMILIES } from "../settings.ts";
import { growthPlots } from "./growth-plots.ts";

const VERDICTS = { bounded: "Bounded", unbounded: "Unbounded", unknown: "Unknown" };
const TONES = { bounded: "good", unbounded: "bad", unknown: "" };

const card = (id: string, title: string, ...parts: (Node | string | null)[]) =>
  make("section", { id, className: "card" }, make("h2", "", title), ...parts);

/** In the language's sentences, backticks enclose a quotation of code. */
const quoting = (text: string) =>
  text.split("`").map((it, i) => (i % 2 ? make("span", "code", it) : it));

const familiesOf = (family: string) => (family === "none" ? [] : family.split(","));

const labelOf = (family: string) => FAMILIES[family] ?? `all values of ${family}`;

/** A menu for each input, and one more that adds an input. */
function familyMenus(page: Page) {
  const element = make("span", { id: "families" });
  const labels: HTMLElement[] = [];
  const selects: HTMLSelectElement[] = [];

  function add() {
    const select = make("select", { name: "family" });
    select.onchange = () => {
      const chosen = selects.map((it) => it.value).filter((it) => it !== "none");
      page.update({ family: chosen.join(",") || "none" });
    };
    labels.push(element.appendChild(make("label", "", selects.length ? "and " : "For ", select)));
    selects.push(select);
  }

  // The menus stay on the page, so that the one in use keeps the focus.
  function draw() {
    const families = familiesOf(page.settings.family);
    const names = [...new Set([...Object.keys(FAMILIES), ...page.types, ...families])];
    while (selects.length <= families.length) {
      add();
    }
    selects.forEach((select, i) => {
      const options = names.map((name) => new Option(labelOf(name), name));
      fill(select, [new Option(i ? "no more" : "this one run", "none"), ...options]);
      select.value = families[i] ?? "none";
      labels[i].hidden = i > families.length;
    });
  }

  page.followTypes(draw);
  return element;
}

export function boundView(page: Page): View {
  const body = make("div", "stack");
  const plots = growthPlots();

  const goal = goalMenu(page, "boundGoal");
  const latex = saveButton(page, "LaTeX", "the bounds as a theorem", "bound.tex");
  const certificate = saveButton(page, "Certificate", "the proof, for lam check", "bound.json");
  const ofAllCosts = saveButton(
    page,
    "Certificate of all costs",
    "a proof that also covers transitions and time, for lam check",
    "bound-growth.json",
  );
  page.follow(({ inputKind }) => {
    goal.hidden = inputKind !== "term";
    ofAllCosts.hidden = true;
  });

  /** A table of runs, in which each that the page can run again has a button for that. */
  function runTable(rows: string[][], numbers: number, inputs: (string | null)[]) {
    const list = table(rows, numbers);
    list.querySelectorAll("tbody tr").forEach((row, i) => {
      const sample = inputs[i];
      if (sample) {
        const explore = () => page.visit({ sample, view: "machine" });
        row.append(make("td", "", button("Watch this run", explore, { className: "more" })));
      }
    });
    return list;
  }

  /** A sentence about some code, with a link to that code. */
  function about({ text, range, place }: Message) {
    const link = range && button(place ?? "", () => page.select(range), { className: "link" });
    return make("p", "", ...quoting(text), " ", link ?? (place && make("span", "aside", place)));
  }

  function formulas({ bounds, scope, obstacle }: Growth) {
    const rows = bounds.flatMap(([cost, bound, tightness]) => [
      make("dt", "", cost),
      make("dd", "formula", bound.replace(/^at most /, "≤ ")),
      make("dd", "aside", tightness),
    ]);
    return make(
      "section",
      { id: "bounds", className: "card" },
      make("dl", "", ...rows),
      scope && make("p", "remark", sentence(scope)),
      obstacle && about(obstacle),
    );
  }

  /** Space that grows is no fault where a formula bounds it, so it then gets no warning colour. */
  function verdict({ verdict, space, sentence: words, growth }: Answers["bound"]) {
    const tone = verdict === "unbounded" && growth?.scope ? "" : TONES[verdict];
    return make(
      "section",
      { id: "verdict", className: `card ${tone}` },
      growth && make("h2", "", "A constant bound on the space"),
      space
        ? make("p", "headline", "Space ≤ ", count(space))
        : make("p", "headline", VERDICTS[verdict]),
      make("p", "", sentence(words.replace(/^\w+: /, ""))),
    );
  }

  function heldBy({ cause, path }: NonNullable<Answers["bound"]["retention"]>) {
    const pointers = path.map((row) => make("p", "aside", ...quoting(row.join(" "))));
    return card("retention", "What holds the cells", about(cause), ...pointers);
  }

  function witnesses({ runs, inputs, space, evidence }: Answers["bound"]) {
    const title = space || inputs.length === 1 ? "The worst run" : "Runs that grow";
    const remark = evidence && make("p", "remark", evidence);
    return card("witnesses", title, remark, runTable(runs, 3, inputs));
  }

  /** With a family, the Input field plays a part that is easy to overlook. */
  function roleOfInput() {
    const { family, input, inputKind } = page.settings;
    if (family === "none") {
      return make("p", "aside", "If the term is a function, choose its inputs above.");
    } else if (!input.trim()) {
      return null;
    } else if (inputKind !== "term") {
      return make("p", "aside", "The text in Input is only one of these streams.");
    }
    const labels = familiesOf(family).map(labelOf);
    return make(
      "p",
      { id: "applied", className: "note" },
      "The program is applied first to its input, ",
      make("span", "code", input),
      `, and then to ${labels.join(" and ")}.`,
      button("Leave the input out", () => page.visit({ input: "" }), { className: "more" }),
    );
  }

  async function show() {
    const bound = await page.ask("bound");
    if (bound) {
      const { growth, retention, heldInput, holders } = bound;
      const { slopes = [], worstCases = [], inputs = [], plots: curves = [] } = growth ?? {};
      page.tell(bound.messages);
      // The slopes together cover most of a program, so only the first in the editor is marked.
      const marked = [slopes.find((it) => it.range), growth?.obstacle, retention?.cause];
      page.point(...marked.map((it) => it?.range ?? null));

      certificate.refuse(bound.uncertified);
      ofAllCosts.hidden = !bound.hasTwoCertificates;
      fill(body, [
        growth ? formulas(growth) : verdict(bound),
        heldInput && make("p", { id: "held", className: "note" }, heldInput),
        retention && heldBy(retention),
        roleOfInput(),
        curves.length > 0 && plots.element,
        slopes.length > 0 && card("slopes", "Where the slopes come from", ...slopes.map(about)),
        inputs.length > 0 && card("worst", "The worst runs", runTable(worstCases, 4, inputs)),
        growth && verdict(bound),
        bound.inputs.length > 0 && witnesses(bound),
        holders.length > 1 && card("holders", "The closures at the peak", table(holders, 2)),
      ]);
      plots.show(curves);
    }
  }

  return { tools: [familyMenus(page), goal], saves: [latex, certificate, ofAllCosts], body, show };
}
