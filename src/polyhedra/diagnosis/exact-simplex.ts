import { integerDot, shifted, withoutCommonFactor } from "../../arithmetic/rational/integer-vectors.js";
import type { Matrix, Vector } from "../../arithmetic/rational/vectors.js";
import { ARTIFICIAL } from "./float-basis.js";
import type { Point, Rows } from "./integer-system.js";

/** The optimum of: maximise t subject to aᵢᵀx − bᵢ ≥ wᵢt and t ≤ 1. */
export interface Deepest {
  /** Interior if the set has an interior, and feasible if it has a point. */
  readonly point: Point;
  /** One for each row, none negative. Unless t = 1, they sum the rows to 0ᵀx ≥ −t, up to a positive factor. */
  readonly multipliers: Vector<bigint>;
}

/** n + 1 constraints on (x, t) that meet in a vertex, with the inverse of their matrix in fraction-free form. */
class Basis {
  readonly members: number[];
  /** Edge k loosens member k alone. The last vector is the vertex. All are homogeneous, times the determinant. */
  private vectors: Matrix<bigint>;
  private determinant = 1n;

  /** Starts from x = 0, t = 1, where constraint `cap`, t ≤ 1, alone has a multiplier. */
  constructor(
    private readonly n: number,
    cap: number,
  ) {
    const zero = new Array<bigint>(n + 2).fill(0n);
    this.members = [...new Array<number>(n).fill(ARTIFICIAL), cap];
    const axes = Array.from({ length: n }, (_, j) => zero.with(j, 1n));
    this.vectors = [...axes, zero.with(n, -1n), zero.with(n, 1n).with(n + 1, 1n)];
  }

  get vertex(): Vector<bigint> {
    return this.vectors[this.n + 1];
  }

  /** The rate at which t falls along edge k. */
  multiplier(k: number): bigint {
    return -this.vectors[k][this.n];
  }

  /** An artificial member is no constraint, so it must have no multiplier. */
  get dualFeasible(): boolean {
    return this.members.every((row, k) => (row === ARTIFICIAL ? this.multiplier(k) === 0n : this.multiplier(k) >= 0n));
  }

  /** How the constraint's slack grows along each edge and, last, its slack at the vertex. */
  rates(constraint: Vector<bigint>): bigint[] {
    return this.vectors.map((vector) => integerDot(constraint, vector));
  }

  /** The ratio test, which keeps every multiplier feasible. Ties go to the lowest row, as Bland's rule asks. */
  leaving(rates: Vector<bigint>): number {
    const artificial = this.members.findIndex((row, k) => row === ARTIFICIAL && rates[k] !== 0n);
    if (artificial >= 0) return artificial;
    // Lowering t satisfies any constraint, so some edge has a positive rate.
    const candidates = this.members.map((_, k) => k).filter((k) => rates[k] > 0n);
    return candidates.reduce((best, k) => {
      const order = this.multiplier(k) * rates[best] - this.multiplier(best) * rates[k];
      return order < 0n || (order === 0n && this.members[k] < this.members[best]) ? k : best;
    });
  }

  /** Puts `row` in place k. The entries are minors, so the divisions are exact (Edmonds). */
  exchange(k: number, row: number, rates: Vector<bigint>): void {
    const edge = rates[k] < 0n ? this.vectors[k].map((entry) => -entry) : this.vectors[k];
    const pivot = rates[k] < 0n ? -rates[k] : rates[k];
    this.vectors = this.vectors.map((vector, l) => {
      if (l === k) return edge;
      return vector.map((entry, j) =>
        entry === 0n && edge[j] === 0n ? 0n : (pivot * entry - rates[l] * edge[j]) / this.determinant,
      );
    });
    this.determinant = pivot;
    this.members[k] = row;
  }
}

/** The basis of the suggested rows if its multipliers are feasible, and otherwise the one that always is. */
function startingBasis(constraints: Rows, n: number, suggested: readonly number[]): Basis {
  const cap = constraints.length - 1;
  const basis = new Basis(n, cap);
  for (const row of suggested) {
    const rates = basis.rates(constraints[row]);
    const k = basis.members.findIndex((member, l) => (member === ARTIFICIAL || member === cap) && rates[l] !== 0n);
    if (k >= 0) basis.exchange(k, row, rates);
  }
  return basis.dualFeasible ? basis : new Basis(n, cap);
}

/**
 * The dual simplex method in integers, with weights wᵢ = 2^rowShifts[i]. It always ends: t never rises, and
 * Bland's rule, which cannot cycle, takes over whenever t has stalled for long.
 */
export function exactSimplex(
  rows: Rows,
  n: number,
  rowShifts: readonly number[],
  suggested: readonly number[],
): Deepest {
  const constraints = rows.map((row, i) => row.toSpliced(n, 0, -shifted(1n, rowShifts[i])));
  constraints.push([...new Array<bigint>(n).fill(0n), -1n, 1n]);
  const basis = startingBasis(constraints, n, suggested);
  const patience = 4 * (n + 1);
  for (let stalled = 0; ;) {
    const depths = constraints.map((row, i) => shifted(integerDot(row, basis.vertex), -(rowShifts.at(i) ?? 0)));
    const worst = depths.reduce((least, depth) => (depth < least ? depth : least));
    if (worst >= 0n) break;
    const entering = stalled > patience ? depths.findIndex((depth) => depth < 0n) : depths.indexOf(worst);
    const rates = basis.rates(constraints[entering]);
    const k = basis.leaving(rates);
    stalled = basis.multiplier(k) === 0n ? stalled + 1 : 0;
    basis.exchange(k, entering, rates);
  }
  const multipliers = rows.map((_, i) => (basis.members.includes(i) ? basis.multiplier(basis.members.indexOf(i)) : 0n));
  return { point: withoutCommonFactor(basis.vertex.toSpliced(n, 1)), multipliers };
}
