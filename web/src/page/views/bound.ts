// The space for all inputs, with its witness or its leak.
import { button, count, fill, make, table } from "lam-page/elements.js";
import { menu, type Page, saveButton, sentence, type View } from "../controls.ts";
import type { Answers } from "../protocol.ts";
import { CHOICES } from "../settings.ts";

const VERDICTS = { bounded: "Bounded", unbounded: "Unbounded", unknown: "Unknown" };
const TONES = { bounded: "good", unbounded: "bad", unknown: "" };

export function boundView(page: Page): View {
  const body = make("div", "stack");
  const certificate = saveButton(
    page,
    "Certificate",
    "the proof of the bound, for lam check",
    "bound.json",
  );

  function witnesses({ runs, inputs, space, evidence }: Answers["bound"]) {
    const list = table(runs, 3);
    list.querySelectorAll("tbody tr").forEach((row, i) => {
      const sample = inputs[i];
      if (sample) {
        const explore = () => page.visit({ sample, view: "machine" });
        row.append(make("td", "", button("Watch this run", explore, { className: "more" })));
      }
    });
    const title = space || inputs.length === 1 ? "The worst run" : "Runs that grow";
    const remark = evidence && make("p", "remark", evidence);
    return make("section", "card", make("h2", "", title), remark, list);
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
    return make(
      "p",
      { id: "applied", className: "note" },
      "The program is applied first to its input, ",
      make("span", "code", input),
      `, and then to ${CHOICES.family[family]}.`,
      button("Leave the input out", () => page.visit({ input: "" }), { className: "more" }),
    );
  }

  async function show() {
    const bound = await page.ask("bound");
    if (bound) {
      page.tell(bound.messages);
      certificate.refuse(bound.uncertified);
      fill(body, [
        make(
          "section",
          { id: "verdict", className: `card ${TONES[bound.verdict]}` },
          bound.space
            ? make("p", "headline", "Space ≤ ", count(bound.space))
            : make("p", "headline", VERDICTS[bound.verdict]),
          make("p", "", sentence(bound.sentence.replace(/^\w+: /, ""))),
        ),
        roleOfInput(),
        bound.inputs.length > 0 && witnesses(bound),
        bound.holders.length > 1 &&
          make(
            "section",
            "card",
            make("h2", "", "The closures at the peak"),
            table(bound.holders, 2),
          ),
      ]);
    }
  }

  const latex = saveButton(page, "LaTeX", "this answer", "bound.tex");
  return {
    tools: [menu(page, "family", "The space for")],
    saves: [latex, certificate],
    body,
    show,
  };
}
