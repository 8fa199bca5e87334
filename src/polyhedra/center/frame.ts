import {
  combination,
  magnitude,
  scaledInteger,
  shifted,
  transposed,
  withoutCommonFactor,
} from "../../arithmetic/rational/integer-vectors.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";

/** Binary places kept of the weights that make new directions from old. */
const PLACES = 52;

/**
 * An exact basis in which a thin or skewed polytope looks round. Direction k uses only the first k + 1 axes, so
 * Gram–Schmidt makes the same conjugate directions of the frame as of the axes.
 */
export class Frame {
  /** For each direction d, Ad. */
  readonly changes: Matrix<bigint>;
  /** About log₂ of each change. */
  readonly sizes: readonly Float64Array[];

  private constructor(
    private readonly columns: Matrix<bigint>,
    readonly directions: Matrix<bigint>,
  ) {
    this.changes = directions.map((d) => combination(d, columns, columns[0].length));
    this.sizes = this.changes.map((change) => Float64Array.from(change.map(magnitude)));
  }

  /** The axes, for the first n entries of these rows. */
  static axes(rows: Matrix<bigint>, n: number): Frame {
    const zero = new Array<bigint>(n).fill(0n);
    return new Frame(
      transposed(rows, n),
      zero.map((_, k) => zero.with(k, 1n)),
    );
  }

  /** Σ weightsₖ · directionₖ. */
  combine(weights: Vector<bigint>): bigint[] {
    return combination(weights, this.directions.slice(0, weights.length), this.directions.length);
  }

  /** The frame whose direction k is about Σⱼ weights[k][j] · 2^shifts[j] · directionⱼ, over j ≤ k. */
  recombined(weights: Matrix<number>, shifts: readonly number[]): Frame {
    const least = Math.min(...shifts);
    const whole = weights.map((row) =>
      row.map((weight, j) => shifted(scaledInteger(weight, PLACES), shifts[j] - least)),
    );
    return new Frame(
      this.columns,
      whole.map((row) => withoutCommonFactor(this.combine(row))),
    );
  }
}
