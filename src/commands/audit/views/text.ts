import { textTable } from "../../../render/table.js";
import type { AuditResult } from "../result.js";
import { CAPTIONS, accuracyTable, frontierTable, verdictTable } from "./tables.js";

/** The main tables and the findings, for a terminal. `replay` has the commands for one false alarm, if there is one. */
export function auditText(result: AuditResult, replay: readonly string[]): string {
  const tables = [
    { caption: "Wrong verdicts of float64:", table: verdictTable(result) },
    { caption: CAPTIONS.frontier, table: frontierTable(result, "conditioning") },
    { caption: "Correct digits, median (worst):", table: accuracyTable(result) },
  ];
  return [
    ...tables
      .filter(({ table }) => table.rows.length > 0)
      .map(({ caption, table }) => `${caption}\n${textTable(table)}`),
    ...(replay.length > 0
      ? [`A false alarm, first in float64 and then proved to hold:\n  ${replay.join("\n  ")}`]
      : []),
    result.findings.join("\n"),
  ].join("\n\n");
}
