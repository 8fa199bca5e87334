import { figureMarkdown } from "../../../render/plots/figure.js";
import { escapeMarkdown, markdownTable } from "../../../render/table.js";
import { printable } from "../../../text.js";
import { AXES, FACTORS, type AuditResult, type ClaimAudit } from "../result.js";
import type { AuditFigures } from "./figures.js";
import {
  CAPTIONS,
  alarmCommands,
  accuracyTable,
  alarmTable,
  AXIS_NAMES,
  comparisonTable,
  decimalTable,
  frontierTable,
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
  const factors = result.polytope === null ? FACTORS : FACTORS.slice(0, 1);
  const tables = factors.map((factor) => frontierTable(result, factor)).filter(({ rows }) => rows.length > 0);
  return tables.length > 0 ? ["## Frontiers", escapeMarkdown(CAPTIONS.frontier), ...tables.map(markdownTable)] : [];
}

function alarmSection({ claims }: AuditResult, module: string | undefined): string[] {
  const entry = ({ id, statement, alarm }: ClaimAudit): string[] => {
    if (!alarm) return [];
    const commands = alarmCommands(alarm.file, module);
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
    "## Correct digits",
    escapeMarkdown(CAPTIONS.digits),
    markdownTable(accuracyTable(result)),
    ...figureMarkdown(figures.digits),
    ...figureMarkdown(figures.errorSources),
    "### Both sides of each claim",
    markdownTable(sidesTable(result)),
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

/** The whole audit. `module` is the user's module of claims, which a replay needs too. */
export function auditMarkdown(result: AuditResult, figures: AuditFigures, module?: string): string {
  const blocks = [
    "# Precision audit",
    result.findings.map((finding) => `- ${escapeMarkdown(finding)}`).join("\n"),
    ...figureMarkdown(figures.reliability),
    ...verdictSection(result),
    ...frontierSection(result),
    ...comparisonSection(result, figures),
    ...digitsSection(result, figures),
    ...alarmSection(result, module),
  ];
  return `${blocks.join("\n\n")}\n`;
}
