import type { Claim } from "../claim/claim.js";
import { CLAIMS, findClaim } from "../statements/index.js";

/** Our claims, then those that the user's module exports. */
export async function loadClaims(module?: string): Promise<readonly Claim[]> {
  if (module === undefined) return CLAIMS;
  const { importClaims } = await import("./import-claims.js");
  return [...CLAIMS, ...(await importClaims(module))];
}

/** The claims that were named; with none named, the user's own if there are any, or else `fallback`. */
export function selectClaims(
  ids: readonly string[],
  known: readonly Claim[],
  fallback: readonly Claim[],
): readonly Claim[] {
  if (ids.length > 0) return [...new Set(ids)].map((id) => findClaim(id, known));
  return known.length > CLAIMS.length ? known.slice(CLAIMS.length) : fallback;
}
