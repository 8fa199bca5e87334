import type { Factor } from "../../arithmetic/arithmetic.js";
import { DenseCholesky } from "../../arithmetic/dense/dense-cholesky.js";
import { DenseMatrix } from "../../arithmetic/dense/dense-matrix.js";
import { asFactor, doubles, plain } from "../../arithmetic/dense/doubles.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Frame } from "../../polyhedra/center/frame.js";
import { FloatHessian, wellConditioned } from "../../polyhedra/center/well-conditioned.js";
import { SparseRow, spanningRows } from "../../polyhedra/diagnosis/float-basis.js";

/** Smaller entries are dropped. Most are the rounding of the frame's directions, and none can sway a step. */
const NEGLIGIBLE = 1e-10;
/** New edges are found from more of the entries, so that their own rounding is well below that. */
const NEGLIGIBLE_FOR_EDGES = 1e-14;
/** A bound with an entry this large keeps the Hessian's condition below about 1e7. */
const FIRM = 3e-4;
/** Below this many other rows for each variable, it pays to factor a matrix of their size in place of the Hessian. */
const FEW_ROWS = 0.8;

/**
 * The rows in doubles, as 1 + Az ≥ 0 around a point with the given slacks, where z moves the point's numerators by
 * Σ zₖ · 2^shifts[k] · directionₖ. Each column's largest entry is near 1. They guide the path, and prove nothing.
 */
export class LocalRows {
  readonly matrix: DenseMatrix;
  readonly shifts: readonly number[];
  readonly rows: readonly SparseRow[];
  /** Whether each coordinate has a firm bound: a row in which it stands alone. */
  private readonly hasFirmBounds: boolean;
  /** The indices of the rows that are no bounds. */
  private readonly others: readonly number[];
  private othersTransposed?: DenseMatrix;

  private constructor(
    readonly frame: Frame,
    slacks: Vector<bigint>,
    negligible = NEGLIGIBLE,
  ) {
    ({ matrix: this.matrix, shifts: this.shifts } = frame.rounded.quotients(slacks));
    const { entries } = this.matrix;
    for (let k = 0; k < entries.length; k++) if (Math.abs(entries[k]) < negligible) entries[k] = 0;
    this.rows = slacks.map((_, i) => new SparseRow(this.matrix.row(i)));
    this.others = [...slacks.keys()].filter((i) => this.rows[i].columns.length > 1);
    this.hasFirmBounds = this.boundLengths(slacks.map(() => 1)).every((length) => length > FIRM);
  }

  /**
   * The rows in a frame where doubles suffice: the given one if it will do. With `keepsAxes`, Gram–Schmidt makes the
   * same conjugate directions of the new frame as of the old; without, its directions are edges, which are sparser.
   */
  static conditioned(frame: Frame, slacks: Vector<bigint>, keepsAxes: boolean): LocalRows {
    const given = new LocalRows(frame, slacks);
    if (given.hasFirmBounds) return given;
    const hessian = given.hasFewRows && !keepsAxes ? undefined : new FloatHessian(frame, slacks);
    if (hessian?.floor) return given;
    // A second pass mends the rounding of the first. Where doubles cannot find the edges, conjugate axes never fail.
    for (let mended = given, passes = keepsAxes ? 0 : 2; passes > 0; passes--) {
      const { rows } = new LocalRows(mended.frame, slacks, NEGLIGIBLE_FOR_EDGES);
      const { edges } = spanningRows(rows.slice(0, -1), frame.n);
      if (!edges.every((edge) => edge.every(Number.isFinite))) break;
      mended = new LocalRows(mended.frame.recombined(edges.map(plain), mended.shifts), slacks);
      if (mended.hasFirmBounds) return mended;
    }
    return new LocalRows(wellConditioned(hessian ?? frame, slacks).frame, slacks);
  }

  /** Σ (sᵢaᵢ)(sᵢaᵢ)ᵀ over the rows, in factored form. */
  factor(scales: Vector<number>): Factor<number> {
    const whole = (): Factor<number> => asFactor(DenseCholesky.of(this.matrix.gram(scales)), this.matrix.n);
    if (!this.hasFirmBounds || !this.hasFewRows) return whole();
    const solve = this.solverByRows(scales);
    return {
      solve,
      dualNorm: (g) => Math.sqrt(Math.abs(doubles.dot(g, solve(g)))),
      conjugateAxes: () => whole().conjugateAxes(),
    };
  }

  private get hasFewRows(): boolean {
    return this.others.length < FEW_ROWS * this.matrix.n;
  }

  /** For each coordinate, the length of its column within the scaled bounds. */
  private boundLengths(scales: Vector<number>): Float64Array {
    const squares = new Float64Array(this.matrix.n);
    this.rows.forEach(({ columns, values }, i) => {
      if (columns.length === 1) squares[columns[0]] += (scales[i] * values[0]) ** 2;
    });
    return squares.map(Math.sqrt);
  }

  /**
   * The bounds make a diagonal D, and the other rows W add WᵀS²W. By Woodbury's identity the inverse of the sum is
   * D⁻¹ − D⁻¹Wᵀ(S⁻² + WD⁻¹Wᵀ)⁻¹WD⁻¹, and the matrix in brackets has one row for each row of W.
   */
  private solverByRows(scales: Vector<number>): Factor<number>["solve"] {
    const { others, matrix } = this;
    const W = others.map((i) => this.rows[i]);
    const widths = this.boundLengths(scales).map((length) => 1 / length);
    this.othersTransposed ??= DenseMatrix.ofColumns(others.map((i) => matrix.row(i)));
    const inner = this.othersTransposed.gram(widths);
    others.forEach((i, k) => (inner.row(k)[k] += 1 / scales[i] ** 2));
    const factor = asFactor(DenseCholesky.of(inner), others.length);
    const divided = (g: ArrayLike<number>): Float64Array => widths.map((width, j) => width * width * g[j]);
    return (g) => {
      const [rest, first] = [Float64Array.from(g), divided(g)];
      factor.solve(W.map((row) => row.dot(first))).forEach((weight, k) => {
        W[k].addTo(rest, -weight);
      });
      return plain(divided(rest));
    };
  }
}
