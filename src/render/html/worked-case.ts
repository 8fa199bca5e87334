import { columns, facts, figure, listing, type Block, type Phrase } from "../outline.js";
import type { Figure } from "../plots/figure.js";
import { textsOf, type Worked } from "../worked.js";
import { html, prose } from "./html.js";

/** A case from its polytope to both sides, beside its picture if it has one. */
export function workedCase(
  { rows, sizes, inputs, steps, parts, hasSeveralParts }: Omit<Worked, "definitions">,
  picture: Figure | undefined,
): Block {
  const groups = [
    {
      title: "Polytope",
      lines: [...(rows.length > 0 ? textsOf(rows) : ["in the case file"]), textsOf(sizes).join(", ")],
      fails: false,
    },
    { title: "Inputs", lines: textsOf(inputs), fails: false },
    { title: "Then", lines: textsOf(steps()), fails: false },
    ...parts.map(({ name, verdict, values, finding }) => ({
      title: hasSeveralParts ? `Part ${name}` : "Sides",
      lines: textsOf([...values, finding]),
      fails: verdict === "fails",
    })),
  ].filter(({ lines }) => lines.length > 0);
  const stacked = ({ lines, fails }: (typeof groups)[number]): Phrase => ({
    html: lines.map((line, k) =>
      fails && k === lines.length - 1 ? html`<b class="bad">${line}</b>` : html`<div>${prose(line)}</div>`,
    ),
    markdown: "",
  });
  const calculation: Block = {
    ...listing(groups.flatMap(({ title, lines }) => [title, ...lines.map((line) => `  ${line}`)]).join("\n")),
    html: (level) => facts(groups.map((group) => [group.title, stacked(group)])).html(level),
  };
  const both = columns(calculation, figure(picture));
  return { ...both, html: (level) => html`<div class="worked">${both.html(level)}</div>` };
}
