// Puts the page together: the source on the left, and the views on the right.
import { button, fill, isShortcut, make, segments } from "lam-page/elements.js";
import { menu, save } from "./controls.ts";
import { Editor } from "./editor.ts";
import { EXAMPLES, WELCOME } from "./examples.ts";
import { addressed, hasCrashed, recall } from "./memory.ts";
import { Session } from "./session.ts";
import { CHOICES, MAX_LINK, type Settings, toLink } from "./settings.ts";
import { boundView } from "./views/bound.ts";
import { machineView } from "./views/machine.ts";
import { resultView } from "./views/result.ts";
import { stepsView } from "./views/steps.ts";
import { testsView } from "./views/tests.ts";

const PLACEHOLDERS = {
  term: "an argument, such as 5",
  bytes: "what the program reads",
  bits: "what the program reads, such as 0110",
};

function examples(page: Session) {
  const select = make(
    "select",
    { id: "examples", ariaLabel: "Examples" },
    new Option("Examples", ""),
  );
  const all: Record<string, Settings> = Object.assign({}, ...Object.values(EXAMPLES));
  for (const [label, group] of Object.entries(EXAMPLES)) {
    select.append(make("optgroup", { label }, ...Object.keys(group).map((it) => new Option(it))));
  }
  select.onchange = () => {
    if (select.value) {
      page.visit(all[select.value]);
    }
  };
  page.follow(({ source }) => all[select.value]?.source === source || (select.value = ""));
  return select;
}

function linkButton(page: Session) {
  const label = "Copy link";
  const share = button(label, async () => {
    const link = toLink(page.settings);
    const address = location.href.replace(/#.*/s, "") + link;
    try {
      if (link.length <= MAX_LINK) {
        await navigator.clipboard.writeText(address);
      }
      share.textContent = link.length <= MAX_LINK ? "Copied" : "Too long for a link";
      setTimeout(() => (share.textContent = label), 2000);
    } catch {
      // Only a secure page has the clipboard.
      prompt("The link to this page", address);
    }
  });
  return share;
}

function header(page: Session) {
  const order = segments("Order of evaluation", CHOICES.machine, page.settings.machine, (machine) =>
    page.update({ machine, strategy: machine === "by-value" ? "value" : "normal" }),
  );
  page.follow(({ machine }) => order.press(machine));
  const title = make("h1", "", make("span", { className: "logo", ariaHidden: "true" }, "λ"), "lam");
  const motto = make("p", "aside motto", "the λ-calculus, with exact costs");
  return make("header", "", title, motto, examples(page), order.element, linkButton(page));
}

function sourceSide(page: Session, editor: HTMLElement) {
  const input = make("textarea", { id: "input", rows: 1, ariaLabel: "Input", spellcheck: false });
  input.setAttribute("autocapitalize", "off");
  input.oninput = () => page.update({ input: input.value }, "input");
  page.follow((settings) => {
    input.placeholder = PLACEHOLDERS[settings.inputKind];
    input.rows = Math.min(4, settings.input.split("\n").length);
    if (input.value !== settings.input) {
      input.value = settings.input;
    }
  });
  const lambda = button("λ", () => page.editor?.type("λ"), { title: "Type λ (\\)" });
  const keep = button("Source", () => save("playground.lam", page.settings.source), {
    className: "save",
    title: "Download the source",
  });
  const strip = make("div", "strip", menu(page, "inputKind", "Input"), input, lambda, keep);
  return make("section", { id: "left", ariaLabel: "Source" }, editor, strip, sampleStrip(page));
}

/** Shows the argument that "Watch this run" has added, for as long as there is one. */
function sampleStrip(page: Session) {
  const term = make("span", "code");
  const remove = button("Remove", () => page.update({ sample: "" }), {
    title: "Run without this argument",
  });
  const strip = make(
    "div",
    { id: "sample", className: "strip" },
    make("label", "", "Last argument"),
    term,
    remove,
  );
  page.follow((settings) => {
    term.textContent = settings.sample;
    strip.hidden =
      !settings.sample ||
      settings.inputKind !== "term" ||
      (settings.view === "bound" && settings.family !== "none");
  });
  return strip;
}

function tabs(page: Session) {
  const views = Object.keys(CHOICES.view) as Settings["view"][];
  const buttons = views.map((view) =>
    button(CHOICES.view[view], () => page.update({ view }), { id: `tab-${view}`, role: "tab" }),
  );
  page.follow(({ view }) => {
    buttons.forEach((tab, i) => (tab.ariaSelected = String(views[i] === view)));
    page.panel.setAttribute("aria-labelledby", `tab-${view}`);
  });
  return make("nav", { role: "tablist", ariaLabel: "Views" }, ...buttons);
}

function viewSide(page: Session) {
  const tools = make("div", "tools");
  page.follow(() => {
    if (page.view && page.panel.firstChild !== page.view.body) {
      fill(tools, [...page.view.tools, make("div", "saves", ...page.view.saves)]);
      fill(page.panel, [page.view.body]);
      page.setStale(true);
    }
  });
  const scroller = make("div", "scroller", tools, page.messages, page.panel);
  return make(
    "section",
    { id: "right", ariaLabel: "Views" },
    tabs(page),
    scroller,
    page.activity.element,
  );
}

function divider() {
  const handle = make("div", { role: "separator", tabIndex: 0, ariaLabel: "Width of the source" });
  const place = (percent: number) => {
    handle.ariaValueNow = String(Math.round(Math.max(15, Math.min(75, percent))));
    document.body.style.setProperty("--left", `${handle.ariaValueNow}%`);
  };
  handle.onpointerdown = (event) => handle.setPointerCapture(event.pointerId);
  handle.onpointermove = (event) =>
    handle.hasPointerCapture(event.pointerId) && place((100 * event.clientX) / innerWidth);
  handle.onkeydown = ({ key }) =>
    place(Number(handle.ariaValueNow) + (key === "ArrowLeft" ? -2 : key === "ArrowRight" ? 2 : 0));
  place(40);
  return handle;
}

async function start() {
  const page = new Session(recall(WELCOME));
  page.views = {
    result: resultView(page),
    steps: stepsView(page),
    tree: stepsView(page, "tree"),
    tromp: stepsView(page, "tromp"),
    machine: machineView(page),
    bound: boundView(page),
    tests: testsView(page),
  };

  const holder = make("div", { id: "editor" });
  const main = make("main", "", sourceSide(page, holder), divider(), viewSide(page));
  document.body.append(header(page), main);
  const editor = new Editor(holder, page.settings.source, (source) => {
    if (source !== page.settings.source) {
      page.update({ source }, "source");
    }
  });
  page.editor = editor;
  page.follow(({ source }) => editor.setText(source));

  addEventListener("popstate", () => page.update(addressed() ?? WELCOME));
  addEventListener("keydown", (event) => {
    const action = isShortcut(event) && !page.isStale && page.view?.keys?.()[event.key];
    if (action) {
      event.preventDefault();
      action();
    } else if (event.key === "Escape" && !event.defaultPrevented) {
      page.stop();
    }
  });

  const first = page.settings;
  const crashed = await hasCrashed();
  // The reader may have changed something meanwhile, which has then started a run by itself.
  if (page.settings === first && crashed) {
    page.pause(["The browser closed this page during its last run, so that is not started again."]);
  } else if (page.settings === first) {
    void page.refresh();
  }
}

if (document.getElementById("unfit")?.hidden) {
  void start();
}
