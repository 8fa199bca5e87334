import type { Decimal } from "decimal.js";
import { decimals } from "../arithmetic/decimal.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import { ApproximateBarrier } from "../barrier/approximate-barrier.js";
import type { Barrier } from "../barrier/barrier.js";
import { Float64Barrier } from "../barrier/float64-barrier.js";
import type { Polytope } from "../barrier/polytope.js";
import { evaluable, startOf, storedForm, type Case } from "./case.js";
import type { Claim } from "./claim.js";
import { evaluateBare, type Evaluation } from "./evaluate.js";

/** The bare comparison in float64. It depends on nothing but the case as a file holds it, so `check` reproduces it bit for bit. */
export function evaluateInFloat64(claim: Claim, given: Case): Evaluation<number> {
  const instance = evaluable(claim, storedForm(claim.inputs, given));
  return evaluateBare(claim, new Float64Barrier(instance.polytope, startOf(claim.inputs, instance)), instance.inputs);
}

export function decimalBarrier(polytope: Polytope, start: Vector, digits: number): Barrier<Decimal> {
  return new ApproximateBarrier(decimals(digits), polytope, () => start);
}

/** The bare comparison in decimal.js at that many digits. */
export function evaluateInDecimal(claim: Claim, given: Case, digits: number): Evaluation<Decimal> {
  const instance = evaluable(claim, given);
  return evaluateBare(
    claim,
    decimalBarrier(instance.polytope, startOf(claim.inputs, instance), digits),
    instance.inputs,
  );
}
