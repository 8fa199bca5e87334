import type { Arithmetic, Factor } from "../arithmetic/arithmetic.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { transpose, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";
import { insideOnly } from "./descend.js";
import type { Inequalities } from "./polytope.js";
import { Weights } from "./weights.js";

/** A polytope in some arithmetic. Without `copies` each row counts once. In a climb they need not be whole. */
export interface Rows<T> extends Inequalities<T> {
  readonly copies?: Vector<T>;
}

/** What has been computed at one point. */
export interface Site<T> {
  readonly x: Vector<T>;
  readonly slacks: Vector<T>;
  U?: Matrix<T>;
  factor?: Factor<T>;
}

/** A claim seldom goes back and forth between more points than this. */
const RECENT_SITES = 6;

/**
 * F(x) = −Σ wᵢ ln(aᵢᵀx − bᵢ) in one arithmetic, with all that follows from it at a given point. A vector over the rows
 * has one entry for each listed row, which its copies share. A quantity that is undefined, as at a point outside P, or
 * that the arithmetic cannot reach, is the arithmetic's `unknown`.
 */
export class LogBarrier<T> {
  /** The dimension. */
  readonly n: number;
  readonly A: Matrix<T>;
  readonly b: Vector<T>;
  /** Every sum over the rows goes through these. */
  readonly weights: Weights<T>;
  private transposed?: Matrix<T>;
  /** The latest points, known by the identity of their arrays. */
  private readonly sites: Site<T>[] = [];
  private visits = 0;

  /** Work at a point is kept only if the barrier `remembers`, which it must not if the rows may change. */
  constructor(
    readonly num: Arithmetic<T>,
    { A, b, copies }: Rows<T>,
    protected readonly remembers: boolean,
  ) {
    this.n = A[0].length;
    this.A = A;
    this.b = b;
    this.weights = new Weights(num, copies);
  }

  /** How many rows are listed. The cost of the work goes by this. */
  get listed(): number {
    return this.A.length;
  }

  /** The paper's m, which counts every copy. */
  get m(): T {
    const { num, weights } = this;
    return weights.values ? num.sum(weights.values) : num.of(Rational.of(this.listed));
  }

  protected get columns(): Matrix<T> {
    return (this.transposed ??= transpose(this.A));
  }

  protected siteAt(x: Vector<T>): Site<T> {
    for (const site of this.sites) if (site.x === x) return site;
    const slacks = insideOnly(this.num, this.signedSlacks(x));
    const site = { x, slacks, U: undefined, factor: undefined };
    if (this.remembers) this.sites[this.visits++ % RECENT_SITES] = site;
    return site;
  }

  /** Does work whose result is kept at that site. */
  protected workAt<Result>(_site: Site<T>, work: () => Result): Result {
    return work();
  }

  private kept<Key extends "U" | "factor">(
    x: Vector<T>,
    key: Key,
    work: () => Required<Site<T>>[Key],
  ): Required<Site<T>>[Key] {
    if (!this.remembers) return work();
    const site = this.siteAt(x);
    return (site[key] ??= this.workAt(site, work)) as Required<Site<T>>[Key];
  }

  /** The axis of Rᵐ for a listed row, counted from 1. It is unknown unless that row has just one copy. */
  unit(row: number): Vector<T> {
    const { num, weights } = this;
    const isSingle = !weights.values || num.toNumber(weights.values[row - 1]) === 1;
    return this.b.map((_, i) => (i !== row - 1 ? num.zero : isSingle ? num.one : num.unknown));
  }

  /** Ax − b at any x. */
  signedSlacks(x: Vector<T>): Vector<T> {
    return this.num.difference(this.changes(x), this.b);
  }

  /** Ax − b, with `unknown` for an entry that is not surely positive. */
  slacks(x: Vector<T>): Vector<T> {
    return this.siteAt(x).slacks;
  }

