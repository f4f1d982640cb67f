// The source's tests, each with its status and the reason for that.
import { button, fill, make } from "lam-page/elements.js";
import { type Page, sentence, type View } from "../controls.ts";
import { SIGNS } from "../marks.ts";
import type { Test } from "../protocol.ts";

const SAMPLE = `test sum: add 2 3 == 5
test cheap: space (mul 2 3) <= 20

eval one:
  (λx.x) y
  =b> y`;

function summary(tests: Test[]) {
  const counts = Object.keys(SIGNS).flatMap((status) => {
    const { length } = tests.filter((it) => it.status === status);
    return length ? [`${length} ${status === "error" ? "with an error" : status}`] : [];
  });
  const isGood = tests.every((it) => it.status === "passed");
  const className = isGood ? "card good" : "card bad";
  return make("section", { id: "verdict", className }, make("p", "headline", counts.join(", ")));
}

export function testsView(page: Page): View {
  const body = make("div", "stack");

  /** A row leads to what went wrong, such as one step of a reduction, and else to the test's name. */
  function row({ name, line, range, status, reason, details }: Test) {
    const [target, place] = reason?.range ? [reason.range, reason.place] : [range, `line ${line}`];
    const go = () => target && page.select(target);
    return make(
      "li",
      { onclick: () => getSelection()?.type !== "Range" && go() },
      make("span", { className: `sign ${status}`, role: "img", ariaLabel: status }, SIGNS[status]),
      make("b", "code", name),
      target && button(place ?? "", go, { className: "link aside" }),
      reason && make("p", "", sentence(reason.text)),
      details.length > 0 && make("pre", "", details.join("\n")),
      reason?.hint && make("p", "aside", sentence(reason.hint)),
    );
  }

  async function show() {
    const tests = (await page.ask("tests"))?.tests;
    if (tests) {
      page.markTests(tests);
    }
    if (tests?.length) {
      fill(body, [
        summary(tests),
        make("ul", { id: "tests", className: "card" }, ...tests.map(row)),
      ]);
    } else if (tests) {
      const help = make("p", "remark", "There are no tests. They stand among the definitions:");
      fill(body, [make("section", "card", help, make("pre", "", SAMPLE))]);
    }
  }

  return { tools: [], saves: [], body, show };
}
