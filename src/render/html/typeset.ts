import temml from "temml";
import type { Claim } from "../../claim/claim.js";
import { isFormula } from "../../claim/formula/formula.js";
import { glossary, unstatedInputs } from "../../claim/formula/sentence.js";
import type { Block } from "../outline.js";
import { escapeMarkdown } from "../table.js";
import { texLines } from "../tex-lines.js";
import { html, Html, prose } from "./html.js";

const LONGEST_TEX = 4000;
/** Macros can blow a short formula up. */
const LONGEST_MATHML = 50_000;
/** In ems and in points. */
const LARGEST_BOX: [number, number] = [10, 100];
/** \ref and \label make links and ids even from untrusted TeX. Text cannot match, since its < is escaped. */
const BEYOND_A_FORMULA = /<[^>]*(\s(href|src|id)=|url\()/;

/** Temml limits only lengths above 0. In all, a formula may step back or down by this many ems. */
const MOST_BACKWARDS = 5;
/** About how many characters of a formula fit on one line of a phone, and of the page at its widest. */
const LINE = { phone: 34, page: 76 };

function stepsBack(markup: string): number {
  const lengths = (markup.match(/<[^>]*>/g) ?? []).flatMap((tag) => tag.match(/(?<=[":\s]-)[\d.]+(e\+?\d+)?/g) ?? []);
  return lengths.reduce((sum, length) => sum + Number(length), 0);
}

/** MathML, or undefined for TeX that is wrong, huge, or more than a formula. */
function mathml(tex: string): Html | undefined {
  try {
    const options = { throwOnError: true, trust: false, maxSize: LARGEST_BOX, wrap: "tex" } as const;
    const markup = temml.renderToString(tex, options);
    const isTame =
      markup.length <= LONGEST_MATHML && !BEYOND_A_FORMULA.test(markup) && stepsBack(markup) <= MOST_BACKWARDS;
    return isTame ? new Html(markup) : undefined;
  } catch {
    return undefined;
  }
}

/** A line in pieces, so that a narrow screen breaks it between hypothesis and conclusion first. */
function pieces(tex: string): Html[] | undefined {
  const halves = tex.split(/(?<!^)(?=\\implies\b)/).map((half) => mathml(String.raw`\displaystyle{}${half}`));
  if (halves.length <= 2 && halves.every((half) => half !== undefined)) return halves;
  const whole = mathml(tex);
  return whole && [whole];
}

/** In characters, the widest child of a `<math>`. A line can break only between those, and never in a root or fraction. */
function widestRun({ markup }: Html): number {
  const open = [{ isStacked: true, width: 0 }];
  for (const [token, name] of markup.matchAll(/<\/?(\w+)[^>]*>|&\w+;|[^<]/gu)) {
    if (token.endsWith("/>")) continue;
    if (/^<\w/.test(token)) {
      open.push({ isStacked: ["math", "mfrac", "mtable"].includes(name), width: 0 });
      continue;
    }
    // Spaces stand around these signs.
    const width = token.startsWith("</") ? (open.pop()?.width ?? 0) : /[-+−=≤≥]|&/.test(token) ? 2 : 1;
    const parent = open[open.length - 1];
    parent.width = parent.isStacked ? Math.max(parent.width, width) : parent.width + width;
  }
  return open[0].width;
}

/** A claim's statement on lines of its own: its TeX where that can be typeset and fits, and else its plain text. */
export function typeset({ statement, tex }: Pick<Claim, "statement" | "tex">): Html {
  // A claim written in plain JavaScript may hold anything as its `tex`.
  const isUsable = typeof tex === "string" && tex.trim() !== "" && tex.length <= LONGEST_TEX;
  const lines = isUsable ? texLines(tex).map(pieces) : [undefined];
  if (!lines.every((line) => line !== undefined)) return html`<p>${prose(statement)}</p>`;
  const widest = Math.max(...lines.flat().map(widestRun));
  if (widest > LINE.page) return html`<p>${prose(statement)}</p>`;
  const formula = html`${lines.map((line) => html`<div class="formula">${line}</div>`)}`;
  return widest <= LINE.phone
    ? formula
    : html`<div class="broad">
        ${formula}
        <p class="plain">${prose(statement)}</p>
      </div>`;
}

/** What a formula's statement takes as known: where its inputs lie, and what its signs mean. */
function legendOf(claim: Claim): string {
  if (!isFormula(claim)) return "";
  const inputs = unstatedInputs(claim.syntax, claim.checked);
  const meanings = glossary(claim.syntax, claim.checked).map(({ text, meaning }) => `${text} is ${meaning}`);
  return [
    inputs ? `This is claimed for ${inputs.text}.` : "",
    meanings.length > 0 ? `Here ${meanings.join("; ")}.` : "",
  ]
    .join(" ")
    .trim();
}

/** A claim's statement with its legend: typeset on the page, and plain in Markdown. */
export function statement(claim: Claim): Block {
  const legend = legendOf(claim);
  return {
    html: () => [typeset(claim), legend && html`<p class="legend">${prose(legend)}</p>`],
    markdown: () => [claim.statement, legend].filter(Boolean).map(escapeMarkdown),
  };
}
