import { textTable } from "../../../render/table.js";
import { answerOf, isOfOwnClaims, MAIN_FINDINGS } from "../findings.js";
import type { AuditResult } from "../result.js";
import { accuracyTable, CAPTIONS, frontierTables, verdictTable } from "./tables.js";

/** The findings and the main tables, for a terminal. `replay` has the commands for one false alarm, if there is one. */
export function auditText(result: AuditResult, replay: readonly string[]): string {
  const { findings } = result;
  const frontier = frontierTables(result).at(0);
  const blocks = [
    [answerOf(result), ...findings.slice(0, MAIN_FINDINGS)].join("\n"),
    `${CAPTIONS.verdicts}\n${textTable(verdictTable(result))}`,
    frontier && `${CAPTIONS.frontier}\n${textTable(frontier)}`,
    !isOfOwnClaims(result) && `Correct digits, median (worst):\n${textTable(accuracyTable(result))}`,
    replay.length > 0 && `A false alarm, first in float64 and then proved to hold:\n  ${replay.join("\n  ")}`,
    findings.slice(MAIN_FINDINGS).join("\n"),
  ];
  return blocks.filter(Boolean).join("\n\n");
}
