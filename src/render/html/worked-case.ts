import { columns, facts, figure, listing, type Block, type Phrase } from "../outline.js";
import type { Figure } from "../plots/figure.js";
import type { Worked } from "../worked.js";
import { html, prose } from "./html.js";

/** A case from its polytope to both sides, beside its picture if it has one. */
export function workedCase({ rows, inputs, steps, definitions, parts }: Worked, picture: Figure | undefined): Block {
  const groups: (readonly [string, readonly string[]])[] = [
    ["Polytope", rows.length > 0 ? rows : ["in the case file"]],
    ["Inputs", inputs],
    ["Then", [...steps, ...definitions]],
    ...parts.map(
      ({ name, fails, lines }) =>
        [parts.length > 1 ? `Part ${name}` : "Sides", [...lines, fails ? "lhs > rhs" : "lhs ≤ rhs"]] as const,
    ),
  ];
  const filled = groups.filter(([, lines]) => lines.length > 0);
  const stacked = (lines: readonly string[]): Phrase => ({
    html: lines.map((line) => html`<div>${prose(line)}</div>`),
    markdown: "",
  });
  const calculation: Block = {
    ...listing(filled.flatMap(([name, lines]) => [name, ...lines.map((line) => `  ${line}`)]).join("\n")),
    html: (level) => facts(filled.map(([name, lines]) => [name, stacked(lines)])).html(level),
  };
  const both = columns(calculation, figure(picture));
  return { ...both, html: (level) => html`<div class="worked">${both.html(level)}</div>` };
}
