import type { Factor } from "../../arithmetic/arithmetic.js";
import { DenseCholesky } from "../../arithmetic/dense/dense-cholesky.js";
import { DenseMatrix } from "../../arithmetic/dense/dense-matrix.js";
import { asFactor, doubles, plain } from "../../arithmetic/dense/doubles.js";
import { zeros, type Matrix, type Vector } from "../../arithmetic/rational/vectors.js";
import { ApproximateBarrier } from "../../barrier/approximate-barrier.js";
import { roughStep } from "../../barrier/rough-minimizer.js";

/** Smaller entries of A are the rounding of a frame's directions. The Hessian is sparser without them, and as good. */
const NEGLIGIBLE = 1e-13;

/** The two costly operations, counted as they are done. */
export interface Tally {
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
  private readonly pruned: DenseMatrix;
  /** The right-hand sides, which `lower` changes. */
  private readonly sides: number[];
  private factored?: { readonly at: Vector<number>; readonly factor: Factor<number> };

  constructor(
    private readonly distinct: DenseMatrix,
    private readonly tally: Tally,
  ) {
    const weight = distinct.m - 1;
    const rows = Array.from({ length: weight }, (_, i) => plain(distinct.row(i)));
    const A = [...rows, ...new Array<Vector<number>>(weight).fill(plain(distinct.row(weight)))];
    const b = A.map(() => -1);
    super(doubles, { rounded: { A, b } }, () => zeros(distinct.n));
    [this.weight, this.sides] = [weight, b];
    this.pruned = new DenseMatrix(distinct.m, distinct.n, distinct.entries.slice());
    const { entries } = this.pruned;
    for (let k = 0; k < entries.length; k++) if (Math.abs(entries[k]) < NEGLIGIBLE) entries[k] = 0;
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
    const changes = plain(this.distinct.times(d));
    while (changes.length < this.m) changes.push(changes[this.weight]);
    return changes;
  }

  override transposeTimes(w: Vector<number>): Vector<number> {
    const { weight } = this;
    return plain(this.distinct.transposeTimes([...w.slice(0, weight), doubles.sum(w.slice(weight))]));
  }

  /** The last factor is kept, since the test of a point and the iteration from it need the same one. */
  override hessianFactor(z: Vector<number>, basis?: Matrix<number>): Factor<number> {
    if (basis) return super.hessianFactor(z, basis);
    if (this.factored?.at === z) return this.factored.factor;
    this.tally.factorizations++;
    const slacks = this.slacks(z).with(this.weight, this.height(z) / Math.sqrt(this.weight));
    const hessian = this.pruned.gram(slacks.map((slack) => 1 / slack));
    this.factored = { at: z, factor: asFactor(DenseCholesky.of(hessian), this.n) };
    return this.factored.factor;
  }

  override stepLength(slacks: Vector<number>, change: Vector<number>): number {
    this.tally.lineSearches++;
    return roughStep(change.map((entry, i) => entry / slacks[i]));
  }
}
