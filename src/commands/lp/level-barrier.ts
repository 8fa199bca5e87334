import type { Factor } from "../../arithmetic/arithmetic.js";
import { doubles, plain } from "../../arithmetic/dense/doubles.js";
import { zeros, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { ApproximateBarrier } from "../../barrier/approximate-barrier.js";
import { roughStep } from "../../barrier/rough-minimizer.js";
import type { LocalRows } from "./local-rows.js";

/** The two costly operations, counted as they are done. */
export interface OperationCounts {
  lineSearches: number;
  factorizations: number;
}

/**
 * The level set S(λ) in doubles, as {z : 1 + Az ≥ 0} around a point inside it. A is well conditioned, and its last
 * row stands for cᵀx ≤ λ. As in Renegar's algorithm, that row is repeated once for each other row, so S(λ) is an
 * ordinary polytope and the paper's theorems hold for it. The overrides only avoid working through the copies.
 */
export class LevelBarrier extends ApproximateBarrier<number> {
  /** How many rows the program has, and so how many copies follow them. */
  private readonly weight: number;
  /** The right-hand sides, which `lower` changes. */
  private readonly sides: number[];
  private factored?: { readonly at: Vector<number>; readonly factor: Factor<number> };

  constructor(
    private readonly distinct: LocalRows,
    private readonly counts: OperationCounts,
  ) {
    const { matrix } = distinct;
    const weight = matrix.m - 1;
    const rows = Array.from({ length: weight }, (_, i) => plain(matrix.row(i)));
    const A = [...rows, ...new Array<Vector<number>>(weight).fill(plain(matrix.row(weight)))];
    const b = A.map(() => -1);
    super(doubles, { rounded: { A, b } }, () => zeros(matrix.n));
    [this.weight, this.sides] = [weight, b];
  }

  /** How far λ has been lowered, in units of λ − cᵀx at z = 0. */
  get drop(): number {
    return 1 + this.sides[this.weight];
  }

  /** λ − cᵀx, in the same units. */
  height(z: Vector<number>): number {
    return doubles.dot(this.A[this.weight], z) - this.sides[this.weight];
  }

  /** Lowers λ, in the same units. */
  lower(amount: number): void {
    this.sides.fill(this.sides[this.weight] + amount, this.weight);
    this.factored = undefined;
  }

  override changes(d: Vector<number>): Vector<number> {
    const step = Float64Array.from(d);
    const changes = this.distinct.rows.map((row) => row.dot(step));
    while (changes.length < this.m) changes.push(changes[this.weight]);
    return changes;
  }

  override transposeTimes(w: Vector<number>): Vector<number> {
    const { weight } = this;
    const sum = new Float64Array(this.n);
    this.distinct.rows.forEach((row, i) => {
      row.addTo(sum, i < weight ? w[i] : doubles.sum(w.slice(weight)));
    });
    return plain(sum);
  }

  /** The last factor is kept, since the test of a point and the iteration from it need the same one. */
  override hessianFactor(z: Vector<number>, basis?: Matrix<number>): Factor<number> {
    if (basis) return super.hessianFactor(z, basis);
    if (this.factored?.at === z) return this.factored.factor;
    this.counts.factorizations++;
    const slacks = this.slacks(z).with(this.weight, this.height(z) / Math.sqrt(this.weight));
    this.factored = { at: z, factor: this.distinct.factor(slacks.map((slack) => 1 / slack)) };
    return this.factored.factor;
  }

  override stepLength(slacks: Vector<number>, change: Vector<number>): number {
    this.counts.lineSearches++;
    return roughStep(change.map((entry, i) => entry / slacks[i]));
  }
}
