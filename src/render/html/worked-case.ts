import type { Figure } from "../plots/figure.js";
import type { Worked } from "../worked.js";
import { columns, facts, inlineFigure, lines } from "./blocks.js";
import { html, type Content, type Html } from "./html.js";

/** A case from its polytope to both sides, beside its picture if it has one. */
export function workedCase({ rows, inputs, steps, definitions, parts }: Worked, picture: Figure | undefined): Html {
  const sides = parts.map(({ name, fails, lines: values }): [string, Content] => [
    parts.length > 1 ? `Part ${name}` : "Sides",
    [lines(values), fails ? html`<b class="bad">lhs &gt; rhs</b>` : "lhs ≤ rhs"],
  ]);
  const calculation = facts([
    ["Polytope", lines(rows) || "in the case file"],
    ["Inputs", lines(inputs)],
    ["Then", lines([...steps, ...definitions])],
    ...sides,
  ]);
  return html`<div class="worked">${columns(calculation, inlineFigure(picture))}</div>`;
}
