import { integerProduct } from "../../arithmetic/dense/integer-product.js";
import { entriesOf, type IntegerRow } from "../../arithmetic/dense/integer-rows.js";
import { WideMatrix } from "../../arithmetic/dense/wide-matrix.js";
import {
  combination,
  scaledInteger,
  shifted,
  transposed,
  withoutCommonFactor,
} from "../../arithmetic/rational/integer-vectors.js";
import { absolute } from "../../arithmetic/rational/integers.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";

/** Binary places kept of the weights that make new directions from old. */
const PLACES = 52;

/**
 * An exact basis in which a thin or skewed polytope looks round. Conjugate axes as weights keep direction k to the
 * first k + 1 axes, so that Gram–Schmidt makes the same conjugate directions of the frame as of the axes.
 */
export class Frame {
  /** Entry (i, k) is aᵢᵀdₖ, for k < n. The axes share the polytope's own rows, so more entries may follow. */
  readonly rows: readonly IntegerRow[];
  /** The same in floating point. */
  readonly rounded: WideMatrix;

  /** No directions stand for the axes. */
  private constructor(
    private readonly original: readonly IntegerRow[],
    readonly n: number,
    private readonly directions?: Matrix<bigint>,
  ) {
    this.rows = directions ? integerProduct(original.map(entriesOf), transposed(directions, n), n) : original;
    this.rounded = new WideMatrix(this.rows, n);
  }

  /** The axes, for the first n entries of these rows. */
  static axes(rows: readonly IntegerRow[], n: number): Frame {
    return new Frame(rows, n);
  }

  /** Σ weightsₖ · directionₖ, over as many directions as there are weights. */
  combine(weights: Vector<bigint>): bigint[] {
    if (!this.directions) return Array.from({ length: this.n }, (_, k) => weights.at(k) ?? 0n);
    return combination(weights, this.directions.slice(0, weights.length), this.n);
  }

  /** A homogeneous point with Σ zₖ · 2^(shifts[k] − bits) · directionₖ added to its numerators. */
  moved(point: Vector<bigint>, z: Vector<bigint>, shifts: readonly number[], bits: number): bigint[] {
    const lift = Math.max(bits - Math.min(...shifts), 0);
    const step = this.combine(z.map((entry, k) => shifted(entry, shifts[k] + lift - bits)));
    return point.map((entry, j) => shifted(entry, lift) + (step.at(j) ?? 0n));
  }

  /** The largest that each coordinate of such a sum can be, when weight k is at most limits[k] in size. */
  reach(limits: Vector<bigint>): Vector<bigint> {
    const sizes = this.directions?.map((d) => d.map(absolute));
    return sizes ? combination(limits, sizes, this.n) : limits;
  }

  /** The frame whose direction k is about Σⱼ weights[k][j] · 2^shifts[j] · directionⱼ. Missing weights are 0. */
  recombined(weights: Matrix<number>, shifts: readonly number[]): Frame {
    const least = Math.min(...shifts);
    const whole = weights.map((row) =>
      row.map((weight, j) => (weight === 0 ? 0n : shifted(scaledInteger(weight, PLACES), shifts[j] - least))),
    );
    const directions = this.directions
      ? integerProduct(whole, this.directions, this.n)
      : whole.map((row) => this.combine(row));
    return new Frame(this.original, this.n, directions.map(withoutCommonFactor));
  }
}
