import { EigenvalueDecomposition, Matrix as DenseMatrix } from "ml-matrix";
import { decimalExponent } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { axes, type Matrix } from "../arithmetic/rational/vectors.js";
import { RUNGS, type Domain } from "./domain.js";
import type { EnclosingBarrier } from "./enclosing-barrier.js";

/** log₁₀ of the largest eigenvalue of a positive definite matrix; NaN unless its entries are known well. */
function log10Largest<T>({ num }: EnclosingBarrier<T>, H: Matrix<T>): number {
  const trace = num.sum(H.map((row, j) => row[j]));
  const range = num.enclosure(trace)?.bounds(0);
  if (!range || range[0].add(range[0]).compare(range[1]) <= 0) return NaN;
  // Scaled first, so that the entries fit in doubles.
  const exponent = decimalExponent(range[0]);
  const scale = num.of(Rational.scientific(1n, exponent));
  const scaled = H.map((row, j) => row.map((_, k) => num.toNumber(num.div(H[Math.min(j, k)][Math.max(j, k)], scale))));
  if (!scaled.flat().every(Number.isFinite)) return NaN;
  const { realEigenvalues } = new EigenvalueDecomposition(new DenseMatrix(scaled), { assumeSymmetric: true });
  return exponent + Math.log10(Math.max(...realEigenvalues));
}

/**
 * log₁₀ of the condition number of ∇²F(ω), for sorting cases; it is not certified. Doubles find only the largest
 * eigenvalue of a matrix well, so the smallest comes from the inverse, which is formed at high precision.
 */
export function log10Condition(domain: Domain): number {
  for (let rung = 1; rung < RUNGS.length; rung++) {
    const barrier = domain.barrier(rung);
    const omega = barrier.center();
    const factor = barrier.hessianFactor(omega);
    const inverse = axes(barrier.n).map((axis) => factor.solve(barrier.num.vector(axis)));
    const result = log10Largest(barrier, barrier.hessian(omega)) + log10Largest(barrier, inverse);
    if (!Number.isNaN(result)) return Math.max(result, 0);
  }
  return Infinity;
}
