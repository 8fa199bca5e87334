import { certify } from "../certify/certify.js";
import { describePart } from "../certify/describe.js";
import { validateCase } from "../certify/validate.js";
import type { Case as OwnCase } from "../claim/case.js";
import type { Claim as OwnClaim } from "../claim/claim.js";
import { fieldsOf } from "../claim/guard/border.js";
import type { Claim } from "../claim/guard/claim-types.js";
import { caseFromJson } from "../formats/cases/case-json.js";
import { LIMITS } from "../limits.js";
import { resolveClaim } from "./claims.js";
import { asJson, wholeNumber, type Case, type Enclosure } from "./data.js";

export type Verdict = "holds" | "fails" | "not-applicable" | "undecided";

export interface CheckResult {
  readonly verdict: Verdict;
  /** Those whose hypothesis is met. A value is null if the part has none, or nothing was proved about it. */
  readonly parts: readonly {
    readonly name: string;
    readonly verdict: Verdict;
    readonly epsilon: Enclosure | null;
    readonly lhs: Enclosure | null;
    readonly rhs: Enclosure | null;
  }[];
}

export function checkExactCase(claim: OwnClaim, instance: OwnCase, digits?: number): CheckResult {
  const { verdict, parts } = certify(claim, instance, { digits, domain: validateCase(claim.inputs, instance) });
  return { verdict, parts: parts.map((part) => describePart(part, digits)) };
}

/** The proved verdict on one case. `digits` narrows each enclosure to that many significant digits. */
export function checkCase(
  claim: Claim | string,
  instance: Case,
  options: { readonly digits?: number } = {},
): CheckResult {
  fieldsOf(options, "options", ["digits"]);
  const digits = options.digits === undefined ? undefined : wholeNumber(options.digits, "digits", 1, LIMITS.precision);
  const resolved = resolveClaim(claim);
  const read = caseFromJson(asJson({ ...instance, claim: resolved.id }) ?? null, [resolved]);
  return checkExactCase(resolved, read.instance, digits);
}
