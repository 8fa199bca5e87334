import { EigenvalueDecomposition, Matrix as DenseMatrix } from "ml-matrix";
import { isNarrow } from "../arithmetic/intervals/enclosure.js";
import { decimalExponent } from "../arithmetic/rational/format-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { axes, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";
import { RUNGS, type PreparedPolytope } from "./prepared-polytope.js";
import type { EnclosingBarrier } from "./enclosing-barrier.js";

/** log₁₀ of the trace of a positive definite matrix, and of its largest eigenvalue; undefined unless it is known well. */
function log10Sizes<T>(
  { num }: EnclosingBarrier<T>,
  diagonal: Vector<T>,
  matrix: () => Matrix<T>,
): { trace: number; largest(): number } | undefined {
  const trace = num.sum(diagonal);
  const known = num.enclosure(trace);
  if (!known) return undefined;
  const inDoubles = known.lo > 1e-280 && known.hi < 1e280;
  if (inDoubles ? known.hi > 1.000001 * known.lo : !isNarrow(known.bounds(0), 6)) return undefined;
  // Scaled first, so that the entries fit in doubles.
  const exponent = inDoubles ? Math.log10(known.lo) : decimalExponent(known.bounds(0)[0]);
  const scale = inDoubles ? num.near(known.lo) : num.of(Rational.scientific(1n, exponent));
  return {
    trace: exponent + Math.log10(num.toNumber(num.div(trace, scale))),
    largest() {
      const H = matrix();
      const scaled = H.map((row, j) =>
        row.map((_, k) => num.toNumber(num.div(H[Math.min(j, k)][Math.max(j, k)], scale))),
      );
      if (!scaled.every((row) => row.every(Number.isFinite))) return NaN;
      const { realEigenvalues } = new EigenvalueDecomposition(new DenseMatrix(scaled), { assumeSymmetric: true });
      return exponent + Math.log10(Math.max(...realEigenvalues));
    },
  };
}

/**
 * log₁₀ of the condition number of ∇²F(ω), for sorting cases; it is not certified. Doubles find only the largest
 * eigenvalue of a matrix well, so the smallest comes from the inverse, which is formed in intervals. Given a
 * `step`, the result need only lie between the same two multiples of it as the true value.
 */
export function log10Condition(prepared: PreparedPolytope, step?: number): number {
  for (let rung = 0; rung < RUNGS.length; rung++) {
    const barrier = prepared.barrier(rung);
    const omega = barrier.center();
    const factor = barrier.hessianFactor(omega);
    const { num } = barrier;
    const inverse = axes(barrier.n).map((axis) => factor.solve(num.vector(axis)));
    const ofInverse = log10Sizes(
      barrier,
      inverse.map((row, j) => row[j]),
      () => inverse,
    );
    const diagonal = barrier.U(omega).map((row) => barrier.weights.dot(row, row));
    const ofHessian = ofInverse && log10Sizes(barrier, diagonal, () => barrier.hessian(omega));
    if (!ofHessian) continue;
    // A largest eigenvalue lies between the trace and its n-th part.
    const most = Math.max(ofInverse.trace + ofHessian.trace, 0);
    const least = Math.max(most - 2 * Math.log10(barrier.n), 0);
    if (step && Math.floor(least / step) === Math.floor(most / step)) return most;
    const result = ofInverse.largest() + ofHessian.largest();
    if (!Number.isNaN(result)) return Math.max(result, 0);
  }
  return Infinity;
}
