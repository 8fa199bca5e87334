import { join } from "node:path";
import type { Claim } from "../../claim/claim.js";
import type { RunFlags } from "../../shell/flags.js";
import { print, printJson } from "../../shell/output.js";
import { seenFrom } from "../../shell/replay.js";
import { writeAtomically } from "../../shell/write-file.js";
import { writeReport } from "../../shell/write-report.js";
import type { SharpenResult } from "./result.js";
import { sharpenReport } from "./views/report.js";
import { sharpenText, witnessFile, witnessText } from "./views/summary.js";

/** Prints the result, and only then writes the witnesses and the reports, which may fail. */
export function writeReports(result: SharpenResult, known: readonly Claim[], flags: RunFlags): void {
  const { out } = flags;
  if (flags.json) printJson(result);
  else print(sharpenText(result, flags));
  for (const { id, witness } of result.claims) {
    if (witness) writeAtomically(join(out, witnessFile(id)), witnessText(witness));
  }
  writeAtomically(join(out, "sharpen.json"), `${JSON.stringify(result)}\n`);
  writeReport(out, "sharpen", sharpenReport(result, known, { sources: seenFrom(out, flags) }));
}
