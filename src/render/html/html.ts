import { printable } from "../../text.js";

/** Markup that is safe to put in a page as it is. */
export class Html {
  constructor(readonly markup: string) {}
}

/** What a template may hold. Absent pieces, such as `false` from a condition, leave nothing. */
export type Content = Html | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** Text for an element or a quoted attribute, of HTML or of SVG, where a control character would be an error. */
export function escapeHtml(text: string): string {
  return text
    .split("\n")
    .map(printable)
    .join("\n")
    .replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === null || content === undefined) return "";
  return typeof content === "object" ? content.map(render).join("") : escapeHtml(String(content));
}

/** A template tag that escapes every value which is not already `Html`. The template's indentation is dropped. */
export function html(pieces: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(pieces.map((piece, k) => piece.replace(/\n\s*/g, "\n") + render(values[k])).join(""));
}

const SUBSCRIPT = /(‖|(?<![\w./-])q)_(\p{L}+|∞)/gu;
/** A number such as 2.5e-8, unless it is part of a name. */
const SCIENTIFIC = /(?<![\w./-])(\d(?:\.\d+)?)e\+?(-?\d+)(?![\w/-]|\.\w)/g;

function power(_: string, mantissa: string, exponent: string): string {
  return `${mantissa === "1" ? "" : `${mantissa}×`}10<sup>${exponent.replace("-", "−")}</sup>`;
}

/** Text that was written for a terminal, escaped, with the subscripts of norms and of q, and the powers of ten set properly. */
export function prose(text: string): Html {
  return new Html(escapeHtml(text).replace(SUBSCRIPT, "$1<sub>$2</sub>").replace(SCIENTIFIC, power));
}
