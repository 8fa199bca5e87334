import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { candidates, NO_PROGRESS } from "../generators/shrink/candidates.js";
import { witnessOf } from "./witness.js";

/** What a smaller counterexample must still keep to. */
export interface ShrinkLimits {
  readonly dim: number | null;
  readonly rows: number;
  readonly epsilon: number;
  /** How much may be spent on certificates, each of which costs nm + `OVERHEAD`. */
  readonly work: number;
}

const OVERHEAD = 10;

/**
 * Shrinks a counterexample within the user's limits. It stops sooner than `shrinkCounterexample`, so that a timed run
 * ends near its time: a bound that fails narrowly needs hundreds of rows, with thousands of numbers to simplify.
 */
export function shrinkWithin(claim: Claim, counterexample: Case, { dim, rows, epsilon, work }: ShrinkLimits): Case {
  let [smallest, left] = [counterexample, work];
  let smaller = candidates(claim.inputs, smallest, NO_PROGRESS);
  for (let next = smaller.next(); !next.done && left > 0; next = smaller.next()) {
    const { instance, progress } = next.value;
    const { A } = instance.polytope;
    if (A.length > rows || (dim !== null && A[0].length !== dim)) continue;
    left -= A.length * A[0].length + OVERHEAD;
    const witness = witnessOf(claim, instance, { hurried: true, digits: undefined });
    if (!witness?.fails || witness.largestEpsilon > epsilon) continue;
    smallest = instance;
    smaller = candidates(claim.inputs, smallest, progress);
  }
  return smallest;
}
