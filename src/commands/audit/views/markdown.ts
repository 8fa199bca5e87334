import { markdownOpening } from "../../../render/opening.js";
import { figureMarkdown } from "../../../render/plots/figure.js";
import { escapeMarkdown, markdownTable } from "../../../render/table.js";
import type { ClaimSources } from "../../../shell/flags.js";
import { printable } from "../../../text.js";
import { answerOf, isOfOwnClaims, MAIN_FINDINGS, titleOf } from "../findings.js";
import { AXES, type AuditResult, type ClaimAudit } from "../result.js";
import type { AuditFigures } from "./figures.js";
import {
  CAPTIONS,
  alarmCommands,
  accuracyTable,
  alarmTable,
  AXIS_NAMES,
  comparisonTable,
  decimalTable,
  frontierTables,
  sidesTable,
  sweepTable,
  verdictTable,
} from "./tables.js";

function verdictSection(result: AuditResult): string[] {
  return [
    "## Verdicts",
    escapeMarkdown(CAPTIONS.verdicts),
    markdownTable(verdictTable(result)),
    escapeMarkdown(CAPTIONS.decimal),
    markdownTable(decimalTable(result)),
  ];
}

function frontierSection(result: AuditResult): string[] {
  const tables = frontierTables(result);
  return tables.length > 0
    ? ["## Where float64 starts to fail", escapeMarkdown(CAPTIONS.frontier), ...tables.map(markdownTable)]
    : [];
}

function alarmSection({ claims }: AuditResult, sources: ClaimSources): string[] {
  const entry = (claim: ClaimAudit): string[] => {
    const { id, statement, alarm } = claim;
    if (!alarm) return [];
    const commands = alarmCommands(claim, sources);
    return [
      `### ${escapeMarkdown(alarm.part === "bound" ? id : `${id}, part ${printable(alarm.part)}`)}`,
      escapeMarkdown(printable(statement)),
      markdownTable(alarmTable(alarm)),
      // Indented, because no text in a command can end such a block.
      commands.map((command) => `    ${command}`).join("\n"),
    ];
  };
  const entries = claims.flatMap(entry);
  return entries.length > 0 ? ["## Smallest false alarms", escapeMarkdown(CAPTIONS.alarms), ...entries] : [];
}

function digitsSection(result: AuditResult, figures: AuditFigures): string[] {
  const swept = AXES.filter((axis) => result.sweeps[axis].length > 1);
  return [
    "## Correct digits of the method",
    markdownTable(accuracyTable(result)),
    ...figureMarkdown(figures.digits),
    ...figureMarkdown(figures.errorSources),
    ...(swept.length > 0 && result.polytope === null ? [escapeMarkdown(CAPTIONS.sweeps)] : []),
    ...swept.flatMap((axis) => [`### By ${AXIS_NAMES[axis]}`, markdownTable(sweepTable(result, axis))]),
  ];
}

function comparisonSection({ comparisons }: AuditResult, figures: AuditFigures): string[] {
  const entries = comparisons
    .filter(({ samples }) => samples > 0)
    .flatMap((comparison) => [`### Digits of ${comparison.quantity}`, markdownTable(comparisonTable(comparison))]);
  return entries.length > 0
    ? [
        "## An implementer's choices",
        escapeMarkdown(CAPTIONS.comparisons),
        ...figureMarkdown(figures.comparisons),
        ...entries,
      ]
    : [];
}

export function auditMarkdown(result: AuditResult, figures: AuditFigures, sources: ClaimSources): string {
  const listed = (findings: readonly string[]): string =>
    findings.map((finding) => `- ${escapeMarkdown(finding)}`).join("\n");
  const more = result.findings.slice(MAIN_FINDINGS);
  const blocks = [
    ...markdownOpening(titleOf(result), answerOf(result)),
    listed(result.findings.slice(0, MAIN_FINDINGS)),
    ...figureMarkdown(figures.reliability),
    ...verdictSection(result),
    ...(more.length > 0 ? ["## More findings", listed(more)] : []),
    ...figureMarkdown(figures.moreReliability),
    ...frontierSection(result),
    "## Correct digits of both sides",
    escapeMarkdown(CAPTIONS.digits),
    markdownTable(sidesTable(result)),
    ...(isOfOwnClaims(result) ? [] : [...digitsSection(result, figures), ...comparisonSection(result, figures)]),
    ...alarmSection(result, sources),
  ];
  return `${blocks.join("\n\n")}\n`;
}
