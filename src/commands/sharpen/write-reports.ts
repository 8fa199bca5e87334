import { join } from "node:path";
import type { Claim } from "../../claim/claim.js";
import type { RunFlags } from "../../shell/flags.js";
import { note, print, printJson } from "../../shell/output.js";
import { seenFrom } from "../../shell/replay.js";
import { writeAtomically } from "../../shell/write-file.js";
import { writeReport } from "../../shell/write-report.js";
import { findClaim } from "../../statements/index.js";
import type { SharpenResult } from "./result.js";
import { placeOfWitness } from "./saved-witnesses.js";
import { sharpenReport } from "./views/report.js";
import { sharpenText, witnessFile, witnessText } from "./views/summary.js";

/** Prints the result, and only then writes the witnesses and the reports, which may fail. */
export function writeReports(result: SharpenResult, known: readonly Claim[], flags: RunFlags): void {
  const { out } = flags;
  const witnesses = result.claims.flatMap((found) =>
    found.witness
      ? { ...found, witness: found.witness, file: placeOfWitness(out, findClaim(found.id, known), found) }
      : [],
  );
  const files = new Map(witnesses.map(({ id, file }) => [id, file]));
  if (flags.json) printJson(result);
  else print(sharpenText(result, flags, files));
  for (const { id, witness, file } of witnesses) {
    if (file !== witnessFile(id)) note(`${witnessFile(id)} is better than this run's witness, which goes to ${file}.`);
    writeAtomically(join(out, file), witnessText(witness));
  }
  writeAtomically(join(out, "sharpen.json"), `${JSON.stringify(result)}\n`);
  writeReport(out, "sharpen", sharpenReport(result, known, { sources: seenFrom(out, flags), files }));
}
