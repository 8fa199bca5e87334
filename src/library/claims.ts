import { checkDefinition, withoutUnknown, type Claim as OwnClaim } from "../claim/claim.js";
import { near as nearOwn, type Fields, type PointField } from "../claim/fields.js";
import type { Claim, Locate } from "../claim/guard/claim-types.js";
import { exposedFormula, guardClaim } from "../claim/guard/guard-claim.js";
import { caseFromJson, type ClaimedCase } from "../formats/cases/case-json.js";
import { CLAIMS, findClaim } from "../statements/index.js";
import { asJson, type Case } from "./data.js";

/** Our claims. Wherever a function takes a claim, it takes one of these ids too. */
export const claims: readonly Pick<Claim, "id" | "statement" | "expected">[] = CLAIMS.map(
  ({ id, statement, expected }) => ({ id, statement, expected }),
);

/** Checks a claim's definition, and infers the types of its inputs. */
export function defineClaim<F extends Fields>(claim: Claim<F>): Claim {
  checkDefinition(claim);
  return claim;
}

/** The claim that a text such as "for x in P; then decrement(x) <= sqrt(m)" states. */
export function formula(text: string): Claim {
  return exposedFormula(text, (message) => {
    process.emitWarning(message);
  });
}

/** A point inside P, generated near an earlier point, the minimiser over an earlier subspace, or a computed point. */
export const near = nearOwn as <Earlier>(
  anchor: string | Locate<Earlier>,
  options?: { upTo?: number; eitherNorm?: boolean },
) => PointField;

export function resolveClaim(claim: Claim | string): OwnClaim {
  return typeof claim === "string" ? findClaim(claim) : withoutUnknown(guardClaim(claim));
}

/** A case with the claim that is asked for, even if it was stored for another. Its own id, or none, lets its `formula` speak. */
export function resolveCase(claim: Claim | string | undefined, instance: Case): ClaimedCase {
  const stored = { claim, ...instance };
  if (claim === undefined || (typeof claim === "string" && stored.claim === claim))
    return caseFromJson(asJson(stored) ?? null);
  const resolved = resolveClaim(claim);
  const unclaimed = Object.hasOwn(resolved.inputs, "formula") ? stored : { ...stored, formula: undefined };
  return caseFromJson(asJson({ ...unclaimed, claim: resolved.id }) ?? null, [resolved]);
}
