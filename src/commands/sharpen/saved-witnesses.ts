import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import { validateCase } from "../../certify/validate.js";
import type { Claim } from "../../claim/claim.js";
import { isFormula, withValue } from "../../claim/formula/formula.js";
import { caseFromJson } from "../../formats/cases/case-json.js";
import { isJsonObject, parseJson } from "../../formats/json/json.js";
import { InputError } from "../../input-error.js";
import { heightOf, witnessOf } from "../../search/witness.js";
import type { SharpenedClaim } from "./result.js";
import { witnessFile } from "./views/summary.js";

/** Whether the case in a file is one of the same claim, and proves more than the new witness. */
function isBetter(path: string, claim: Claim, { refutes, ratio, constant }: SharpenedClaim): boolean {
  const stored = parseJson(readFileSync(path, "utf8"));
  const formula = isJsonObject(stored) && typeof stored.formula === "string" ? stored.formula : undefined;
  const line = `let ${String(constant?.name)} = `;
  const value = formula
    ?.split(/\n|; /)
    .find((text) => text.startsWith(line))
    ?.slice(line.length);
  const stated = constant && value && isFormula(claim) ? withValue(claim, value) : claim;
  if (stated.unknown || (formula !== undefined && formula !== stated.formula)) return false;
  const { instance } = caseFromJson(stored, [stated]);
  const old = witnessOf(stated, instance, { prepared: validateCase(stated.inputs, instance) });
  if (!constant?.refuted || !value) return heightOf(old) > (refutes ? Infinity : (ratio ?? 0));
  const order = parseRational(value).compare(parseRational(constant.refuted));
  return old?.fails === true && order === (constant.direction === "least" ? 1 : -1);
}

/** Where a witness goes in a folder of reports. A better one that is there already stays, and this one goes beside it. */
export function placeOfWitness(folder: string, claim: Claim, found: SharpenedClaim): string {
  const path = join(folder, witnessFile(claim.id));
  try {
    return witnessFile(existsSync(path) && isBetter(path, claim, found) ? `${claim.id}@latest` : claim.id);
  } catch (error) {
    // What is no case of this claim was not written by a search of it.
    if (error instanceof InputError) return witnessFile(claim.id);
    throw error;
  }
}
