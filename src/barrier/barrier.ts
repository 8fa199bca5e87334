import type { Arithmetic, Factor } from "../arithmetic/arithmetic.js";
import { budgetFor, spending } from "../arithmetic/budget.js";
import { transpose, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";
import { insideOnly, type Restriction } from "./descend.js";
import type { Polytope, Subspace } from "./polytope.js";

/** What has been computed at one point. */
interface Site<T> {
  readonly x: Vector<T>;
  readonly slacks: Vector<T>;
  U?: Matrix<T>;
  factor?: Factor<T>;
}

/** A claim seldom goes back and forth between more points than this. */
const RECENT_SITES = 6;
/** The budget of the search for ω, beyond the base, in Newton steps. */
const STEPS_TO_CENTER = 60;

/**
 * The paper's objects on one polytope, in one arithmetic. A quantity that is undefined, as at a point outside P, or
 * that the arithmetic cannot reach, is the arithmetic's `unknown`. Subclasses differ in how they find minimisers.
 */
export abstract class Barrier<T> {
  /** The dimension. */
  readonly n: number;
  /** The number of rows. */
  readonly m: number;
  readonly A: Matrix<T>;
  readonly b: Vector<T>;
  private transposed?: Matrix<T>;
  /** Whether work at a point is kept. Not for rows that come `rounded`, whose owner may change them. */
  protected readonly remembers: boolean;
  private omega?: Site<T>;
  /** The latest points, known by the identity of their arrays. */
  private readonly sites: Site<T>[] = [];
  private visits = 0;

  /** The search for ω begins at `start`, a point inside P. Rows already in this arithmetic come as `rounded`. */
  constructor(
    readonly num: Arithmetic<T>,
    polytope: Polytope | { readonly rounded: Polytope<T> },
    protected readonly start: () => Vector,
  ) {
    this.A = "rounded" in polytope ? polytope.rounded.A : polytope.A.map((row) => num.vector(row));
    this.b = "rounded" in polytope ? polytope.rounded.b : num.vector(polytope.b);
    this.remembers = !("rounded" in polytope);
    this.n = this.A[0].length;
    this.m = this.A.length;
  }

  protected get columns(): Matrix<T> {
    return (this.transposed ??= transpose(this.A));
  }

  /** The z that minimises the restriction. */
  protected abstract minimize(restriction: Restriction<T>): Vector<T>;

  private siteAt(x: Vector<T>): Site<T> {
    if (this.omega?.x === x) return this.omega;
    for (const site of this.sites) if (site.x === x) return site;
    const slacks = insideOnly(this.num, this.signedSlacks(x));
    const site = { x, slacks, U: undefined, factor: undefined };
    if (this.remembers) this.sites[this.visits++ % RECENT_SITES] = site;
    return site;
  }

  private kept<Key extends "U" | "factor">(
    x: Vector<T>,
    key: Key,
    work: () => Required<Site<T>>[Key],
  ): Required<Site<T>>[Key] {
    if (!this.remembers) return work();
    const site = this.siteAt(x);
    return (site[key] ??= site === this.omega ? this.atNoCharge(work) : work()) as Required<Site<T>>[Key];
  }

  /** Cases share ω and what is computed there. If one of them paid for it, its verdict would depend on their order. */
  private atNoCharge<Result>(work: () => Result): Result {
    return spending(budgetFor(this, STEPS_TO_CENTER, this.num.cost), work);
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

  /** Aᵀw, for a w with one entry for each row. */
  transposeTimes(w: Vector<T>): Vector<T> {
    return this.num.product(this.columns, w);
  }

  /** Uₓ, the n × m matrix with columns aᵢ / (aᵢᵀx − bᵢ); or BᵀUₓ, for a basis B. */
  U(x: Vector<T>, basis?: Matrix<T>): Matrix<T> {
    const relative = (): Matrix<T> => {
      const slacks = this.slacks(x);
      return (basis?.map((d) => this.changes(d)) ?? this.columns).map((change) => this.num.quotients(change, slacks));
    };
    return basis ? relative() : this.kept(x, "U", relative);
  }

  /** F(x) = −Σ ln(aᵢᵀx − bᵢ). */
  F(x: Vector<T>): T {
    const { num } = this;
    return num.neg(num.sum(this.slacks(x).map((slack) => num.log(slack))));
  }

  /** f(x) = F(x) − F(ω), as one logarithm of a product: logarithms are slow at high precision. */
  f(x: Vector<T>): T {
    const { num } = this;
    const ratios = num.quotients(this.slacks(this.center()), this.slacks(x));
    return num.log(ratios.reduce((product, ratio) => num.mul(product, ratio)));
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
    return this.columns.map((column) => this.num.product(this.columns, this.num.quotients(column, squares)));
  }

  /** ∇²F(x) in factored form; or Bᵀ∇²F(x)B, for a basis B. */
  hessianFactor(x: Vector<T>, basis?: Matrix<T>): Factor<T> {
    const factor = (): Factor<T> => this.num.factor(this.U(x, basis));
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

  /** For each row, aᵢᵀ∇²F(x)⁻¹aᵢ / sᵢ². */
  leverage(x: Vector<T>): Vector<T> {
    const factor = this.hessianFactor(x);
    return transpose(this.U(x))
      .map((column) => factor.dualNorm(column))
      .map((norm) => this.num.mul(norm, norm));
  }

  /** ‖ξ‖ₓ, equation (1). */
  norm(xi: Vector<T>, x: Vector<T>): T {
    return this.num.length(this.num.quotients(this.changes(xi), this.slacks(x)));
  }

  /** ‖x − y‖ in the norm at the point `at`. */
  distance(x: Vector<T>, y: Vector<T>, at: Vector<T>): T {
    return this.norm(this.num.difference(x, y), at);
  }

  /** ω, the analytic centre. */
  center(): Vector<T> {
    return (this.omega ??= this.atNoCharge(() => this.siteAt(this.findCenter()))).x;
  }

  protected findCenter(): Vector<T> {
    const start = this.num.vector(this.start());
    return this.num.along(start, this.num.one, this.minimize({ slacks: this.slacks(start), changes: this.columns }));
  }

  /** The point of the central path that minimises cᵀx + F(x). */
  central(c: Vector<T>): Vector<T> {
    const base = this.pathStart();
    const z = this.minimize({ slacks: this.slacks(base), changes: this.columns, tilt: c });
    return this.num.along(base, this.num.one, z);
  }

  /** Any point inside P will do to look for the central path from, and one near ω saves steps. */
  protected pathStart(): Vector<T> {
    return this.center().map((entry) => this.num.midpoint(entry));
  }

  /** ‖x − ω‖_ω. */
  distanceToCenter(x: Vector<T>): T {
    const omega = this.center();
    return this.distance(x, omega, omega);
  }

  /** q_y(x) − f(y), from definition (4). */
  modelChange(y: Vector<T>, x: Vector<T>): T {
    const { num } = this;
    const h = num.difference(x, y);
    const relative = num.quotients(this.changes(h), this.slacks(y));
    return num.add(num.dot(this.gradient(y), h), num.div(num.dot(relative, relative), num.add(num.one, num.one)));
  }

  /** ∇q_y(x) = ∇F(y) + ∇²F(y)(x − y). */
  modelGradient(y: Vector<T>, x: Vector<T>): Vector<T> {
    const { num } = this;
    const relative = num.quotients(this.changes(num.difference(x, y)), this.slacks(y));
    return num.along(this.gradient(y), num.one, num.product(this.U(y), relative));
  }

  /** x*, the point that one Newton step from v reaches. */
  newtonPoint(v: Vector<T>): Vector<T> {
    return this.num.difference(v, this.solve(v, this.gradient(v)));
  }

  /** λ(v) = ‖x* − v‖_v. */
  newtonDecrement(v: Vector<T>): T {
    return this.dualNorm(this.gradient(v), v);
  }

  /** xᶠ, the minimiser of F over a subspace whose point lies inside P. */
  minimizer({ point, basis }: Subspace<T>): Vector<T> {
    if (basis.length === 0) return this.ifInside(point, point);
    const z = this.minimize({ slacks: this.slacks(point), changes: basis.map((d) => this.changes(d)) });
    return this.combine(point, z, basis);
  }

  /** The point that minimises F on the line x + Rd. */
  lineSearch(x: Vector<T>, d: Vector<T>): Vector<T> {
    return this.minimizer({ point: x, basis: d.every((entry) => entry === this.num.zero) ? [] : [d] });
  }

  /** `result`, or an unknown one unless x lies inside P. */
  private ifInside(x: Vector<T>, result: Vector<T>): Vector<T> {
    const { num } = this;
    return this.slacks(x).every((slack) => num.compare(slack, num.zero) === 1) ? result : result.map(() => num.unknown);
  }

  /** x^q, the minimiser of q_y over a subspace. */
  modelMinimizer(y: Vector<T>, { point, basis }: Subspace<T>): Vector<T> {
    const { num } = this;
    if (basis.length === 0) return this.ifInside(y, point);
    const pull = num.product(basis, this.modelGradient(y, point)).map((slope) => num.neg(slope));
    return this.combine(point, this.hessianFactor(y, basis).solve(pull), basis);
  }

  /** d¹ … dⁿ: the basis, by default the axes, after Gram–Schmidt in the inner product of ∇²F(v). Not normalised. */
  conjugateDirections(v: Vector<T>, basis?: Matrix<T>): Matrix<T> {
    const origin = v.map(() => this.num.zero);
    return this.hessianFactor(v, basis)
      .conjugateAxes()
      .map((weights) =>
        basis
          ? this.combine(origin, weights, basis)
          : origin.map((zero, j) => (j < weights.length ? weights[j] : zero)),
      )
      .map((d) => this.ifInside(v, d));
  }

  /** The exact line search: the ν that minimises F where the slacks are `slacks` + ν·`change`. */
  stepLength(slacks: Vector<T>, change: Vector<T>): T {
    return this.minimize({ slacks, changes: [change] })[0];
  }

  /** y⁰ … yⁿ: one cycle of the conjugate direction method from v. */
  cycle(v: Vector<T>, basis?: Matrix<T>): Matrix<T> {
    const iterates = [v];
    // Carrying the slacks along, instead of recomputing them from a box around yᵏ, keeps intervals narrow.
    let slacks = this.slacks(v);
    for (const d of this.conjugateDirections(v, basis)) {
      const change = this.changes(d);
      const nu = this.stepLength(slacks, change);
      slacks = this.num.along(slacks, nu, change);
      iterates.push(this.num.along(iterates[iterates.length - 1], nu, d));
    }
    return iterates;
  }

  /** yⁿ, where that cycle ends. */
  cyclePoint(v: Vector<T>, basis?: Matrix<T>): Vector<T> {
    const iterates = this.cycle(v, basis);
    return iterates[iterates.length - 1];
  }

  /**
   * N(ν): how far steps of lengths νₖ along the normalised conjugate directions drift from the quadratic model. With
   * Dₖ = U_vᵀdᵏ and tᵏ = Σ_{j≤k} νⱼDⱼ, it is the length of the vector of all Dₖᵀ(tᵏ² / (1 + tᵏ)).
   */
  drift(v: Vector<T>, basis: Matrix<T> | undefined, nu: Vector<T>): T {
    const { num } = this;
    // With no step there is no drift, and exact directions are costly. Each term is 0, or unknown if v or the basis is bad.
    if (nu.every((step) => num.compare(step, num.zero) === 0)) {
      return num.add(this.norm(nu, v), basis ? num.factor(basis).dualNorm(nu) : num.zero);
    }
    const slacks = this.slacks(v);
    const ones = slacks.map(() => num.one);
    let t: Vector<T> = slacks.map(() => num.zero);
    const errors = this.conjugateDirections(v, basis).map((d, k) => {
      const image = num.quotients(this.changes(d), slacks);
      const length = num.length(image);
      t = num.along(t, num.div(nu[k], length), image);
      const squares = t.map((entry) => num.mul(entry, entry));
      return num.div(num.dot(image, num.quotients(squares, insideOnly(num, num.along(ones, num.one, t)))), length);
    });
    return num.length(errors);
  }

  /** Stands for any point where F is at most F(y). Only intervals can express that. */
  anyPointBelow(y: Vector<T>): Vector<T> {
    return y.map(() => this.num.unknown);
  }

  /** point + Σ weightsⱼ·vectorsⱼ. */
  combine(point: Vector<T>, weights: Vector<T>, vectors: Matrix<T>): Vector<T> {
    return weights.reduce((sum, weight, j) => this.num.along(sum, weight, vectors[j]), point);
  }
}
