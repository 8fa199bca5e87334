import { markdownOpening } from "../../../render/opening.js";
import { figureMarkdown } from "../../../render/plots/figure.js";
import { escapeMarkdown, markdownTable } from "../../../render/table.js";
import type { ClaimSources } from "../../../shell/flags.js";
import { printable } from "../../../text.js";
import type { SharpenedClaim, SharpenResult } from "../result.js";
import type { SharpenFigures } from "./figures.js";
import {
  answerOf,
  TITLE,
  claimsTable,
  LOWER_BOUNDS,
  lowerBoundText,
  remarksOn,
  repeatCommands,
  witnessFile,
} from "./summary.js";

function dimensionSection(claims: readonly SharpenedClaim[]): string[] {
  const dimensions = [...new Set(claims.flatMap(({ byDimension }) => byDimension.map(({ n }) => n)))];
  if (dimensions.length < 2) return [];
  dimensions.sort((a, b) => a - b);
  const rows = claims.map(({ id, byDimension }) => [
    id,
    ...dimensions.map((n) => lowerBoundText(byDimension.find((entry) => entry.n === n)?.ratio ?? null, 4)),
  ]);
  return [
    "## By dimension",
    "A search ends at its first counterexample. These ratios are from before it was shrunk.",
    markdownTable({ header: ["claim", ...dimensions.map((n) => `n = ${n}`)], rows }),
  ];
}

export function sharpenMarkdown(result: SharpenResult, figures: SharpenFigures, sources: ClaimSources): string {
  const { claims } = result;
  const links = claims
    .filter(({ witness }) => witness)
    .map(({ id, statement }) => `- [${escapeMarkdown(id)}](${witnessFile(id)}): ${escapeMarkdown(statement)}`);
  const blocks = [
    ...markdownOpening(TITLE, answerOf(result)),
    LOWER_BOUNDS,
    markdownTable(claimsTable(claims)),
    ...remarksOn(claims).map(escapeMarkdown),
    ...figureMarkdown(figures.ratios),
    ...dimensionSection(claims),
    ...figureMarkdown(figures.allDimensions),
    ...(links.length > 0 ? ["## Witnesses", "`centercheck check FILE` proves each again.", links.join("\n")] : []),
    "## To repeat the search",
    repeatCommands(result, sources)
      .map((command) => `    ${printable(command)}`)
      .join("\n"),
  ];
  return `${blocks.join("\n\n")}\n`;
}
