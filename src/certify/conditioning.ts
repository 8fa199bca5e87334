import { EigenvalueDecomposition, Matrix as DenseMatrix } from "ml-matrix";
import { isNarrow } from "../arithmetic/intervals/enclosure.js";
import { decimalExponent } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { axes, type Matrix } from "../arithmetic/rational/vectors.js";
import { RUNGS, type Domain } from "./domain.js";
import type { EnclosingBarrier } from "./enclosing-barrier.js";

/** log₁₀ of the largest eigenvalue of a positive definite matrix; NaN unless its entries are known well. */
function log10Largest<T>({ num }: EnclosingBarrier<T>, H: Matrix<T>): number {
  const trace = num.sum(H.map((row, j) => row[j]));
  const known = num.enclosure(trace);
  if (!known) return NaN;
  const inDoubles = known.lo > 1e-280 && known.hi < 1e280;
  if (inDoubles ? known.hi > 1.000001 * known.lo : !isNarrow(known.bounds(0), 6)) return NaN;
  // Scaled first, so that the entries fit in doubles.
  const exponent = inDoubles ? Math.log10(known.lo) : decimalExponent(known.bounds(0)[0]);
  const scale = inDoubles ? num.near(known.lo) : num.of(Rational.scientific(1n, exponent));
  const scaled = H.map((row, j) => row.map((_, k) => num.toNumber(num.div(H[Math.min(j, k)][Math.max(j, k)], scale))));
  if (!scaled.flat().every(Number.isFinite)) return NaN;
  const { realEigenvalues } = new EigenvalueDecomposition(new DenseMatrix(scaled), { assumeSymmetric: true });
  return exponent + Math.log10(Math.max(...realEigenvalues));
}

/**
 * log₁₀ of the condition number of ∇²F(ω), for sorting cases; it is not certified. Doubles find only the largest
 * eigenvalue of a matrix well, so the smallest comes from the inverse, which is formed in intervals.
 */
export function log10Condition(domain: Domain): number {
  for (let rung = 0; rung < RUNGS.length; rung++) {
    const barrier = domain.barrier(rung);
    const omega = barrier.center();
    const factor = barrier.hessianFactor(omega);
    const inverse = axes(barrier.n).map((axis) => factor.solve(barrier.num.vector(axis)));
    const fromInverse = log10Largest(barrier, inverse);
    const result = Number.isNaN(fromInverse) ? NaN : fromInverse + log10Largest(barrier, barrier.hessian(omega));
    if (!Number.isNaN(result)) return Math.max(result, 0);
  }
  return Infinity;
}
