import { escapeHtml, Html } from "./html.js";

const NORM_AT = /‖_(\p{L}+|∞)/gu;
/** A number such as 2.5e-8, unless it is part of a name. */
const SCIENTIFIC = /(?<![\w./-])(\d(?:\.\d+)?)e\+?(-?\d+)(?![\w/-]|\.\w)/g;

function power(_: string, mantissa: string, exponent: string): string {
  return `${mantissa === "1" ? "" : `${mantissa}×`}10<sup>${exponent.replace("-", "−")}</sup>`;
}

/** Text that was written for a terminal, escaped, with the subscripts of norms and the powers of ten set properly. */
export function prose(text: string): Html {
  return new Html(escapeHtml(text).replace(NORM_AT, "‖<sub>$1</sub>").replace(SCIENTIFIC, power));
}
