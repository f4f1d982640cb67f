// The machine's run, as the report's page has it.
import { make } from "lam-page/elements.js";
import { showRun } from "lam-page/run.js";
import { checkbox, type Page, saveButton, type View } from "../controls.ts";

export function machineView(page: Page): View {
  const body = make("div", "run");
  const compare = checkbox(page, "compare", "compare the orders of evaluation");
  page.follow(({ inputKind }) => (compare.hidden = inputKind !== "term"));
  const saves = [
    saveButton(page, "LaTeX", "the derivation", "derivation.tex"),
    saveButton(page, "Certificate", "the derivation, for lam check", "run.json"),
  ];
  let run: ReturnType<typeof showRun> | null = null;

  async function show() {
    const data = await page.ask("machine");
    if (data) {
      run?.close();
      saves.forEach((it) => it.refuse(data.uncertified));
      const moved = (state: number) => {
        const [file, from = 0, to = 0] = data.states?.[state].place ?? [];
        page.point(file === 0 && state > 0 ? [from, to] : null);
        page.note({ state });
      };
      // The Result view shows the result, so this one leaves it out.
      run = showRun(body, { ...data, result: null }, moved);
      moved(run.go(page.settings.state));
    }
  }

  return {
    tools: [compare],
    saves,
    body,
    show,
    keys: () => run?.keys ?? {},
  };
}
