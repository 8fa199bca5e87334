import { cholesky, type Factor } from "../../arithmetic/arithmetic.js";
import { float64 } from "../../arithmetic/float64.js";
import { zeros, transpose, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { ApproximateBarrier } from "../../barrier/approximate-barrier.js";
import { roughStep } from "../../barrier/rough-minimizer.js";

/** The two costly operations, counted as they are done. */
export interface Tally {
  lineSearches: number;
  factorizations: number;
}

/**
 * The level set S(λ) in doubles, as {z : 1 + Uᵀz ≥ 0} around a point inside it. U is well conditioned, and its last
 * column stands for cᵀx ≤ λ. As in Renegar's algorithm, that row is repeated once for each other row, so S(λ) is an
 * ordinary polytope and the paper's theorems hold for it. The overrides only avoid working through the copies.
 */
export class LevelBarrier extends ApproximateBarrier<number> {
  /** How many rows the program has, and so how many copies follow them. */
  private readonly weight: number;
  private readonly distinctRows: Matrix<number>;
  /** The right-hand sides, which `lower` changes. */
  private readonly sides: number[];
  private factored?: { readonly at: Vector<number>; readonly factor: Factor<number> };

  constructor(
    private readonly distinctColumns: Matrix<number>,
    private readonly tally: Tally,
  ) {
    const rows = transpose(distinctColumns);
    const weight = rows.length - 1;
    const A = [...rows.slice(0, weight), ...new Array<Vector<number>>(weight).fill(rows[weight])];
    const b = A.map(() => -1);
    super(float64, { rounded: { A, b } }, () => zeros(distinctColumns.length));
    [this.weight, this.distinctRows, this.sides] = [weight, rows, b];
  }

  /** How far λ has been lowered, in units of λ − cᵀx at z = 0. */
  get drop(): number {
    return 1 + this.sides[this.weight];
  }

  /** λ − cᵀx, in the same units. */
  height(z: Vector<number>): number {
    return float64.dot(this.A[this.weight], z) - this.sides[this.weight];
  }

  /** Lowers λ, in the same units. */
  lower(amount: number): void {
    this.sides.fill(this.sides[this.weight] + amount, this.weight);
    this.factored = undefined;
  }

  override changes(d: Vector<number>): Vector<number> {
    const changes = this.distinctRows.map((row) => float64.dot(row, d));
    while (changes.length < this.m) changes.push(changes[this.weight]);
    return changes;
  }

  /** The last factor is kept, since the test of a point and the iteration from it need the same one. */
  override hessianFactor(z: Vector<number>, basis?: Matrix<number>): Factor<number> {
    if (basis) return super.hessianFactor(z, basis);
    if (this.factored?.at === z) return this.factored.factor;
    this.tally.factorizations++;
    const slacks = this.slacks(z).with(this.weight, this.height(z) / Math.sqrt(this.weight));
    const U = this.distinctColumns.map((column) => column.map((entry, i) => entry / slacks[i]));
    this.factored = { at: z, factor: cholesky(float64, U) };
    return this.factored.factor;
  }

  override stepLength(slacks: Vector<number>, change: Vector<number>): number {
    this.tally.lineSearches++;
    return roughStep(change.map((entry, i) => entry / slacks[i]));
  }
}
