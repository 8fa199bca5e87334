import { TriangularFactor, type Factor } from "../../arithmetic/arithmetic.js";
import { doubles } from "../../arithmetic/dense/doubles.js";
import { ROUNDOFF } from "../../arithmetic/intervals/enclosure.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";

/** A Hessian of about unit diagonal counts as well conditioned when no eigenvalue is below this. */
const LEAST_EIGENVALUE = 1e-6;

/**
 * H = UUᵀ in doubles, with proved bounds on the true H. Each entry of U may be off by five roundoffs, and each row
 * of U must have a length of at least 1/2, which makes every underflow negligible.
 */
export class FloatHessian {
  /**
   * Bounds ‖LLᵀ − (H + cI)‖₂ for the Cholesky factor L computed with a small shift c. Forming H, shifting and factoring
   * err by at most m + 10, 1 and n + 1 roundoffs of matrices whose norm is below the trace (Higham, Accuracy and
   * Stability of Numerical Algorithms, §3.5 and Theorem 10.3). The factor 2 pays for the terms of higher order.
   */
  private readonly error: number;
  private readonly lower: Matrix<number>;

  constructor(U: Matrix<number>) {
    this.lower = U.map((row, j) => U.slice(0, j + 1).map((other) => doubles.dot(row, other)));
    const trace = doubles.sum(this.lower.map((row, j) => row[j]));
    this.error = 2 * (U[0].length + U.length + 12) * ROUNDOFF * trace;
  }

  /** A proved lower bound on the eigenvalues of H, or undefined if H is badly conditioned. */
  floor(): number | undefined {
    const shift = Math.max(LEAST_EIGENVALUE, 4 * this.error);
    // H − shift·I is within `error` of LLᵀ, which has no negative eigenvalue.
    return this.factor(-shift) && shift / 2;
  }

  /** An upper bound on √(gᵀH⁻¹g) for a g within two roundoffs of each entry of `near`, plus a vector of length `noise`. */
  dualNormBound(near: Vector<number>, noise: number, floor: number): number {
    // With this shift LLᵀ ⪯ H, so ‖L⁻¹g‖ bounds the norm. The computed y has Ly = g + e with
    // ‖e‖ ≤ error·‖y‖ + noise, as substitution is backward stable; and e adds at most ‖e‖/√floor.
    const length = this.factor(-this.error)?.dualNorm(near) ?? Infinity;
    // The factors 4 and 2 pay for the rounding of the length and of this line.
    return length + (4 * this.error * length + 2 * noise) / Math.sqrt(floor);
  }

  /** The factor of a slightly stiffened H, which exists however near singular H is. It proves nothing. */
  roughFactor(): Factor<number> {
    const factor = this.factor(2 * this.error);
    if (!factor) throw new Error("a positive definite matrix has no Cholesky factor");
    return factor;
  }

  /** The Cholesky factor of H + shift·I, if doubles find one. */
  private factor(shift: number): Factor<number> | undefined {
    const below: number[][] = [];
    const diagonal: number[] = [];
    for (const [j, entries] of this.lower.entries()) {
      const row: number[] = [];
      for (let k = 0; k < j; k++) row.push((entries[k] - doubles.dot(row, below[k])) / diagonal[k]);
      const pivot = entries[j] + shift - doubles.dot(row, row);
      if (!(pivot > 0)) return undefined;
      below.push(row);
      diagonal.push(Math.sqrt(pivot));
    }
    return new TriangularFactor(doubles, below, diagonal);
  }
}
