import { certify } from "../certify/certify.js";
import { describePart } from "../certify/describe.js";
import { validateCase } from "../certify/validate.js";
import type { Case as OwnCase } from "../claim/case.js";
import type { Claim as OwnClaim } from "../claim/claim.js";
import { fieldsOf } from "../claim/guard/value-guard.js";
import type { Claim } from "../claim/guard/claim-types.js";
import { LIMITS } from "../limits.js";
import { resolveCase } from "./claims.js";
import { wholeNumber, type Case, type Enclosure } from "./data.js";

export type Verdict = "holds" | "fails" | "not-applicable" | "undecided";

export interface CheckResult {
  readonly verdict: Verdict;
  /** Those whose hypothesis is met. A value is null if the part has none, or nothing was proved about it. */
  readonly parts: readonly {
    readonly name: string;
    readonly verdict: Verdict;
    /** Present if the part says lhs = rhs. */
    readonly equality?: true;
    /** Present if the part says lhs < rhs. */
    readonly strict?: true;
    readonly epsilon: Enclosure | null;
    readonly lhs: Enclosure | null;
    readonly rhs: Enclosure | null;
  }[];
  /** Why the verdict is undecided, if it is. */
  readonly reason?: string;
  /** How many significant digits every value has, if that is fewer than were asked for. */
  readonly digitsReached?: number;
  /** Which text was checked, if a stored case carries one and names another. */
  readonly note?: string;
}

export function checkExactCase(claim: OwnClaim, instance: OwnCase, digits?: number): CheckResult {
  const prepared = validateCase(claim.inputs, instance);
  const { verdict, parts, reason, digitsReached } = certify(claim, instance, { digits, prepared });
  return {
    verdict,
    parts: parts.map((part) => describePart(part, digits)),
    ...(reason !== undefined && { reason }),
    ...(digitsReached !== undefined && { digitsReached }),
  };
}

/** The proved verdict on a stored case, which names its claim or carries its formula. */
export function checkCase(stored: Case): CheckResult;
/** The proved verdict on one case. `digits` narrows each enclosure to that many significant digits. */
export function checkCase(claim: Claim | string, instance: Case, options?: { readonly digits?: number }): CheckResult;
export function checkCase(
  first: Claim | string | Case,
  instance?: Case,
  options: { readonly digits?: number } = {},
): CheckResult {
  fieldsOf(options, "options", ["digits"]);
  const digits = options.digits === undefined ? undefined : wholeNumber(options.digits, "digits", 1, LIMITS.precision);
  const isStored = instance === undefined && Object.hasOwn(Object(first) as object, "polytope");
  const read = isStored
    ? resolveCase(undefined, first as Case)
    : resolveCase(first as Claim | string, instance as Case);
  return { ...checkExactCase(read.claim, read.instance, digits), ...(read.note && { note: read.note }) };
}
