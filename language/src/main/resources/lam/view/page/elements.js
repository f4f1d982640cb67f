// What all parts of both pages use. Users' text only ever becomes text nodes.

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * Makes an element. A string in place of its properties is its class name.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {Child[]} children
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  if (properties) {
    Object.assign(element, typeof properties === "string" ? { className: properties } : properties);
  }
  return fill(element, children);
}

/**
 * Replaces an element's children. It adds them one by one, since a call with very many arguments
 * would overflow the stack.
 * @template {Element} Parent
 * @param {Parent} element
 * @param {Child[]} children
 */
export function fill(element, children) {
  element.replaceChildren();
  children.forEach((child) => child && element.append(child));
  return element;
}

/**
 * @param {string} text
 * @param {() => void} action
 * @param {Partial<HTMLButtonElement>} properties
 */
export function button(text, action, properties = {}) {
  return make("button", { type: "button", onclick: action, ...properties }, text);
}

/**
 * Buttons of which one is pressed. Unlike radio buttons, they leave the arrow keys alone.
 * @template {string} Key
 * @param {string} label
 * @param {Record<Key, string>} names
 * @param {Key} chosen
 * @param {(key: Key) => void} choose
 */
export function segments(label, names, chosen, choose) {
  const keys = /** @type {Key[]} */ (Object.keys(names));
  const buttons = keys.map((key) =>
    button(names[key], () => {
      press(key);
      choose(key);
    }),
  );
  /** @param {Key} key */
  const press = (key) => buttons.forEach((it, i) => (it.ariaPressed = String(keys[i] === key)));
  press(chosen);
  const element = make(
    "div",
    { className: "segments", role: "group", ariaLabel: label },
    ...buttons,
  );
  return { element, press };
}

/**
 * Shows the first dozen items of a list, and returns a button that shows more.
 * @template Item
 * @param {HTMLElement} list
 * @param {Iterable<Item>} items
 * @param {(item: Item, index: number) => Node} show
 */
export function unfolding(list, items, show) {
  const rest = items[Symbol.iterator]();
  let next = rest.next();
  let shown = 0;
  /** @param {number} count */
  function add(count) {
    for (const end = shown + count; shown < end && !next.done; next = rest.next()) {
      list.append(show(next.value, shown++));
    }
    more.hidden = Boolean(next.done);
  }
  const more = button("Show more", () => add(Math.max(100, shown)), { className: "more" });
  add(12);
  return more;
}

/**
 * @param {string[][]} rows the first has the headings
 * @param {number} numbers how many of the first columns have numbers
 */
export function table([headings = [], ...rows], numbers) {
  /** @type {(tag: "th" | "td", row: string[]) => Node} */
  const line = (tag, row) =>
    make("tr", "", ...row.map((text, i) => make(tag, i < numbers ? "number" : "", text)));
  const body = make("tbody", "");
  const more = unfolding(body, rows, (row) => line("td", row));
  return make(
    "div",
    "wide",
    make("table", "", make("thead", "", line("th", headings)), body),
    more,
  );
}

/**
 * A count in groups of three digits, which copies as plain digits.
 * @param {string} digits
 */
export function count(digits) {
  const groups = /^\d{5,60}$/.test(digits) ? digits.split(/(?=(?:\d{3})+$)/) : [digits];
  return make("span", "count", ...groups.map((group) => make("span", "", group)));
}

/**
 * A tile for each cost. If a row has two figures, they are the total and that of the weak head run.
 * @param {string[][]} rows
 */
export function costTiles(rows) {
  const tiles = rows.flatMap(([name, text, weak]) => {
    const [figure, ...rest] = text.split(" ");
    const detail = [rest.join(" "), weak && `weak head run: ${weak.split(" ")[0]}`];
    const value = make("dd", figure.length > 24 ? "figure long" : "figure", count(figure));
    const tile = make("div", "", make("dt", "", name), value);
    tile.dataset.cost = name;
    tile.append(...detail.flatMap((line) => (line ? [make("dd", "aside", line)] : [])));
    return name ? [tile] : [];
  });
  return make("dl", "costs", ...tiles);
}

/**
 * The base-10 logarithm of a count, which may be too large for a number.
 * @param {string} digits
 */
export function log10(digits) {
  return Math.log10(Number(digits.slice(0, 15))) + Math.max(0, digits.length - 15);
}

/**
 * Scrolls this pane alone, and not the page around it.
 * @param {Element} pane
 * @param {Element} element
 */
export function scrollInto(pane, element) {
  const top = element.getBoundingClientRect().top - pane.getBoundingClientRect().top;
  if (top < 0 || top > pane.clientHeight - 60) {
    pane.scrollTop += top - pane.clientHeight / 3;
  }
}

/**
 * Whether a key is meant for the page, and not for a field that is being typed in.
 * @param {KeyboardEvent} event
 */
export function isShortcut({ key, target, altKey, ctrlKey, metaKey }) {
  // A menu keeps the focus after a choice. It needs only ↑ and ↓, so ← and → are free.
  const menus = /^Arrow(Left|Right)$/.test(key) ? "" : ", select";
  const fields = `textarea, .cm-editor, [role=separator]${menus}`;
  return !(altKey || ctrlKey || metaKey || (target instanceof Element && target.closest(fields)));
}
