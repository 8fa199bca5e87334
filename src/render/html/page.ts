import { createHash } from "node:crypto";
import { facts, htmlOf, OPENING, section, type Report } from "../outline.js";
import { escapeHtml, html, Html, prose } from "./html.js";
import { STYLE } from "./style.js";

/** The pages that may stand in one folder, and what the others call them. */
export const PAGES = {
  index: "Start",
  verify: "Statements",
  sharpen: "Tightness",
  sharpness: "Sharpness",
  audit: "Float64",
  conform: "Solvers",
};

const SIGNATURE = "<footer>Written by centercheck.";

const NOTATION = [
  ["n, m", "The dimension, and the number of rows of A. A row's slack at x is aᵢᵀx − bᵢ."],
  ["f", "F − F(ω). q_y is its quadratic model at y."],
  ["v, x*", "A start inside P, and where one Newton step from it ends. λ(v) is that step's length in ‖·‖_v."],
  ["y¹ … yⁿ", "One cycle from v: an exact line search along each of n directions dᵏ, conjugate for the Hessian at v."],
  ["E(r), L(c)", "The points within r of ω in ‖·‖_ω, and those where f ≤ c."],
  ["Coq", "A proof assistant: a program that checks every step of a proof."],
  ["Case", "One polytope, with a value for each of a statement's points and vectors."],
] as const;

/** Even if some text escaped its escaping, the browser would fetch nothing, and run nothing but our own script and its worker. */
function policy(script: string | undefined): string {
  const own = script
    ? `; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'; worker-src blob:`
    : "";
  return `default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'${own}`;
}

/** A whole HTML file, with nothing to fetch. */
export function reportPage({ title, answer, blocks, footer, script }: Report): string {
  const document = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy(script)}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${title} · centercheck</title>
        ${new Html(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <main>
          <nav></nav>
          <header>
            <h1>${title}</h1>
            <p class="answer">${prose(answer)}</p>
            <p>${prose(OPENING)}</p>
            ${htmlOf(section("The rest of the notation", "", facts(NOTATION), { folded: true }))}
          </header>
          ${htmlOf(blocks)} ${new Html(`${SIGNATURE} ${escapeHtml(footer)}</footer>`)}
        </main>
        ${script && new Html(`<script>${script}</script>`)}
      </body>
    </html>`;
  return `${document.markup}\n`;
}

export function isOurPage(text: string): boolean {
  return text.includes(SIGNATURE);
}

/** The page called `own`, with links to the other pages of those names in place of any that it had. */
export function withLinks(page: string, own: string, names: readonly string[]): string {
  const links = Object.entries(PAGES)
    .filter(([name]) => names.includes(name) && names.length > 1)
    .map(([name, label]) => (name === own ? html`<b>${label}</b>` : html`<a href="${name}.html">${label}</a>`));
  return page.replace(/<nav>.*?<\/nav>/, html`<nav>${links}</nav>`.markup);
}
