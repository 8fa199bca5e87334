import type { Claim } from "../claim/claim.js";
import { CLAIMS, findClaim } from "../statements/index.js";
import type { ClaimSources } from "./claim-flags.js";

/** Our claims, then the user's. */
export async function loadClaims(sources: ClaimSources | string = {}): Promise<readonly Claim[]> {
  const { claims: paths = [] } = typeof sources === "string" ? { claims: [sources] } : sources;
  if (paths.length === 0) return CLAIMS;
  const { importClaims } = await import("./import-claims.js");
  const known = [...CLAIMS];
  for (const path of new Set(paths)) known.push(...(await importClaims(path, known)));
  return known;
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
