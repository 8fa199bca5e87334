import { certify, tightestPart, type CertifyOptions } from "../certify/certify.js";
import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";

/** Enough for every digit that a report shows. */
const DIGITS = 8;

/** A case with what is proved about it. */
export interface Witness {
  readonly instance: Case;
  readonly fails: boolean;
  /** A lower bound on lhs/rhs; undefined if rhs is not positive. */
  readonly ratio?: number;
  /** The part that has that ratio, and an upper bound on its ε. */
  readonly part: string;
  readonly epsilon?: number;
  /** An upper bound on the ε of every part that applies. */
  readonly largestEpsilon: number;
}

/** Certifies a valid case. Undefined if no part applies and is decided. */
export function witnessOf(claim: Claim, instance: Case, options: CertifyOptions = {}): Witness | undefined {
  const certificate = certify(claim, instance, { digits: DIGITS, ...options });
  const failing = certificate.parts.filter(({ verdict }) => verdict === "fails");
  const tightest = tightestPart(failing.length > 0 ? { ...certificate, parts: failing } : certificate);
  const part = tightest?.part ?? failing.at(0) ?? certificate.parts.find(({ verdict }) => verdict === "holds");
  return (
    part && {
      instance,
      fails: failing.length > 0,
      ratio: tightest?.ratio,
      part: part.name,
      epsilon: part.epsilon?.hi,
      largestEpsilon: Math.max(0, ...certificate.parts.map(({ epsilon }) => epsilon?.hi ?? 0)),
    }
  );
}

/** Orders witnesses: any counterexample is above all the rest. */
export function heightOf(witness: Witness | undefined): number {
  return witness ? (witness.fails ? Infinity : (witness.ratio ?? 0)) : -Infinity;
}
