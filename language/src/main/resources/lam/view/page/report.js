// The report's page. Its address has the state, so that a reload and Back keep it.
import { isShortcut, make } from "./elements.js";
import { showRun } from "./run.js";

/** @type {RunData} */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
const main = make("main", "run");
const order = data.byValue ? ", by value" : data.byNeed && ", by need";
document.title = `${data.title}: lam report`;
document.body.append(make("h1", "", data.title, order), main);

let shown = 0;
let pending = 0;
const remember = () => history.replaceState(null, "", `#${shown}`);
const run = showRun(main, data, (state, isJump) => {
  clearTimeout(pending);
  if (isJump && state !== shown) {
    remember();
    history.pushState(null, "", `#${state}`);
  }
  shown = state;
  // Browsers ignore a page that changes its address many times a second, as a held key would.
  pending = window.setTimeout(remember, 100);
});

function follow() {
  clearTimeout(pending);
  shown = run.go(Number(location.hash.slice(1)));
}
addEventListener("hashchange", follow);
addEventListener("keydown", (event) => {
  const action = isShortcut(event) && run.keys[event.key];
  if (action) {
    event.preventDefault();
    action();
  }
});
follow();
