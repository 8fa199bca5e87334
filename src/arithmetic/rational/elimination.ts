import { integerDot, withoutCommonFactor } from "./integer-vectors.js";
import { Rational } from "./rational.js";
import { primitive, type Matrix, type Vector } from "./vectors.js";

/** A basis of {x : Mx = 0}. Vector k is positive in column `free[k]` and zero in the other free columns. */
export interface NullSpace {
  readonly free: readonly number[];
  readonly vectors: Matrix<bigint>;
}

interface Pivot {
  readonly row: Vector<bigint>;
  readonly column: number;
}

/** The largest prime below 2²⁶: products of two residues are exact in a double. */
const PRIME = 67_108_859;

/** Rows that are independent modulo a prime, and so independent. Rarely, they span less than all the rows do. */
function surelyIndependent(rows: Matrix<bigint>, width: number): Matrix<bigint> {
  const prime = BigInt(PRIME);
  const pivots: { residues: number[]; column: number }[] = [];
  return rows.filter((row) => {
    if (pivots.length === width) return false;
    const residues = row.map((entry) => Number(entry % prime));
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

/** Bareiss's elimination of one row. Every entry stays a minor of the matrix, so each division is exact. */
function eliminated(original: Vector<bigint>, pivots: readonly Pivot[]): Vector<bigint> {
  let row = original;
  let divisor = 1n;
  let last = 1n;
  for (const pivot of pivots) {
    const remove = row[pivot.column];
    last = pivot.row[pivot.column];
    // A step with nothing to remove only rescales the row, and those rescalings telescope.
    if (remove === 0n) continue;
    row = row.map((entry, j) =>
      entry === 0n && pivot.row[j] === 0n ? 0n : (last * entry - remove * pivot.row[j]) / divisor,
    );
    divisor = last;
  }
  return last === divisor ? row : row.map((entry) => (entry === 0n ? 0n : (entry * last) / divisor));
}

/** Sparse rows and columns go first, to limit fill. The last column is a pivot only where no other can be. */
function echelon(rows: Matrix<bigint>, width: number): Pivot[] {
  const counts = Array.from({ length: width }, (_, j) => rows.filter((row) => row[j] !== 0n).length);
  counts[width - 1] = Infinity;
  const sized = rows.map((row) => ({ row, size: row.filter((entry) => entry !== 0n).length }));
  const pivots: Pivot[] = [];
  for (const { row: original } of sized.sort((a, b) => a.size - b.size)) {
    const row = eliminated(withoutCommonFactor(original), pivots);
    let column = -1;
    for (let j = 0; j < width; j++) if (row[j] !== 0n && (column < 0 || counts[j] <= counts[column])) column = j;
    if (column >= 0) pivots.push({ row, column });
  }
  return pivots;
}

function backSubstitute(pivots: readonly Pivot[], width: number): NullSpace {
  const last = pivots.at(-1);
  const determinant = last ? last.row[last.column] : 1n;
  const bound = new Set(pivots.map(({ column }) => column));
  const free = Array.from({ length: width }, (_, j) => j).filter((j) => !bound.has(j));
  const vectors = free.map((j) => {
    // With the determinant in the free place, Cramer's rule makes every other entry an integer.
    const x = new Array<bigint>(width).fill(0n).with(j, determinant < 0n ? -determinant : determinant);
    for (const { row, column } of pivots.toReversed()) x[column] = -integerDot(row, x) / row[column];
    return withoutCommonFactor(x);
  });
  return { free, vectors };
}

/** The null space of rows with `width` entries each. The last column is free unless it is zero throughout that space. */
export function nullSpace(rows: Matrix<bigint>, width: number): NullSpace {
  if (rows.length >= width) {
    const chosen = surelyIndependent(rows, width);
    if (chosen.length === width) return { free: [], vectors: [] };
    const space = backSubstitute(echelon(chosen, width), width);
    if (space.vectors.every((x) => rows.every((row) => integerDot(row, x) === 0n))) return space;
  }
  return backSubstitute(echelon(rows, width), width);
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
  const { free, vectors } = nullSpace(augmented, width + 1);
  if (free.at(-1) !== width) return undefined;
  const x = vectors[vectors.length - 1];
  return x.slice(0, width).map((entry) => Rational.of(entry, x[width]));
}
