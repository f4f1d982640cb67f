// The result, in the user's names, with its costs.
import { costTiles, fill, make } from "lam-page/elements.js";
import { goalMenu, type Page, saveButton, type View } from "../controls.ts";
import type { Shown } from "../protocol.ts";

const COSTS = {
  Space: "is the most pointers that any state of the machine holds.",
  Time: "is the sum of the sizes of its states.",
  Transitions: "are its moves, by their kind.",
  "β steps": "are the moves that reduce the term.",
};

function headline(text: string) {
  return make("p", text.length > 60 ? "code term" : "code headline", text);
}

function term({ named, plain }: Shown) {
  return named ? [headline(named), make("p", "code faint", plain)] : [headline(plain)];
}

export function resultView(page: Page): View {
  const body = make("div", "stack");
  const goal = goalMenu(page, "goal");
  page.follow(({ inputKind }) => (goal.hidden = inputKind !== "term"));
  const legend = Object.entries(COSTS).map(([name, meaning]) =>
    make("p", "", make("b", "", name), ` ${meaning}`),
  );
  const card = (id: string, title: string, ...parts: Node[]) =>
    make("section", { id, className: "card" }, make("h2", "faint", title), ...parts);

  async function show() {
    const run = await page.ask("result");
    if (run) {
      page.tell(run.stopped ? [run.stopped] : []);
      certificate.refuse(run.uncertified);
      const isNormal = page.settings.goal === "normal";
      const title = isNormal
        ? "Normal form"
        : run.normal
          ? "The weak head run, whose costs follow, ends at"
          : "Result";
      fill(body, [
        run.output !== null && card("output", "Output", make("pre", "output term", run.output)),
        run.value !== null && card("result", "Result", headline(run.value)),
        run.normal && card("normal", "Normal form", ...term(run.normal)),
        run.result && card("result", title, ...term(run.result)),
        run.stopped && !run.endless && make("h2", "faint", "The costs so far"),
        costTiles(run.costs),
        make("div", "aside legend", ...legend),
      ]);
    }
  }

  const latex = saveButton(page, "LaTeX", "the result and its costs", "result.tex");
  const certificate = saveButton(
    page,
    "Certificate",
    "the proof of the costs, or that the run never ends, for lam check",
    "run.json",
  );
  return { tools: [goal], saves: [latex, certificate], body, show };
}
