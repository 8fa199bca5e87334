import { absolute, gcd } from "./integers.js";
import { Rational } from "./rational.js";
import { primitive, type Matrix, type Vector } from "./vectors.js";

/** The entries that are not 0, by column. */
type SparseRow = Map<number, bigint>;

/** size·x[column] + Σ rest = 0, with size > 0. `rest` has no column of an earlier pivot. */
interface Pivot {
  readonly column: number;
  readonly size: bigint;
  readonly rest: readonly (readonly [number, bigint])[];
}

function sparse(row: Vector<bigint>): SparseRow {
  const entries: SparseRow = new Map();
  for (let j = 0; j < row.length; j++) if (row[j] !== 0n) entries.set(j, row[j]);
  return entries;
}

/** Divides the row by the greatest divisor of `multiple` that it has, and returns that. Every divisor divides 0. */
function cancel(row: SparseRow, multiple: bigint): bigint {
  let common = multiple;
  for (const entry of row.values()) {
    if (common === 1n) break;
    if (common === 0n || entry % common !== 0n) common = gcd(entry, common);
  }
  if (common > 1n) for (const [j, entry] of row) row.set(j, entry / common);
  return common;
}

/** {x : Mx = 0}, held as the rows of M in echelon form. The work follows the entries that are not 0. */
export class NullSpace {
  private readonly pivots: Pivot[] = [];
  /** How many rows have each column. */
  private readonly counts: number[];

  /** Sparse rows and columns go first, to limit fill. The last column is a pivot only where no other can be. */
  constructor(
    rows: Matrix<bigint>,
    private readonly width: number,
  ) {
    const given = rows.map(sparse).sort((a, b) => a.size - b.size);
    this.counts = new Array<number>(width).fill(0);
    for (const row of given) for (const j of row.keys()) this.counts[j]++;
    this.counts[width - 1] = Infinity;
    for (const row of given) this.addPivot(row);
  }

  /** The columns whose values can be chosen, and then fix the others. */
  get free(): number[] {
    const bound = new Set(this.pivots.map(({ column }) => column));
    return [...this.counts.keys()].filter((j) => !bound.has(j));
  }

  /** A basis. */
  get vectors(): Matrix<bigint> {
    return this.free.map((j) => this.completed(new Map([[j, 1n]])));
  }

  /** The member in coprime integers that is positive in column `free[k]` and zero in the other free columns. */
  vector(k: number): bigint[] {
    return this.completed(new Map([[this.free[k], 1n]]));
  }

  /** A positive multiple of the member that has these values in the free columns. */
  member(values: Vector<bigint>): bigint[] {
    return this.completed(new Map(this.free.map((j, k) => [j, values[k]])));
  }

  /** The row, in free columns alone and coprime integers, that is a positive multiple of this one on the space. */
  reduced(row: Vector<bigint>): bigint[] {
    return this.dense(this.eliminated(sparse(row)));
  }

  /** Narrows the space by one more row. */
  cut(row: Vector<bigint>): void {
    this.addPivot(sparse(row));
  }

  private dense(row: SparseRow): bigint[] {
    const entries = new Array<bigint>(this.width).fill(0n);
    for (const [j, entry] of row) entries[j] = entry;
    return entries;
  }

  /**
   * As in Bareiss's method, each step cancels what earlier steps multiplied the row by, as far as it can. In a dense
   * matrix that is nearly all, so the gcd is quick. In a sparse one the entries stay far below Bareiss's minors.
   */
  private eliminated(row: SparseRow): SparseRow {
    let scale = 1n;
    for (const { column, size, rest } of this.pivots) {
      const remove = row.get(column);
      if (remove === undefined) continue;
      row.delete(column);
      if (size !== 1n) for (const [j, entry] of row) row.set(j, entry * size);
      for (const [j, entry] of rest) {
        const value = (row.get(j) ?? 0n) - remove * entry;
        if (value === 0n) row.delete(j);
        else row.set(j, value);
      }
      scale = (scale / cancel(row, scale)) * size;
    }
    cancel(row, 0n);
    return row;
  }

