import type { SearchSettings } from "../../search/runs.js";
import { isSurprise, type ClaimSummary } from "../../search/summary.js";

export interface VerifySettings extends SearchSettings {
  /** The user's polytope, if the run kept to one. */
  readonly polytope: { readonly name: string; readonly sha256: string } | null;
}

export interface VerifyResult extends VerifySettings {
  readonly formatVersion: 1;
  /** Runs that this result covers: fewer than `runs` for a shard, or after an interruption. */
  readonly completedRuns: number;
  /** The releases that made those runs, oldest first. */
  readonly releases: readonly string[];
  readonly shard: { readonly index: number; readonly count: number } | null;
  readonly interrupted: boolean;
  /** `proof` names the Coq theorem that proves the claim, if one does. */
  readonly claims: readonly (ClaimSummary & { readonly proof: string | null })[];
}

/** Claims whose outcome contradicts what was expected. */
export function surprises({ claims, shard, interrupted, polytope }: VerifyResult): ClaimSummary[] {
  return claims.filter((claim) => isSurprise(claim, !shard && !interrupted && !polytope));
}
