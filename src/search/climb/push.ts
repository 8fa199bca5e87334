import { certify } from "../../certify/certify.js";
import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import type { Case } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import type { Range } from "../../claim/range.js";
import { witnessOf, type Witness } from "../witness.js";
import { exactNumberAt } from "./ranged.js";

// For one case, the value of an unknown at which it stops failing is a root in one variable.

/** A number input that is pushed as far as the claim still fails. Its _level_ is its coordinate times `direction`. */
export interface Pushed {
  readonly name: string;
  readonly range: Range;
  readonly direction: number;
}

/** About 10¹⁰⁰, or as close to an end of the range. */
const GREATEST_LEVEL = 230;
/** A case that fails only this far below where float64 put it is given up. */
const GREATEST_FALL = 20;
const [TOLERANCE, DIGITS] = [2e-7, 12];

/** Whether a pushed witness stopped only because no level is greater. */
export function isAtGreatestLevel({ ratio = 0 }: Witness): boolean {
  return ratio >= Math.exp(GREATEST_LEVEL);
}

/** The case with its pushed number at that level. */
export function atLevel({ name, range, direction }: Pushed, { polytope, inputs }: Case, level: number): Case {
  return { polytope, inputs: { ...inputs, [name]: exactNumberAt(range, direction * level, DIGITS) } };
}

/**
 * The case at the greatest level, near `start`, at which it is proved to fail. It stands for a best case and not for a
 * counterexample, so that the search goes on: its `ratio` is e^level.
 */
export function pushedWitness(
  claim: Claim,
  pushed: Pushed,
  instance: Case,
  start: number,
  options: { readonly prepared?: PreparedPolytope; readonly hurried?: boolean },
): Witness | undefined {
  const fails = (level: number): boolean =>
    certify(claim, atLevel(pushed, instance, level), { ...options, stopAtTies: true }).verdict === "fails";
  let [low, high] = [start, start];
  let step = 4 * TOLERANCE;
  if (fails(start)) {
    for (; low < GREATEST_LEVEL && fails((high = Math.min(start + step, GREATEST_LEVEL))); step *= 8) low = high;
  } else {
    for (; step < GREATEST_FALL && !fails((low = start - step)); step *= 8) high = low;
    if (low === high) return undefined;
  }
  // Far from the start, the climb did not aim at this value, and its last digits say nothing.
  while (high - low > Math.max(TOLERANCE, 1e-4 * Math.abs(low - start))) {
    const middle = (low + high) / 2;
    [low, high] = fails(middle) ? [middle, high] : [low, middle];
  }
  const witness = witnessOf(claim, atLevel(pushed, instance, low), { ...options, digits: undefined });
  return witness && { ...witness, fails: false, ratio: Math.exp(low) };
}
