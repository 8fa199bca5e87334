import { checkDefinition, type Claim as OwnClaim } from "../claim/claim.js";
import { near as nearOwn, type Fields, type PointField } from "../claim/fields.js";
import type { Claim, Locate } from "../claim/guard/claim-types.js";
import { guardClaim } from "../claim/guard/guard-claim.js";
import { CLAIMS, findClaim } from "../statements/index.js";

/** Our claims. Wherever a function takes a claim, it takes one of these ids too. */
export const claims: readonly Pick<Claim, "id" | "statement" | "expected">[] = CLAIMS.map(
  ({ id, statement, expected }) => ({ id, statement, expected }),
);

/** Checks a claim's definition, and infers the types of its inputs. */
export function defineClaim<F extends Fields>(claim: Claim<F>): Claim {
  checkDefinition(claim);
  return claim;
}

/** A point inside P, generated near an earlier point, the minimiser over an earlier subspace, or a computed point. */
export const near = nearOwn as <Earlier>(
  anchor: string | Locate<Earlier>,
  options?: { upTo?: number; eitherNorm?: boolean },
) => PointField;

export function resolveClaim(claim: Claim | string): OwnClaim {
  return typeof claim === "string" ? findClaim(claim) : guardClaim(claim);
}