  private addPivot(given: SparseRow): void {
    const { counts } = this;
    const entries = [...this.eliminated(given)].sort(([j], [k]) => counts[j] - counts[k] || k - j);
    if (entries.length === 0) return;
    const [[column, value], ...rest] = entries;
    this.pivots.push({ column, size: absolute(value), rest: value > 0n ? rest : rest.map(([j, a]) => [j, -a]) });
  }

  /** Back substitution, which scales x by no more than keeps it whole. */
  private completed(x: SparseRow): bigint[] {
    for (const { column, size, rest } of this.pivots.toReversed()) {
      let sum = 0n;
      for (const [j, entry] of rest) {
        const value = x.get(j);
        if (value !== undefined) sum += entry * value;
      }
      if (sum === 0n) continue;
      const common = gcd(sum, size);
      const scale = size / common;
      if (scale !== 1n) for (const [j, value] of x) x.set(j, value * scale);
      x.set(column, -sum / common);
    }
    return this.dense(x);
  }
}

/** The largest prime below 2²⁶: products of two residues are exact in a double. */
const PRIME = 67_108_859;

/** Rows that are independent modulo a prime, and so independent. Rarely, they span less than all the rows do. */
function surelyIndependent(rows: Matrix<bigint>, width: number): Matrix<bigint> {
  const prime = BigInt(PRIME);
  const pivots: { residues: number[]; column: number }[] = [];
  return rows.filter((row) => {
    if (pivots.length === width) return false;
    const residues = row.map((entry) => (entry === 0n ? 0 : Number(entry % prime)));
    for (const pivot of pivots) {
      const [keep, remove] = [pivot.residues[pivot.column], residues[pivot.column]];
      if (remove === 0) continue;
      for (let j = 0; j < width; j++) {
        const value = keep * residues[j] - remove * pivot.residues[j];
        residues[j] = value - Math.round(value / PRIME) * PRIME;
      }
    }
    const column = residues.findIndex((residue) => residue !== 0);
    if (column >= 0) pivots.push({ residues, column });
    return column >= 0;
  });
}

/** The null space of rows with `width` entries each. The last column is free unless it is zero throughout that space. */
export function nullSpace(rows: Matrix<bigint>, width: number): NullSpace {
  if (rows.length >= width) {
    const chosen = surelyIndependent(rows, width);
    // Any rows of full rank leave only 0, and the axes cost nothing to eliminate.
    const axes = (): Matrix<bigint> => chosen.map((_, j) => new Array<bigint>(width).fill(0n).with(j, 1n));
    const space = new NullSpace(chosen.length === width ? axes() : chosen, width);
    const meetsAll = (x: Vector<bigint>): boolean => {
      const entries = [...sparse(x)];
      return rows.every((row) => entries.reduce((sum, [j, entry]) => (row[j] ? sum + row[j] * entry : sum), 0n) === 0n);
    };
    if (space.vectors.every(meetsAll)) return space;
  }
  return new NullSpace(rows, width);
}

export function rank(rows: Matrix): number {
  if (rows.length === 0) return 0;
  const integers = rows.map(primitive);
  const width = rows[0].length;
  const least = surelyIndependent(integers, width).length;
  return least === Math.min(rows.length, width) ? least : width - nullSpace(integers, width).free.length;
}

/** A solution of Mx = rhs in `width` unknowns, whose nonzero entries belong to independent columns; or undefined. */
export function solve(rows: Matrix, rhs: Vector, width: number): Vector | undefined {
  const augmented = rows.map((row, i) => primitive([...row, rhs[i].neg()]));
  const space = nullSpace(augmented, width + 1);
  if (space.free.at(-1) !== width) return undefined;
  const x = space.vector(space.free.length - 1);
  return x.slice(0, width).map((entry) => Rational.of(entry, x[width]));
}
