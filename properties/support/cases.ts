import { Rational } from "../../src/arithmetic/rational.js";
import { parseRational } from "../../src/arithmetic/parse-rational.js";
import type { Claim } from "../../src/cases/claim.js";
import { certify, type CertifyOptions } from "../../src/certify/certify.js";
import { validateCase } from "../../src/certify/validate.js";
import { reviveCase, type CaseJson } from "../../src/formats/case-json.js";

/** The certificate of a case that is written as in a file. */
export function certified(stored: object, options: CertifyOptions = {}, claims?: readonly Claim[]) {
  const { claim, instance } = reviveCase(stored as CaseJson, claims);
  return certify(claim, instance, { ...options, domain: validateCase(claim.inputs, instance) });
}

export const exactly = (text: string | number): Rational => parseRational(String(text));

export function contains([lo, hi]: readonly [Rational, Rational], x: Rational): boolean {
  return lo.compare(x) <= 0 && x.compare(hi) <= 0;
}
