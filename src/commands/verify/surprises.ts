import type { ClaimSummary, VerifyResult } from "./result.js";

/** Whether the result covers every run: it is no shard, and was not interrupted. */
function isComplete({ shard, interrupted }: VerifyResult): boolean {
  return !shard && !interrupted;
}

/**
 * Claims whose outcome contradicts what was expected. A false claim may well hold on one polytope or in part of a
 * run, so it surprises only by surviving a whole run on generated ones.
 */
export function surprises(result: VerifyResult): ClaimSummary[] {
  const searchedWidely = isComplete(result) && !result.polytope;
  return result.claims.filter(({ expected, outcome }) =>
    outcome === "refuted" ? expected === "true" : expected === "false" && searchedWidely,
  );
}

/** Claims that are left in doubt. */
export function doubts({ claims }: VerifyResult): ClaimSummary[] {
  return claims.filter(
    ({ outcome, undecided }) => outcome === "inconclusive" || (outcome === "unrefuted" && undecided > 0),
  );
}
