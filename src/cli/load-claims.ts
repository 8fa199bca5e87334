import { pathToFileURL } from "node:url";
import type { Claim } from "../cases/claim.js";
import { defineClaim } from "../cases/define-claim.js";
import { CLAIMS, findClaim } from "../claims/index.js";

/** Our claims, then those that the user's module exports. */
export async function loadClaims(module?: string): Promise<readonly Claim[]> {
  if (module === undefined) return CLAIMS;
  const exported = Object.values((await import(pathToFileURL(module).href)) as object).flat() as Claim[];
  return [...CLAIMS, ...exported.map(defineClaim)];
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
