import { Rational } from "../../src/arithmetic/rational/rational.js";
import { polytopeOf } from "../../src/barrier/polytope.js";
import { certify } from "../../src/certify/certify.js";
import type { Case } from "../../src/claim/case.js";
import type { Claim } from "../../src/claim/claim.js";
import { evaluateInFloat64 } from "../../src/claim/unproved.js";

export const MOST_PLACES = 4;
const ENTRIES = [0, 1, -1, 2, -2];
const DIRECTIONS = ENTRIES.flatMap((x) => ENTRIES.flatMap((y) => ENTRIES.map((z) => [x, y, z]))).slice(1);
const LARGEST_ENTRY = 30;

/** The simplex x₁, q·x₂, r·x₃ ≥ −1, x₁ + q·x₂ + r·x₃ ≤ 1, whose centre is 0, with v = u / 10^places. */
function simplexCase(q: number, r: number, u: readonly number[], places: number): Case {
  const rows = [[1, 0, 0], [0, q, 0], [0, 0, r], [-1, -q, -r]]; // prettier-ignore
  return {
    polytope: polytopeOf({
      A: rows.map((row) => row.map((entry) => Rational.of(entry))),
      b: rows.map(() => Rational.of(-1)),
    }),
    inputs: { v: u.map((entry) => Rational.scientific(BigInt(entry), -places)) },
  };
}

/** The first certified failure in the order of r, q and the places of v. Doubles choose what is worth certifying. */
export function smallestFailure(claim: Claim): { q: number; r: number; instance: Case } {
  const fails = (instance: Case): boolean =>
    evaluateInFloat64(claim, instance).verdict === "fails" && certify(claim, instance).verdict === "fails";
  for (let r = 1; r <= LARGEST_ENTRY; r++) {
    for (let q = 1; q <= r; q++) {
      for (let places = 2; places <= MOST_PLACES; places++) {
        const instance = DIRECTIONS.map((u) => simplexCase(q, r, u, places)).find(fails);
        if (instance) return { q, r, instance };
      }
    }
  }
  throw new Error(`no small simplex refutes ${claim.id}`);
}
