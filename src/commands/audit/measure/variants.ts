import { cholesky, type Factor } from "../../../arithmetic/arithmetic.js";
import { Float64 } from "../../../arithmetic/float64.js";
import type { Matrix, Vector } from "../../../arithmetic/rational/vectors.js";
import { Float64Barrier, gramSchmidt } from "../../../barrier/float64-barrier.js";
import type { Polytope } from "../../../barrier/polytope.js";
import type { Comparison, Quantity } from "../result.js";
import { computedValues, MOST_FLOAT_DIGITS, type MethodInputs, type MethodTruth } from "./correct-digits.js";

// Each variant differs from our own float64 path in one choice.

class CholeskyFloat64 extends Float64 {
  override factor(U: Matrix<number>): Factor<number> {
    return cholesky(this, U);
  }
}

/** Forms the Hessian and factors it by Cholesky. */
class CholeskyBarrier extends Float64Barrier {
  constructor(polytope: Polytope, start: Vector) {
    super(polytope, start, new CholeskyFloat64());
  }
}

/** Takes f from its definition. */
class DifferenceBarrier extends Float64Barrier {
  override f(x: Vector<number>): number {
    return this.F(x) - this.F(this.center());
  }
}

/** Sweeps each direction once. */
class OnePassBarrier extends Float64Barrier {
  override conjugateDirections(v: Vector<number>, basis?: Matrix<number>): Matrix<number> {
    return gramSchmidt(this, v, basis, 1);
  }
}

/** Correct digits, or null after a breakdown. */
export type Score = number | null;
type Scorer = (barrier: Float64Barrier, inputs: MethodInputs, truth: MethodTruth) => Score;

export interface Choice extends Pick<Comparison, "options" | "quantity" | "axis"> {
  readonly Alternative: new (polytope: Polytope, start: Vector) => Float64Barrier;
  readonly score: Scorer;
}

function digitsOf(quantity: Quantity): Scorer {
  return (barrier, inputs, truth) => {
    const values = computedValues(barrier, inputs);
    return values[quantity] ? truth.digits(quantity, values, MOST_FLOAT_DIGITS) : null;
  };
}

const conjugacy: Scorer = (barrier, { v, directions }, truth) => {
  const { num } = barrier;
  const basis = directions?.map((d) => num.vector(d));
  const conjugate = barrier.conjugateDirections(num.vector(v), basis);
  return conjugate.flat().every(Number.isFinite) ? truth.conjugacyDigits(conjugate, MOST_FLOAT_DIGITS) : null;
};

const FACTORIZATION = {
  options: ["QR of the scaled rows", "Cholesky of the Hessian"],
  axis: "conditioning",
  Alternative: CholeskyBarrier,
} as const;
const POTENTIAL = {
  options: ["a sum of log1p terms", "F(x) − F(ω)"],
  axis: "epsilon",
  Alternative: DifferenceBarrier,
} as const;
const PASSES = {
  options: ["Gram–Schmidt in two passes", "Gram–Schmidt in one pass"],
  axis: "conditioning",
  Alternative: OnePassBarrier,
} as const;

export const CHOICES: readonly Choice[] = [
  { ...FACTORIZATION, quantity: "the centre", score: digitsOf("center") },
  { ...FACTORIZATION, quantity: "the Newton point", score: digitsOf("newtonPoint") },
  { ...POTENTIAL, quantity: "f", score: digitsOf("f") },
  { ...PASSES, quantity: "the directions' conjugacy", score: conjugacy },
  { ...PASSES, quantity: "yⁿ", score: digitsOf("cyclePoint") },
];

/** Our score and the alternative's in each choice. `truth` is that of the case as rounded to doubles. */
export function compareVariants(polytope: Polytope, inputs: MethodInputs, truth: MethodTruth): [Score, Score][] {
  const ours = new Float64Barrier(polytope, inputs.v);
  return CHOICES.map(({ Alternative, score }) => [
    score(ours, inputs, truth),
    score(new Alternative(polytope, inputs.v), inputs, truth),
  ]);
}
