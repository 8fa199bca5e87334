import { join } from "node:path";
import type { Claim } from "../../claim/claim.js";
import { isFormula } from "../../claim/formula/formula.js";
import { reviveCase } from "../../formats/cases/case-json.js";
import { stringifyJson } from "../../formats/json/json.js";
import { standaloneOf } from "../../render/standalone/files.js";
import { inputsOnly, workOut } from "../../render/worked.js";
import type { RunFlags } from "../../shell/flags.js";
import { print } from "../../shell/output.js";
import { checkCommand, seenFrom } from "../../shell/replay.js";
import { writeAtomically } from "../../shell/write-file.js";
import { writeReport } from "../../shell/write-report.js";
import type { VerifyResult } from "./result.js";
import { STANDALONE, type SavedCases } from "./saved-cases.js";
import { isSmall } from "./shares.js";
import { verifyReport } from "./views/report.js";
import { verifyText, type ShownCounterexample } from "./views/text.js";

function shownCounterexamples(
  result: VerifyResult,
  claims: readonly Claim[],
  saved: SavedCases,
  flags: RunFlags,
): ShownCounterexample[] {
  return result.claims.flatMap(({ id, counterexample: stored }) => {
    if (!stored) return [];
    const { claim, instance } = reviveCase(stored, claims);
    const file = saved.fileFor(id, stored);
    const command = checkCommand(join(flags.out, file), stored, flags);
    const worked =
      result.interrupted && !isSmall(instance.polytope) ? inputsOnly(claim, instance) : workOut(claim, instance);
    const standalone = isFormula(claim) && worked.proof ? `${STANDALONE}/${id}` : undefined;
    return { claim, instance, stored, worked, file, command, standalone };
  });
}

/** Prints the result, and only then writes the case files and the reports, which may fail. */
export function writeReports(result: VerifyResult, claims: readonly Claim[], saved: SavedCases, flags: RunFlags): void {
  const write = (file: string, text: string): void => {
    writeAtomically(join(flags.out, file), text);
  };
  // The samples serve the plots, and would bury the rest.
  const json = stringifyJson(
    { ...result, claims: result.claims.map((claim) => ({ ...claim, samples: undefined })) },
    2,
  );
  const counterexamples = shownCounterexamples(result, claims, saved, flags);
  print(flags.json ? json : verifyText(result, counterexamples, flags.out, claims));
  write("verify.json", `${json}\n`);
  for (const { file, stored, command } of counterexamples) {
    write(file, `${stringifyJson({ ...stored, replay: command }, 2)}\n`);
  }
  for (const { claim, instance, worked, standalone } of counterexamples) {
    const files = standalone && standaloneOf(claim, instance, worked);
    if (files) for (const kind of ["py", "tex"] as const) write(`${standalone}.${kind}`, files[kind]);
  }
  writeReport(flags.out, "verify", verifyReport(result, claims, counterexamples, seenFrom(flags.out, flags)));
}
