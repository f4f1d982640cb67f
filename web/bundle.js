// Joins the WebAssembly, the scripts, the styles and their licences into target/lam.html.
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** @type {Set<string>} */
const libraries = new Set();

/** @param {string} entry */
async function bundled(entry) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`src/page/${entry}`],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    charset: "utf8",
    legalComments: "none",
    target: ["chrome119", "firefox120", "safari18"],
    loader: { ".lam": "text" },
    nodePaths: ["node_modules"],
    external: ["node:*"],
    alias: {
      "lam-page": "../language/src/main/resources/lam/view/page",
      "wasm-loader": "./target/wasm/loader.js",
    },
  });
  for (const file of Object.keys(metafile.inputs)) {
    const [, name] = /node_modules\/((@[^/]+\/)?[^/]+)/.exec(file) ?? [];
    if (name) {
      libraries.add(name);
    }
  }
  // Either would change where the element ends.
  if (/<!--|<\/(script|style)/i.test(outputFiles[0].text)) {
    throw new Error(`${entry} cannot stand inside a page`);
  }
  return outputFiles[0].text;
}

/** The page travels alone, so it carries the notices. The packages' NOTICE must have them too. */
function licences() {
  const read = (/** @type {string} */ file) => readFileSync(file, "utf8");
  const notice = read("../native/src/NOTICE");
  const [, section = ""] =
    /\nOnly in the playground\n-+\n(.*?)\n\n[^\n]+\n-+\n/s.exec(notice) ?? [];
  const texts = [...libraries].sort().map((name) => {
    if (!section.split(/\s+/).includes(name)) {
      throw new Error(`native/src/NOTICE does not name ${name}`);
    }
    const file = readdirSync(`node_modules/${name}`).find((it) => /^licen[cs]e/i.test(it));
    return `${name}\n\n${read(`node_modules/${name}/${file}`)}`;
  });
  return [`lam\n\n${read("../LICENSE")}`, section, ...texts, read("../native/src/Apache-2.0")]
    .join("\n\n")
    .replaceAll("--", "- -");
}

const language = gzipSync(readFileSync("target/wasm/lam.wasm")).toString("base64");
/** @type {Record<string, string>} */
const slots = {
  style: `<style>${await bundled("playground.css")}</style>`,
  language: `<script type="text/plain" id="language">${language}</script>`,
  worker: `<script type="text/plain" id="worker">${await bundled("worker.ts")}</script>`,
  boot: `<script>${await bundled("boot.ts")}</script>`,
  // A module waits for the end of the page, and so lets the worker start first.
  script: `<script type="module">${await bundled("main.ts")}</script>`,
  licences: `<!--\n${licences()}\n-->`,
};
const page = readFileSync("src/page/index.html", "utf8");
writeFileSync(
  "target/lam.part",
  page.replace(/<!--(\w+)-->/g, (_, name) => slots[name]),
);
renameSync("target/lam.part", "target/lam.html");
