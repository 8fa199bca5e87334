import { dotAt } from "../../arithmetic/dense/dense-matrix.js";

/** A row of doubles without its zeros. */
export class SparseRow {
  readonly columns: number[] = [];
  readonly values: number[] = [];

  constructor(entries: Float64Array = new Float64Array(0)) {
    for (let j = 0; j < entries.length; j++) if (entries[j] !== 0) this.append(j, entries[j]);
  }

  append(column: number, value: number): this {
    this.columns.push(column);
    this.values.push(value);
    return this;
  }

  dot(x: Float64Array): number {
    const { columns, values } = this;
    let sum = 0;
    for (let k = 0; k < columns.length; k++) sum += values[k] * x[columns[k]];
    return sum;
  }

  /** x + t·row, in place. */
  addTo(x: Float64Array, t: number): void {
    const { columns, values } = this;
    for (let k = 0; k < columns.length; k++) x[columns[k]] += t * values[k];
  }
}

/** What is left of a term after this much cancellation is rounding. Dropping it keeps sparse problems sparse. */
const CANCELLED = 1e-13;

/** x − t·d in place, for a d that is 0 outside these places. */
function subtract(x: Float64Array, t: number, d: Float64Array, places: Int32Array): void {
  for (let k = 0; k < places.length; k++) {
    const j = places[k];
    const term = t * d[j];
    const rest = x[j] - term;
    x[j] = Math.abs(rest) > CANCELLED * Math.abs(term) ? rest : 0;
  }
}

/** Marks place k of a basis while it holds no row, so that its edge may be followed either way. */
export const ARTIFICIAL = -1;

/** Independent rows and the inverse of their matrix, in doubles. It starts from the identity. */
export class FloatBasis {
  readonly members: number[];
  /** The columns of the inverse: along edge k, member k grows at rate 1 and the others stay as they are. */
  readonly edges: readonly Float64Array[];
  /** The length of each edge, or NaN if it has changed since that was asked for. */
  private readonly lengths: Float64Array;

  constructor(size: number) {
    this.members = new Array<number>(size).fill(ARTIFICIAL);
    this.edges = this.members.map((_, k) => new Float64Array(size).fill(1, k, k + 1));
    this.lengths = new Float64Array(size).fill(1);
  }

  length(k: number): number {
    const edge = this.edges[k];
    if (Number.isNaN(this.lengths[k])) this.lengths[k] = Math.sqrt(dotAt(edge, 0, edge, 0, edge.length));
    return this.lengths[k];
  }

  setEdge(k: number, edge: Float64Array): void {
    this.edges[k].set(edge);
    this.lengths[k] = NaN;
  }

  /** Puts this row, whose index is given, in place k. */
  exchange(k: number, index: number, row: SparseRow): void {
    const { edges } = this;
    const pivot = row.dot(edges[k]);
    const edge = edges[k];
    const places = Int32Array.from(new SparseRow(edge).columns);
    for (const j of places) edge[j] /= pivot;
    for (let l = 0; l < edges.length; l++) {
      const rate = l === k ? 0 : row.dot(edges[l]);
      if (rate === 0) continue;
      subtract(edges[l], rate, edge, places);
      this.lengths[l] = NaN;
    }
    this.lengths[k] = NaN;
    this.members[k] = index;
  }
}

/** A row with one entry changes few other edges, so it is worth a pivot this many times smaller. */
const PREFERENCE = 4;

/** n rows far from dependent, chosen by partial pivoting, with their approximate inverse. */
export function spanningRows(rows: readonly SparseRow[], n: number): FloatBasis {
  const basis = new FloatBasis(n);
  // An edge meets few rows, so its rates are summed by columns.
  const columns = basis.edges.map(() => new SparseRow());
  rows.forEach((row, i) => {
    row.columns.forEach((j, place) => columns[j].append(i, row.values[place]));
  });
  for (let k = 0; k < n; k++) {
    const rates = new Float64Array(rows.length);
    basis.edges[k].forEach((entry, j) => {
      if (entry !== 0) columns[j].addTo(rates, entry);
    });
    const worth = (i: number): number => Math.abs(rates[i]) * (rows[i].columns.length === 1 ? PREFERENCE : 1);
    let best = 0;
    for (let i = 1; i < rows.length; i++) if (rates[i] !== 0 && worth(i) > worth(best)) best = i;
    basis.exchange(k, best, rows[best]);
  }
  return basis;
}
