import { DenseCholesky } from "../../arithmetic/dense/dense-cholesky.js";
import type { DenseMatrix } from "../../arithmetic/dense/dense-matrix.js";
import { asFactor } from "../../arithmetic/dense/doubles.js";
import { rowCombination } from "../../arithmetic/dense/integer-rows.js";
import { ROUNDOFF } from "../../arithmetic/intervals/enclosure.js";
import { scaledDouble, shifted } from "../../arithmetic/rational/integer-vectors.js";
import { bitLength } from "../../arithmetic/rational/integers.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Frame } from "./frame.js";

/** A Hessian of about unit diagonal counts as well conditioned when no eigenvalue is below this. */
const LEAST_EIGENVALUE = 1e-6;

/** Halves or doubles each column to a length from 1/2 to 1, and records that in `shifts`. */
function normalize({ m, n, entries }: DenseMatrix, shifts: number[]): void {
  const squares = new Float64Array(n);
  for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) squares[j] += entries[i * n + j] * entries[i * n + j];
  const factors = squares.map((square, j) => {
    let factor = 4;
    for (shifts[j] += 2; square * factor * factor > 1; shifts[j]--) factor /= 2;
    return factor;
  });
  for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) entries[i * n + j] *= factors[j];
}

/** The Hessian H = UUᵀ at some positive slacks, in a frame and in doubles, with proved bounds on the true H. */
export class FloatHessian {
  /**
   * Uᵀ: entry (i, k) is within 40 roundoffs of aᵢᵀdₖ · 2^shifts[k] / slackᵢ. A column that is not 0 has a length
   * from 1/2 to 1, which makes every underflow negligible.
   */
  readonly dense: DenseMatrix;
  readonly shifts: readonly number[];
  /** A proved lower bound on the eigenvalues of H, or 0 if H is badly conditioned. */
  readonly floor: number;
  private readonly lower: DenseMatrix;
  /**
   * Bounds ‖LLᵀ − (H + cI)‖₂ for the Cholesky factor L computed with a small shift c. Forming H, shifting and factoring
   * err by at most m + 80, 1 and n + 1 roundoffs of matrices whose norm is below the trace, in whatever order the sums
   * are taken (Higham, Accuracy and Stability of Numerical Algorithms, §3.5 and Theorem 10.3). The factor 2 pays for
   * the terms of higher order.
   */
  private readonly error: number;
  private softened?: DenseCholesky;

  /** A `leastEigenvalue` of 0 asks only for a condition at which the bounds hold, and not for accurate steps. */
  constructor(
    readonly frame: Frame,
    private readonly slacks: Vector<bigint>,
    private readonly leastEigenvalue = LEAST_EIGENVALUE,
  ) {
    const quotients = frame.rounded.quotients(slacks);
    const [matrix, shifts] = [quotients.matrix, [...quotients.shifts]];
    normalize(matrix, shifts);
    [this.dense, this.shifts, this.lower] = [matrix, shifts, matrix.gram()];
    const trace = shifts.reduce((sum, _, j) => sum + this.lower.row(j)[j], 0);
    this.error = 2 * (matrix.m + matrix.n + 82) * ROUNDOFF * trace;
    const shift = Math.max(leastEigenvalue, 4 * this.error);
    // H − shift·I is within `error` of LLᵀ, which has no negative eigenvalue.
    this.floor = DenseCholesky.of(this.lower, -shift) ? shift / 2 : 0;
  }

  /** For a well-conditioned H, a factor with LLᵀ ⪯ H that is all but equal to it. */
  get factor(): DenseCholesky {
    return (this.softened ??= this.shiftedFactor(-this.error));
  }

  /** H⁻¹g, with a second solve that undoes the factor's shift to first order. It proves nothing. */
  solve(g: Vector<number>): number[] {
    const x = this.factor.solve(g);
    return Array.from(this.factor.solve(x), (entry, k) => x[k] - this.error * entry);
  }

  /** Uw, in the units of w. Rounding the quotients costs each entry less than Σ|Uₖᵢ| ≤ 2m units, and the shift one more. */
  times(w: Vector<bigint>): Vector<bigint> {
    const { frame, shifts, slacks } = this;
    const top = bitLength(slacks.reduce((most, slack) => (slack > most ? slack : most)));
    const weights = slacks.map((slack, i) => shifted(w[i], top) / slack);
    return rowCombination(weights, frame.rows, frame.n).map((sum, k) => shifted(sum, shifts[k] - top));
  }

  /** A proved upper bound on √(gᵀH⁻¹g), given what `times` made of g = Uw in units of 2⁻ᵇⁱᵗˢ. */
  dualNormBound(rounded: Vector<bigint>, bits: number): Rational {
    const missing = BigInt(rounded.length * (2 * this.slacks.length + 1));
    const scale = Math.max(...[missing, ...rounded].map(bitLength));
    const noise = scaledDouble(missing, -scale);
    // As LLᵀ ⪯ H, ‖L⁻¹g‖ bounds the norm. The computed y has Ly = g + e with ‖e‖ ≤ error·‖y‖ + noise, as
    // substitution is backward stable; and e adds at most ‖e‖/√floor.
    const length = this.factor.dualNorm(rounded.map((entry) => scaledDouble(entry, -scale)));
    // The factors 4 and 2 pay for the rounding of g, of the length and of this line.
    const bound = length + (4 * this.error * length + 2 * noise) / Math.sqrt(this.floor);
    return Rational.fromDouble(bound).mul(Rational.dyadic(shifted(1n, scale), BigInt(bits)));
  }

  /** The Hessian in a better frame. */
  improved(): FloatHessian {
    // A slightly stiffened H has a factor, however near singular H is. Even the rough conjugate axes that it gives are
    // much closer to orthogonal than the directions they replace.
    const axes = asFactor(this.shiftedFactor(2 * this.error), this.frame.n).conjugateAxes();
    return new FloatHessian(this.frame.recombined(axes, this.shifts), this.slacks, this.leastEigenvalue);
  }

  private shiftedFactor(shift: number): DenseCholesky {
    const factor = DenseCholesky.of(this.lower, shift);
    if (!factor) throw new Error("a positive definite matrix has no Cholesky factor");
    return factor;
  }
}

/** The Hessian in the given frame if that is good enough, or else in a better one. A must have full column rank. */
export function wellConditioned(given: Frame | FloatHessian, slacks: Vector<bigint>): FloatHessian {
  let hessian = given instanceof FloatHessian ? given : new FloatHessian(given, slacks);
  while (hessian.floor === 0) hessian = hessian.improved();
  return hessian;
}
