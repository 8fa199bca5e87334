import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { certify } from "../../certify/certify.js";
import { validateCase } from "../../certify/validate.js";
import type { Claim } from "../../claim/claim.js";
import { caseFromJson, caseToJson, type CaseJson } from "../../formats/cases/case-json.js";
import { decodeText } from "../../formats/decode.js";
import { isJsonObject, parseJson } from "../../formats/json/json.js";
import { InputError } from "../../input-error.js";
import { note, warn } from "../../shell/output.js";
import { doing } from "../../shell/progress.js";
import { displayName, readBytes } from "../../shell/read-input.js";
import type { StoredPolytope } from "../../shell/stored-polytope.js";
import { CLAIMS } from "../../statements/index.js";
import type { VerifyResult } from "./result.js";

export const SAVED_CASES = "counterexamples";
/** The folder of their scripts and paragraphs. */
export const STANDALONE = "standalone";

function jsonIn(path: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(readFileSync(path, "utf8"))) as Record<string, unknown>;
  } catch {
    return {};
  }
}

/** The cases in a report's folder. Each is replayed, and one that the user put or edited there is never overwritten. */
export class SavedCases {
  /** For each claim, the counterexample of the folder's last report, or else the one that still fails. */
  private readonly ours = new Map<string, CaseJson>();

  constructor(private readonly folder: string) {
    const { claims } = jsonIn(join(folder, "verify.json")) as Partial<VerifyResult>;
    for (const { id, counterexample } of Array.isArray(claims) ? (claims as VerifyResult["claims"]) : []) {
      if (counterexample) this.ours.set(id, counterexample);
    }
  }

  /** The first saved case of the claim that still fails. It must be on `own`, if that is given. */
  async replay(claim: Claim, own: StoredPolytope | null): Promise<CaseJson | undefined> {
    for (let k = 1; existsSync(this.path(claim.id, k)); k++) {
      const failing = await replayFile(this.path(claim.id, k), claim, own);
      if (!failing) continue;
      if (!this.ours.has(claim.id)) this.ours.set(claim.id, failing);
      return failing;
    }
    return undefined;
  }

  /** Where to write a counterexample, relative to the reports: the first name that is free or holds one of ours. */
  fileFor(id: string, counterexample: CaseJson): string {
    for (let k = 1; ; k++) {
      const { replay, ...stored } = jsonIn(this.path(id, k));
      const isOurs = replay && [this.ours.get(id), counterexample].some((ours) => isDeepStrictEqual(ours, stored));
      if (isOurs || !existsSync(this.path(id, k))) return fileName(id, k);
    }
  }

  private path(id: string, k: number): string {
    return join(this.folder, fileName(id, k));
  }
}

/** No id has an @ in it. */
function fileName(id: string, k: number): string {
  return `${SAVED_CASES}/${id}${k > 1 ? `@${k}` : ""}.json`;
}

async function replayFile(path: string, claim: Claim, own: StoredPolytope | null): Promise<CaseJson | undefined> {
  if (!CLAIMS.includes(claim)) doing(`Replaying ${path} on the claim "${claim.id}"`);
  try {
    const json = parseJson(decodeText(await readBytes(path), warn));
    // The claim may have been edited since. The saved inputs are then put to its new text.
    const hasFormula = isJsonObject(json) && !Object.hasOwn(claim.inputs, "formula");
    const { instance } = caseFromJson(hasFormula ? { ...json, formula: null } : json, [claim]);
    const stored = caseToJson(claim, instance);
    if (own && JSON.stringify(own.polytope) !== JSON.stringify(stored.polytope)) return undefined;
    const { verdict } = certify(claim, instance, { prepared: validateCase(claim.inputs, instance) });
    note(`Replayed ${displayName(path)}: ${verdict}.`);
    return verdict === "fails" ? stored : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(`cannot replay ${displayName(path)}: ${error.message}`);
    return undefined;
  }
}
