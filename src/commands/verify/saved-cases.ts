import { existsSync } from "node:fs";
import { join } from "node:path";
import { certify } from "../../certify/certify.js";
import { validateCase } from "../../certify/validate.js";
import type { Claim } from "../../claim/claim.js";
import { caseFromJson, caseToJson, type CaseJson } from "../../formats/cases/case-json.js";
import { decodeText } from "../../formats/decode.js";
import { parseJson } from "../../formats/json/json.js";
import { InputError } from "../../input-error.js";
import { note, warn } from "../../shell/output.js";
import { displayName, readBytes } from "../../shell/read-input.js";
import type { StoredDomain } from "./state.js";

/** Where a claim's counterexample is kept, relative to the reports. */
export function counterexampleFile(id: string): string {
  return `counterexamples/${id}.json`;
}

/** The counterexample that an earlier run left in the folder, if it still fails. It must be on `own`, if that is given. */
export async function replaySaved(
  claim: Claim,
  folder: string,
  own: StoredDomain | null,
): Promise<CaseJson | undefined> {
  const path = join(folder, counterexampleFile(claim.id));
  if (!existsSync(path)) return undefined;
  try {
    const { instance } = caseFromJson(parseJson(decodeText(await readBytes(path), warn)), [claim]);
    const stored = caseToJson(claim, instance);
    if (own && JSON.stringify(own.polytope) !== JSON.stringify(stored.polytope)) return undefined;
    const { verdict } = certify(claim, instance, { domain: validateCase(claim.inputs, instance) });
    note(`Replayed ${displayName(path)}: ${verdict}.`);
    return verdict === "fails" ? stored : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`cannot replay ${displayName(path)}: ${error.message}`);
    return undefined;
  }
}
