import { withoutUnknown, type Claim } from "../claim/claim.js";
import { formulas } from "../claim/formula/formula.js";
import { InputError, within } from "../input-error.js";
import { CLAIMS, findClaim } from "../statements/index.js";
import { printable, quote } from "../text.js";
import type { ClaimSources } from "./flags.js";
import { warnOnce } from "./output.js";

function typedClaims(text: string): Claim[] {
  if (/^[\w./\\-]+$/.test(text)) {
    const advice = "name a claim without the flag, and a file with --claims";
    throw new InputError(`--claim takes a formula, but ${quote(text)} is one word; ${advice}`);
  }
  return within("--claim", () => formulas(text, undefined, warnOnce("--claim")));
}

/** Our claims, then the user's. */
export async function loadClaims(sources: ClaimSources = {}): Promise<readonly Claim[]> {
  const { claims: paths = [], claim: texts = [] } = sources;
  if (paths.length + texts.length === 0) return CLAIMS;
  // Ids name files, and some file systems ignore case.
  const known = new Map(CLAIMS.map((claim) => [claim.id.toLowerCase(), claim]));
  function add(place: string, claims: readonly Claim[]): void {
    for (const claim of claims) {
      const earlier = known.get(claim.id.toLowerCase());
      if (!earlier) known.set(claim.id.toLowerCase(), claim);
      else if (CLAIMS.includes(earlier) || !claim.formula || claim.formula !== earlier.formula) {
        const whose = CLAIMS.includes(earlier) ? ", one of the built-in ones" : "";
        throw new InputError(`${place}: claim "${claim.id}": another claim already has that id${whose}`);
      }
    }
  }
  for (const path of new Set(paths))
    add(printable(path), await (await import("./import-claims.js")).importClaims(path));
  for (const text of texts) add("--claim", typedClaims(text));
  return [...known.values()];
}

/** The claims that were named; with none named, the user's own if there are any, or else `fallback`. */
export function namedClaims(
  ids: readonly string[],
  known: readonly Claim[],
  fallback: readonly Claim[],
): readonly Claim[] {
  if (ids.length > 0) return [...new Set(ids)].map((id) => findClaim(id, known));
  return known.length > CLAIMS.length ? known.slice(CLAIMS.length) : fallback;
}

/** The same, for a command that gives verdicts. */
export function selectClaims(
  ids: readonly string[],
  known: readonly Claim[],
  fallback: readonly Claim[],
): readonly Claim[] {
  return namedClaims(ids, known, fallback).map(withoutUnknown);
}
