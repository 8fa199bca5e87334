import { Rational } from "../../arithmetic/rational.js";
import type { Vector } from "../../arithmetic/rational-vectors.js";
import { exactSlacks } from "../../barrier/polytope.js";
import { mapInputs, type Fields, type Inputs } from "../../cases/fields.js";
import { Domain } from "../../certify/domain.js";

// The exact problem that float64 is really given. A number that overflows leaves none.

function fits(x: Vector): boolean {
  return x.every((entry) => Number.isFinite(entry.toNumber()));
}

function rounded(x: Vector): Vector {
  return x.map((entry) => Rational.fromDouble(entry.toNumber()));
}

/** Undefined also if rounding moves a facet past the interior point. */
export function roundDomain({ polytope: { A, b }, interior }: Domain): Domain | undefined {
  if (!A.every(fits) || !fits(b)) return undefined;
  const polytope = { A: A.map(rounded), b: rounded(b) };
  return exactSlacks(polytope, interior).every(({ sign }) => sign > 0) ? new Domain(polytope, interior) : undefined;
}

export function roundInputs(fields: Fields, inputs: Inputs): Inputs | undefined {
  const vectors: Vector[] = [];
  mapInputs(fields, inputs, (x) => {
    vectors.push(x);
    return x;
  });
  return vectors.every(fits) ? mapInputs(fields, inputs, rounded) : undefined;
}