  /** Ad: how the slacks change along d. */
  changes(d: Vector<T>): Vector<T> {
    return this.num.product(this.A, d);
  }

  /** Σ wᵢuᵢaᵢ, which is Aᵀu with every copy written out. */
  transposeTimes(u: Vector<T>): Vector<T> {
    return this.num.product(this.columns, this.weights.times(u));
  }

  /** Uₓ, with the column aᵢ / (aᵢᵀx − bᵢ) for each listed row, whatever its weight; or BᵀUₓ, for a basis B. */
  U(x: Vector<T>, basis?: Matrix<T>): Matrix<T> {
    const relative = (): Matrix<T> => {
      const slacks = this.slacks(x);
      return (basis?.map((d) => this.changes(d)) ?? this.columns).map((change) => this.num.quotients(change, slacks));
    };
    return basis ? relative() : this.kept(x, "U", relative);
  }

  /** F(x). */
  F(x: Vector<T>): T {
    const { num } = this;
    return num.neg(this.weights.sum(this.slacks(x).map((slack) => num.log(slack))));
  }

  /** ∇F(x). */
  gradient(x: Vector<T>): Vector<T> {
    return this.gradientAtSlacks(this.slacks(x));
  }

  /** ∇F at the point that has these slacks. */
  gradientAtSlacks(slacks: Vector<T>): Vector<T> {
    const { num } = this;
    return this.transposeTimes(slacks.map((slack) => num.neg(num.div(num.one, slack))));
  }

  /** ∇²F(x), from its definition as a sum over the rows. */
  hessian(x: Vector<T>): Matrix<T> {
    const squares = this.slacks(x).map((slack) => this.num.mul(slack, slack));
    return this.columns.map((column) => this.transposeTimes(this.num.quotients(column, squares)));
  }

  /** ∇²F(x) in factored form; or Bᵀ∇²F(x)B, for a basis B. */
  hessianFactor(x: Vector<T>, basis?: Matrix<T>): Factor<T> {
    const factor = (): Factor<T> => this.weights.factor(this.U(x, basis));
    return basis ? factor() : this.kept(x, "factor", factor);
  }

  /** ∇²F(x)d. */
  hessianTimes(x: Vector<T>, d: Vector<T>): Vector<T> {
    const { num } = this;
    const slacks = this.slacks(x);
    return this.transposeTimes(num.quotients(num.quotients(this.changes(d), slacks), slacks));
  }

  /** ∇²F(x)⁻¹g. */
  solve(x: Vector<T>, g: Vector<T>): Vector<T> {
    return this.hessianFactor(x).solve(g);
  }

  /** √(gᵀ∇²F(x)⁻¹g). */
  dualNorm(g: Vector<T>, x: Vector<T>): T {
    return this.hessianFactor(x).dualNorm(g);
  }

  /** For one copy of each row, aᵢᵀ∇²F(x)⁻¹aᵢ / sᵢ². */
  leverage(x: Vector<T>): Vector<T> {
    const factor = this.hessianFactor(x);
    return transpose(this.U(x))
      .map((column) => factor.dualNorm(column))
      .map((norm) => this.num.mul(norm, norm));
  }

  /** ‖ξ‖ₓ, equation (1). */
  norm(xi: Vector<T>, x: Vector<T>): T {
    return this.weights.length(this.num.quotients(this.changes(xi), this.slacks(x)));
  }

  /** ‖x − y‖ in the norm at the point `at`. */
  distance(x: Vector<T>, y: Vector<T>, at: Vector<T>): T {
    return this.norm(this.num.difference(x, y), at);
  }

  /** x*, the point that one Newton step from v reaches. */
  newtonPoint(v: Vector<T>): Vector<T> {
    return this.num.difference(v, this.solve(v, this.gradient(v)));
  }

  /** λ(v) = ‖x* − v‖_v. */
  newtonDecrement(v: Vector<T>): T {
    return this.dualNorm(this.gradient(v), v);
  }
}
