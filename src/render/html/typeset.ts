import temml from "temml";
import type { Claim } from "../../claim/claim.js";
import type { Block } from "../outline.js";
import { escapeMarkdown } from "../table.js";
import { html, Html, prose } from "./html.js";

const LONGEST_TEX = 4000;
/** Macros can blow a short formula up. */
const LONGEST_MATHML = 50_000;
/** In ems and in points. */
const LARGEST_BOX: [number, number] = [10, 100];
/** \ref and \label make links and ids even from untrusted TeX. Text cannot match, since its < is escaped. */
const BEYOND_A_FORMULA = /<[^>]*(\s(href|src|id)=|url\()/;

/** MathML, or undefined for TeX that is wrong, huge, or more than a formula. */
function mathml(tex: string): Html | undefined {
  if (tex.length > LONGEST_TEX) return undefined;
  try {
    const options = { throwOnError: true, trust: false, maxSize: LARGEST_BOX, wrap: "tex" } as const;
    const markup = temml.renderToString(tex, options);
    return markup.length > LONGEST_MATHML || BEYOND_A_FORMULA.test(markup) ? undefined : new Html(markup);
  } catch {
    return undefined;
  }
}

/** The formula in pieces, so that a narrow screen breaks it between hypothesis and conclusion first. */
function pieces(tex: string): Html[] | undefined {
  const halves = tex.split(/(?=\\implies\b)/).map((half) => mathml(String.raw`\displaystyle{}${half}`));
  if (halves.length <= 2 && halves.every((half) => half !== undefined)) return halves;
  const whole = mathml(tex);
  return whole && [whole];
}

/** A claim's statement on a line of its own: its TeX if that can be typeset, and else its plain text. */
export function typeset({ statement, tex }: Pick<Claim, "statement" | "tex">): Html {
  // A claim written in plain JavaScript may hold anything as its `tex`.
  const formula = typeof tex === "string" && tex.trim() !== "" ? pieces(tex) : undefined;
  return formula ? html`<div class="formula">${formula}</div>` : html`<p>${prose(statement)}</p>`;
}

/** A claim's statement: typeset on the page, and plain in Markdown. */
export function statement(claim: Pick<Claim, "statement" | "tex">): Block {
  return { html: () => typeset(claim), markdown: () => [escapeMarkdown(claim.statement)] };
}
