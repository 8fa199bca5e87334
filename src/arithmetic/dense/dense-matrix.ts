/** Rows are added to a Gram matrix this many at a time, so that they stay in the cache. */
const PANEL = 64;
/** The side of the square of sums that the inner loop holds in registers. */
const TILE = 3;
/** A row with under one entry in this many is added entry by entry, which skips its zeros. */
const SPARSE = 3;

/**
 * An m × n matrix of doubles, stored row after row. Each entry of a product below is a plain sum of rounded products
 * in some order, so the usual bound holds: k terms err by at most about k roundoffs of the sum of their sizes.
 */
export class DenseMatrix {
  constructor(
    readonly m: number,
    readonly n: number,
    readonly entries: Float64Array = new Float64Array(m * n),
  ) {}

  static ofRows(rows: readonly ArrayLike<number>[]): DenseMatrix {
    const matrix = new DenseMatrix(rows.length, rows.at(0)?.length ?? 0);
    for (const [i, row] of rows.entries()) matrix.entries.set(row, i * matrix.n);
    return matrix;
  }

  static ofColumns(columns: readonly ArrayLike<number>[]): DenseMatrix {
    const matrix = new DenseMatrix(columns.at(0)?.length ?? 0, columns.length);
    const { m, n, entries } = matrix;
    for (let j = 0; j < n; j++) for (let i = 0; i < m; i++) entries[i * n + j] = columns[j][i];
    return matrix;
  }

  /** Row i, sharing its storage. */
  row(i: number): Float64Array {
    return this.entries.subarray(i * this.n, (i + 1) * this.n);
  }

  /** The least and the greatest entry of each column, with 0 counted among them. */
  columnRanges(): { least: Float64Array; most: Float64Array } {
    const { m, n, entries } = this;
    const [least, most] = [new Float64Array(n), new Float64Array(n)];
    for (let i = 0; i < m; i++) {
      for (let j = 0, at = i * n; j < n; j++, at++) {
        if (entries[at] < least[j]) least[j] = entries[at];
        if (entries[at] > most[j]) most[j] = entries[at];
      }
    }
    return { least, most };
  }

  /** Ax. */
  times(x: ArrayLike<number>): Float64Array {
    const { m, n, entries } = this;
    const factors = new Float64Array(x);
    const product = new Float64Array(m);
    for (let i = 0; i < m; i++) product[i] = dotAt(entries, i * n, factors, 0, n);
    return product;
  }

  /** Aᵀw. */
  transposeTimes(w: ArrayLike<number>): Float64Array {
    const { m, n, entries } = this;
    const weights = new Float64Array(w);
    const product = new Float64Array(n);
    for (let i = 0; i < m; i++) {
      const weight = weights[i];
      if (weight !== 0) for (let j = 0, at = i * n; j < n; j++) product[j] += weight * entries[at + j];
    }
    return product;
  }

  /** The lower triangle of Σ (sᵢaᵢ)(sᵢaᵢ)ᵀ over the rows aᵢ; the rest is 0. With sᵢ = 1/slackᵢ this is the Hessian. */
  gram(scales?: ArrayLike<number>): DenseMatrix {
    const { m, n, entries } = this;
    const gram = new DenseMatrix(n, n);
    const sums = gram.entries;
    const { panel, places, values } = scratchFor(n);
    let filled = 0;
    for (let i = 0; i < m; i++) {
      const scale = scales ? scales[i] : 1;
      let count = 0;
      for (let j = 0; j < n; j++) {
        const value = scale * entries[i * n + j];
        if (value === 0) continue;
        places[count] = j;
        values[count++] = value;
      }
      if (count * SPARSE < n) {
        addOuterProduct(sums, n, places, values, count);
        continue;
      }
      for (let j = 0; j < n; j++) panel[j * PANEL + filled] = scale * entries[i * n + j];
      if (++filled < PANEL) continue;
      addPanel(sums, n, panel, filled);
      filled = 0;
    }
    addPanel(sums, n, panel, filled);
    return gram;
  }
}

/** The dot product of `length` entries of a and of b, from these offsets. */
export function dotAt(a: Float64Array, fromA: number, b: Float64Array, fromB: number, length: number): number {
  // Two sums, as each addition must wait for the one before it.
  let even = 0;
  let odd = 0;
  let k = 0;
  for (; k + 1 < length; k += 2) {
    even += a[fromA + k] * b[fromB + k];
    odd += a[fromA + k + 1] * b[fromB + k + 1];
  }
  return k < length ? even + odd + a[fromA + k] * b[fromB + k] : even + odd;
}

let scratch = { panel: new Float64Array(0), places: new Int32Array(0), values: new Float64Array(0) };

/** Kept between calls, since allocating it costs more than a small product does. */
function scratchFor(n: number): typeof scratch {
  if (scratch.places.length < n) {
    scratch = { panel: new Float64Array((n + TILE) * PANEL), places: new Int32Array(n), values: new Float64Array(n) };
  }
  return scratch;
}

function addOuterProduct(sums: Float64Array, n: number, places: Int32Array, values: Float64Array, count: number): void {
  for (let p = 0; p < count; p++) {
    for (let q = 0, at = places[p] * n; q <= p; q++) sums[at + places[q]] += values[p] * values[q];
  }
}

/** Adds the dot products of the panel's lines. A tile loads six numbers for nine products, where a dot loads two for one. */
function addPanel(sums: Float64Array, n: number, panel: Float64Array, length: number): void {
  for (let j = 0; j < n; j += TILE) {
    for (let k = 0; k <= j; k += TILE) {
      // prettier-ignore
      let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
      for (let p = j * PANEL, q = k * PANEL, end = p + length; p < end; p++, q++) {
        const b0 = panel[q];
        const b1 = panel[q + PANEL];
        const b2 = panel[q + 2 * PANEL];
        let a = panel[p];
        s00 += a * b0;
        s01 += a * b1;
        s02 += a * b2;
        a = panel[p + PANEL];
        s10 += a * b0;
        s11 += a * b1;
        s12 += a * b2;
        a = panel[p + 2 * PANEL];
        s20 += a * b0;
        s21 += a * b1;
        s22 += a * b2;
      }
      addToRow(sums, n, j, k, s00, s01, s02);
      addToRow(sums, n, j + 1, k, s10, s11, s12);
      addToRow(sums, n, j + 2, k, s20, s21, s22);
    }
  }
}

/** Adds a, b and c to row j from column k on, as far as they lie in the lower triangle. */
function addToRow(sums: Float64Array, n: number, j: number, k: number, a: number, b: number, c: number): void {
  if (j >= n) return;
  sums[j * n + k] += a;
  if (k + 1 <= j) sums[j * n + k + 1] += b;
  if (k + 2 <= j) sums[j * n + k + 2] += c;
}
