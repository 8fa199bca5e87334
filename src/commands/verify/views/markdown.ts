import type { Claim } from "../../../claim/claim.js";
import { markdownOpening } from "../../../render/opening.js";
import { figureMarkdown, type Figure } from "../../../render/plots/figure.js";
import { escapeMarkdown, markdownTable } from "../../../render/table.js";
import type { ClaimSummary, Counts, VerifyResult } from "../result.js";
import { printable } from "../../../text.js";
import type { ShownCounterexample, VerifyFigures } from "./figures.js";
import { conclusion, groupsOf, remarks, settingsText, titleOf, type Group } from "./findings.js";
import { COLUMNS, countsTable, summaryTable } from "./tables.js";

/** An indented block, which no character inside it can end. */
function verbatim(lines: readonly string[]): string {
  return lines.map((line) => `    ${printable(line)}`.trimEnd()).join("\n");
}

function counterexampleSection({ claim, worked, file, command }: ShownCounterexample, picture?: Figure): string[] {
  const polytope =
    worked.rows.length > 0
      ? ["P is the set of points t with", ...worked.rows.map((row) => `  ${row}`)]
      : ["P is in the case file."];
  const parts = worked.parts.map(({ name, fails, lines }) => [
    ...lines,
    `${worked.parts.length > 1 ? `Part ${name}: ` : ""}${fails ? "lhs > rhs" : "lhs ≤ rhs"}`,
  ]);
  const groups = [polytope, worked.inputs, worked.steps, worked.definitions, ...parts].filter(
    (lines) => lines.length > 0,
  );
  return [
    `### ${escapeMarkdown(claim.id)}`,
    escapeMarkdown(claim.statement),
    verbatim(groups.flatMap((lines) => ["", ...lines]).slice(1)),
    ...figureMarkdown(picture),
    `Replay [the case](${file}) with:`,
    verbatim([command]),
  ];
}

const SPREADS: readonly (readonly [string, (claim: ClaimSummary) => Counts])[] = [
  ["Dimension", ({ coverage }) => coverage.dimension],
  ["Family", ({ coverage }) => coverage.family],
  ["ε, by decade", ({ coverage }) => coverage.epsilon],
  ["Condition number of ∇²F(ω), by lower end", ({ coverage }) => coverage.conditioning],
  ["The arithmetic that settled each case", ({ rungs }) => rungs],
];

function coverageSections({ claims }: VerifyResult): string[] {
  const branches = claims
    .filter(({ coverage }) => Object.keys(coverage.branch).length > 1)
    .flatMap(({ id, coverage }) => Object.entries(coverage.branch).map(([name, count]) => [id, name, String(count)]));
  const tables = [
    ...SPREADS.map(([title, countsOf]) => ({ title, table: countsTable(claims, countsOf) })),
    {
      title: "Parts, and branches of a hypothesis",
      table: { header: ["statement", "branch", "cases"], rows: branches, textColumns: 2 },
    },
  ];
  return tables
    .filter(({ table }) => table.rows.length > 0)
    .flatMap(({ title, table }) => [`### ${title}`, markdownTable(table)]);
}

/** A table for each group of claims, and what else a reader should know. */
export function summaryBlocks(result: VerifyResult, groups: readonly Group[]): string[] {
  return [
    ...groups.flatMap(({ title, members }) => [`## ${title}`, markdownTable(summaryTable(result, members))]),
    escapeMarkdown([COLUMNS, ...remarks(result, groups), settingsText(result)].join(" ")),
  ];
}

export function verifyMarkdown(
  result: VerifyResult,
  counterexamples: readonly ShownCounterexample[],
  figures: VerifyFigures,
  claims: readonly Claim[],
): string {
  const groups = groupsOf(result, claims);
  const worked = counterexamples.flatMap((shown) =>
    counterexampleSection(shown, figures.counterexamples.get(shown.claim.id)),
  );
  const blocks = [
    ...markdownOpening(titleOf(result), conclusion(result, groups).join(" ")),
    ...summaryBlocks(result, groups),
    ...(counterexamples.length > 0 ? ["## Counterexamples", ...worked] : []),
    ...(figures.allRatios ? ["## lhs/rhs against ε", ...figureMarkdown(figures.allRatios)] : []),
    "## The method in two dimensions",
    ...figureMarkdown(figures.method),
    "## Coverage",
    ...coverageSections(result),
  ];
  return `${blocks.join("\n\n")}\n`;
}
