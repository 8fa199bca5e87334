import { Rational } from "../../../arithmetic/rational/rational.js";
import type { Vector } from "../../../arithmetic/rational/vectors.js";
import { exactSlacks } from "../../../barrier/polytope.js";
import { PreparedPolytope } from "../../../certify/prepared-polytope.js";
import { mapInputs, numbersIn, type Fields, type Inputs } from "../../../claim/fields.js";
import { roundWithin, withEnoughPrecision } from "../../../generators/rounding.js";

// The exact problem that float64 is really given. A number that overflows leaves none.

/** How close to ω, in its norm, a short point must be to stand for it. */
const NEAR_CENTER = 0.01;

function fits(x: Vector): boolean {
  return x.every((entry) => Number.isFinite(entry.toNumber()));
}

function rounded(x: Vector): Vector {
  return x.map((entry) => Rational.fromDouble(entry.toNumber()));
}

/** Undefined also if rounding moves a facet past ω, which leaves ω no correct digit. */
export function roundPolytope(prepared: PreparedPolytope): PreparedPolytope | undefined {
  const { A, b } = prepared.polytope;
  const interior = withEnoughPrecision(prepared, (barrier) =>
    roundWithin(barrier, barrier.center(), barrier.center(), NEAR_CENTER),
  );
  if (!interior || !A.every(fits) || !fits(b)) return undefined;
  const polytope = { A: A.map(rounded), b: rounded(b) };
  return exactSlacks(polytope, interior).every(({ sign }) => sign > 0)
    ? new PreparedPolytope(polytope, interior)
    : undefined;
}

export function roundInputs(fields: Fields, inputs: Inputs): Inputs | undefined {
  return fits(numbersIn(fields, inputs)) ? mapInputs(fields, inputs, rounded) : undefined;
}
