import { join } from "node:path";
import type { Claim } from "../../claim/claim.js";
import { stringifyJson } from "../../formats/json/json.js";
import type { RunFlags } from "../../shell/flags.js";
import { note, print } from "../../shell/output.js";
import { seenFrom } from "../../shell/replay.js";
import { writeAtomically } from "../../shell/write-file.js";
import { writeReport } from "../../shell/write-report.js";
import type { AuditResult } from "./result.js";
import { auditCsv } from "./views/csv.js";
import { auditReport, auditText } from "./views/report.js";
import { alarmCommands } from "./views/tables.js";

/** Prints the result, and only then writes the false alarms and the reports, which may fail. */
export function writeReports(result: AuditResult, audited: readonly Claim[], flags: RunFlags): void {
  const { out } = flags;
  const first = result.claims.find((claim) => claim.alarm);
  const replay = first ? alarmCommands(first, flags, out) : [];
  print(flags.json ? stringifyJson(result, 2) : auditText(result, replay));
  // The files are read from their own folder.
  const sources = seenFrom(out, flags);
  for (const { alarm, smallestFalseAlarm } of result.claims) {
    if (alarm) writeAtomically(join(out, alarm.file), `${stringifyJson(smallestFalseAlarm, 2)}\n`);
  }
  writeAtomically(join(out, "audit.json"), `${stringifyJson(result, 1)}\n`);
  writeAtomically(join(out, "audit.csv"), auditCsv(result));
  writeReport(out, "audit", auditReport(result, audited, sources));
  note(`The full report is ${join(out, "audit.html")}.`);
}
