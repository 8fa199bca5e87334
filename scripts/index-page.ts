// The page to start from: the findings, a link to every report, and a box that searches in the browser.
// Usage: tsx scripts/index-page.ts [OUTDIR]. It reads the other reports there, so it comes last.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { html, Html } from "../src/render/html/html.js";
import { PAGES } from "../src/render/html/page.js";
import { bullets, link, paragraph, section, type Block, type Phrase } from "../src/render/outline.js";
import { writePage } from "../src/shell/write-report.js";
import { printableDocument } from "../src/text.js";

const EXAMPLES = {
  "Lemma 2.3": `for y in P
for x near y
for xi in R^n
let eps = norm(x - y, y)
then abs(norm(xi, y)^2 - norm(xi, x)^2) <= (2 + eps) * eps * norm(xi, y)^2`,
  "λ ≤ √m": "for x in P\nthen decrement(x) <= sqrt(m)",
  "λ ≤ 5 m^(1/4)": "for x in P\nthen decrement(x) <= 5 * m^(1/4)",
  "Newton converges": "for x near omega\nlet eps = decrement(x)\nif eps <= 1/2\nthen decrement(newton(x)) <= eps^2",
  "A stopping rule": "for x in P\nlet eps = decrement(x)\nif eps <= 0.7\nthen f(x) <= eps^2",
};

const STYLE = `
.typed { display: grid; font: .9rem/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; background: var(--wash) }
/* The text is there twice: the copy behind shows the mark of an error, and gives the box its height. */
.typed > * { grid-area: 1 / 1; min-width: 0; min-height: 5.8em; margin: 0; padding: .6rem .8rem; font: inherit;
  border: 1px solid var(--grey); border-radius: 4px; white-space: pre-wrap; overflow-wrap: anywhere }
.typed div, .typed mark { color: transparent }
.typed mark { background: color-mix(in srgb, var(--red) 30%, transparent); border-bottom: 2px solid var(--red) }
.typed textarea { background: none; color: var(--ink); resize: none; overflow: hidden }
.controls { display: flex; flex-wrap: wrap; gap: .5rem; align-items: center; margin: .6rem 0; font: .88rem var(--sans) }
.controls :is(button, input) { font: inherit; padding: .45rem .8rem; border: 1px solid var(--grey); border-radius: 4px;
  background: var(--paper); color: var(--ink) }
.controls input { width: 7rem }
.controls button:enabled { cursor: pointer }
.controls button:disabled { opacity: .45 }
.controls [type=submit] { background: var(--blue); border-color: var(--blue); color: var(--paper); font-weight: 600 }
#preview { min-height: 2.6rem; display: flow-root }
.file { margin-right: 1rem; white-space: nowrap }
#answer { font-size: 1.15em; font-weight: 600 }
`;

const examples = Object.entries(EXAMPLES).map(
  ([name, text]) => html`<button type="button" data-claim="${text}">${name}</button>`,
);

/** index-page/page.ts brings it to life. */
const box: Block = {
  html: () =>
    html`${new Html(`<style>${STYLE}</style>`)}
      <form>
        <div class="controls">Examples: ${examples}</div>
        <div class="typed">
          <div id="marked" aria-hidden="true"></div>
          <textarea
            id="claim"
            aria-label="Claim"
            aria-describedby="preview"
            spellcheck="false"
            autocapitalize="off"
          ></textarea>
        </div>
        <div id="preview"></div>
        <div class="controls">
          <button id="search" type="submit" aria-keyshortcuts="Control+Enter">Search</button>
          <button id="stop" type="button" disabled>Stop</button>
          <label>Seed <input id="seed" type="number" value="1" min="0" max="4294967295" required /></label>
          <progress id="progress" aria-labelledby="doing" hidden></progress>
          <span id="doing"></span>
        </div>
      </form>
      <noscript><p>The search needs JavaScript.</p></noscript>
      <p id="answer" role="status"></p>
      <div id="result"></div>`,
  markdown: () => [],
};

function bundled(): string {
  const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
  const { outputFiles } = buildSync({
    entryPoints: [here("index-page/main.ts")],
    alias: { "linkedom/worker": here("index-page/own-document.ts") },
    bundle: true,
    minify: true,
    charset: "utf8",
    // Short lines let git store a rebuilt page as a small change.
    lineLimit: 500,
    write: false,
  });
  // The page's policy holds the script's hash, so writing the file must not change it.
  return printableDocument(outputFiles[0].text);
}

const out = process.argv[2] ?? "reports";

/** A report's title, and its answer if it has a page: that is the paragraph after the title. */
function summaryOf(name: string): { title: string; answer: string; path: string } {
  const [title, answer] = readFileSync(join(out, `${name}.md`), "utf8")
    .replace(/^# |\\(?=\W)/g, "")
    .split("\n\n");
  const hasPage = existsSync(join(out, `${name}.html`));
  return { title, answer: hasPage ? answer : "", path: `${name}.${hasPage ? "html" : "md"}` };
}

const present = readdirSync(out)
  .flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? [])
  .sort();
const names = new Set([...Object.keys(PAGES).filter((name) => present.includes(name)), ...present]);
const reports = [...names].map((name): Phrase => {
  const { title, answer, path } = summaryOf(name);
  return [link(title, path), name === "verify" || !answer ? "" : ` ${answer}`];
});

writePage(out, "index", {
  title: "Is this bound on the analytic centre true?",
  answer: summaryOf("verify").answer,
  blocks: [
    section(
      "Try a claim",
      [
        "Type an inequality about every bounded polytope, in ",
        link("this language", "../docs/formulas.md"),
        ". Your browser searches for a counterexample, and proves what it finds. Nothing is sent anywhere.",
      ],
      box,
    ),
    section("The reports", "", [
      bullets(reports),
      paragraph([
        link("The findings", "../docs/findings.md"),
        " say what is wrong with the paper, and how to mend it.",
      ]),
    ]),
  ],
  footer: "The search on this page is the one that verify runs.",
  script: bundled(),
});
