import { createHash } from "node:crypto";
import { facts, htmlOf, OPENING, section, type Report } from "../outline.js";
import { html, Html, prose, type Content } from "./html.js";
import { STYLE } from "./style.js";

export interface Page {
  /** The question that the page answers. */
  readonly title: string;
  /** A sentence or two that need no notation. */
  readonly answer: string;
  /** What was run. */
  readonly subtitle: Content;
  readonly body: Content;
  /** Our own code, never a user's text. */
  readonly script?: string;
}

const NOTATION = [
  ["n, m", "The dimension, and the number of rows of A. A row's slack at x is aᵢᵀx − bᵢ."],
  ["f", "F − F(ω). q_y is its quadratic model at y."],
  ["v, x*", "A start inside P, and where one Newton step from it ends. λ(v) is that step's length in ‖·‖_v."],
  ["y¹ … yⁿ", "One cycle from v: an exact line search along each of n directions dᵏ, conjugate for the Hessian at v."],
  ["E(r), L(c)", "The points within r of ω in ‖·‖_ω, and those where f ≤ c."],
  ["Coq", "A proof assistant: a program that checks every step of a proof."],
  ["Case", "One polytope, with a value for each of a statement's points and vectors."],
] as const;

/** Even if some text escaped its escaping, the browser would fetch nothing, and run nothing but our own script. */
function policy(script: string | undefined): string {
  const own = script ? `; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'` : "";
  return `default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'${own}`;
}

/** A whole HTML file, with nothing to fetch. */
export function page({ title, answer, subtitle, body, script }: Page): string {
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
          <header>
            <h1>${title}</h1>
            <p class="answer">${prose(answer)}</p>
            <p>${prose(OPENING)}</p>
            ${htmlOf(section("The rest of the notation", "", facts(NOTATION), { folded: true }))}
          </header>
          ${body}
          <footer>Written by centercheck. ${subtitle}</footer>
        </main>
        ${script && new Html(`<script>${script}</script>`)}
      </body>
    </html>`;
  return `${document.markup}\n`;
}

/** The report as a whole HTML file, with nothing to fetch. */
export function reportPage({ blocks, footer, ...rest }: Report): string {
  return page({ ...rest, subtitle: footer, body: htmlOf(blocks) });
}
