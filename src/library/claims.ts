import type { Claim as OwnClaim } from "../cases/claim.js";
import { checkDefinition } from "../cases/define-claim.js";
import type { Fields } from "../cases/fields.js";
import { CLAIMS, findClaim } from "../claims/index.js";
import type { Claim } from "./claim-types.js";
import { guardClaim } from "./guard-claim.js";

/** Our claims. Wherever a function takes a claim, it takes one of these ids too. */
export const claims: readonly Pick<Claim, "id" | "statement" | "expected">[] = CLAIMS.map(
  ({ id, statement, expected }) => ({ id, statement, expected }),
);

/** Checks a claim's definition, and infers the types of its inputs. */
export function defineClaim<F extends Fields>(claim: Claim<F>): Claim {
  checkDefinition(claim);
  return claim;
}

export function resolveClaim(claim: Claim | string): OwnClaim {
  return typeof claim === "string" ? findClaim(claim) : guardClaim(claim);
}
