import { parseRational } from "../arithmetic/rational/parse-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { certify, type CertifyOptions } from "../certify/certify.js";
import { validateCase } from "../certify/validate.js";
import type { Claim } from "../claim/claim.js";
import { reviveCase, type CaseJson } from "../formats/cases/case-json.js";

/** |x₁|, |x₂| ≤ 1, as it is written in a file. */
export const SQUARE = {
  A: [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ],
  b: [-1, -1, -1, -1],
};

/** A case on it. At x the slacks are (3/2, 1/2, 1, 1), ∇F = (4/3, 0) and ∇²F = diag(40/9, 2). */
export const ON_SQUARE = { polytope: SQUARE, x: ["1/2", 0], d: [3, 4], w: [1, 2, 4, 8], t: 2, i: 2 };

/** The certificate of a case that is written as in a file. */
export function certified(stored: object, options: CertifyOptions = {}, claims?: readonly Claim[]) {
  const { claim, instance } = reviveCase(stored as CaseJson, claims);
  return certify(claim, instance, { ...options, prepared: validateCase(claim.inputs, instance) });
}

export const exactly = (text: string | number): Rational => parseRational(String(text));

export function contains([lo, hi]: readonly [Rational, Rational], x: Rational): boolean {
  return lo.compare(x) <= 0 && x.compare(hi) <= 0;
}
