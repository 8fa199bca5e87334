import type { Arithmetic } from "../arithmetic/arithmetic.js";
import { budgetFor, spending } from "../arithmetic/budget.js";
import { Rational } from "../arithmetic/rational/rational.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import { insideOnly, type Restriction } from "./descend.js";
import { LogBarrier, type Rows, type Site } from "./log-barrier.js";
import { hasCopies, rowCount, type Polytope, type Subspace } from "./polytope.js";
import { stepInside, type Region } from "./step-inside.js";
import { Weights } from "./weights.js";

/** The budget of the search for ω, beyond the base, in Newton steps. */
const STEPS_TO_CENTER = 60;

function roundedRows<T>(num: Arithmetic<T>, polytope: Polytope): Rows<T> {
  const rounded = (count: number): T => (count === 1 ? num.one : num.of(Rational.of(count)));
  const copies = hasCopies(polytope) ? polytope.copies.map(rounded) : undefined;
  return { A: polytope.A.map((row) => num.vector(row)), b: num.vector(polytope.b), copies };
}

/** The barrier of one polytope, with the paper's objects that need a minimiser. Subclasses differ in how they find one. */
export abstract class Barrier<T> extends LogBarrier<T> {
  /** m as a plain number, unless the copies came `rounded`. */
  readonly exactM?: number;
  private omega?: Site<T>;

  /**
   * The search for ω begins at `start`, a point inside P. Rows already in this arithmetic come as `rounded`, and their
   * owner may change them.
   */
  constructor(
    num: Arithmetic<T>,
    polytope: Polytope | { readonly rounded: Rows<T> },
    protected readonly start: () => Vector,
  ) {
    const isRounded = "rounded" in polytope;
    super(num, isRounded ? polytope.rounded : roundedRows(num, polytope), !isRounded);
    if (!isRounded) this.exactM = rowCount(polytope);
    else if (!polytope.rounded.copies) this.exactM = this.listed;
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

  /** The axis of Rᵐ for a listed row, counted from 1. It is unknown unless that row has just one copy. */
  unit(row: number): Vector<T> {
    const { num, weights } = this;
    const isSingle = !weights.values || num.toNumber(weights.values[row - 1]) === 1;
    return this.b.map((_, i) => (i !== row - 1 ? num.zero : isSingle ? num.one : num.unknown));
  }

  /** The z that minimises the restriction. */
  protected abstract minimize(restriction: Restriction<T>): Vector<T>;

  protected override siteAt(x: Vector<T>): Site<T> {
    return this.omega?.x === x ? this.omega : super.siteAt(x);
  }

  protected override workAt<Result>(site: Site<T>, work: () => Result): Result {
    return site === this.omega ? this.atNoCharge(work) : work();
  }

  /** Cases share ω and what is computed there. If one of them paid for it, its verdict would depend on their order. */
  private atNoCharge<Result>(work: () => Result): Result {
    return spending(
      { ...budgetFor({ n: this.n, m: this.listed }, STEPS_TO_CENTER, this.num.cost), isShared: true },
      work,
    );
  }

  /** f(x) = F(x) − F(ω). */
  f(x: Vector<T>): T {
    return this.weights.logOfProduct(this.num.quotients(this.slacks(this.center()), this.slacks(x)));
  }

  /** ω, the analytic centre. */
  center(): Vector<T> {
    return (this.omega ??= this.atNoCharge(() => this.siteAt(this.findCenter()))).x;
  }

  protected findCenter(): Vector<T> {
    const start = this.num.vector(this.start());
    const z = this.minimize({ slacks: this.slacks(start), changes: this.columns, weights: this.weights });
    return this.num.along(start, this.num.one, z);
  }

  /** The point of the central path that minimises cᵀx + F(x). */
  central(c: Vector<T>): Vector<T> {
    const base = this.pathStart();
    const z = this.minimize({ slacks: this.slacks(base), changes: this.columns, weights: this.weights, tilt: c });
    return this.num.along(base, this.num.one, z);
  }

  /** Any point inside P will do to look for the central path from, and one near ω saves steps. */
  protected pathStart(): Vector<T> {
    return this.center().map((entry) => this.num.midpoint(entry));
  }

  /** The minimiser of a barrier that was derived from this one. */
  centerOf(Q: LogBarrier<T>): Vector<T> {
    const { num } = this;
    if (Q === this) return this.center();
    if (Q.A.length <= this.n) return this.columns.map(() => num.unknown);
    // Q over its least weight has the same minimiser, and is self-concordant, which Q need not be.
    const least = Q.weights.values?.reduce((a, b) => num.min(a, b));
    const weights = new Weights(
      num,
      least === undefined ? undefined : Q.weights.values?.map((weight) => num.div(weight, least)),
    );
    const start = this.startInside(Q);
    const z = this.minimize({ slacks: Q.slacks(start), changes: Q.columns, weights, isDoubtful: true });
    return num.along(start, num.one, z);
  }

  /** Whether this arithmetic proves that Q has no minimiser. Only intervals and exact numbers prove anything. */
  lacksCenter?(Q: LogBarrier<T>): boolean;

  /** A guess at a point inside Q, since ω may lie on or beyond one of its rows. */
  protected startInside(Q: LogBarrier<T>): Vector<T> {
    const { num } = this;
    const start = num.along(this.pathStart(), num.one, stepInside(num, this.regionOf(Q)));
    return start.map((entry) => num.midpoint(entry));
  }

  /** Where Q is defined, as seen from `pathStart`. A row's width is how far it varies over Dikin's ellipsoid at ω. */
  protected regionOf(Q: LogBarrier<T>): Region<T> {
    const widths = Q.A.map((row) => this.dualNorm(row, this.center()));
    return { margins: Q.margins(this.pathStart()), changes: Q.columns, widths };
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
    return num.add(
      num.dot(this.gradient(y), h),
      num.div(this.weights.dot(relative, relative), num.add(num.one, num.one)),
    );
  }

  /** ∇q_y(x) = ∇F(y) + ∇²F(y)(x − y). */
  modelGradient(y: Vector<T>, x: Vector<T>): Vector<T> {
    const { num } = this;
    const relative = num.quotients(this.changes(num.difference(x, y)), this.slacks(y));
    return num.along(this.gradient(y), num.one, num.product(this.U(y), this.weights.times(relative)));
  }

  /** xᶠ, the minimiser of F over a subspace whose point lies inside P. */
  minimizer({ point, basis }: Subspace<T>): Vector<T> {
    if (basis.length === 0) return this.ifInside(point, point);
    const changes = basis.map((d) => this.changes(d));
    const z = this.minimize({ slacks: this.slacks(point), changes, weights: this.weights });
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
    const directions = basis
      ? this.hessianFactor(v, basis)
          .conjugateAxes()
          .map((shares) => this.combine(origin, shares, basis))
      : this.conjugateAxes(v);
    return directions.map((d) => this.ifInside(v, d));
  }

  /** The exact line search: the ν that minimises F where the slacks are `slacks` + ν·`change`. */
  stepLength(slacks: Vector<T>, change: Vector<T>): T {
    return this.minimize({ slacks, changes: [change], weights: this.weights })[0];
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
      const length = this.weights.length(image);
      t = num.along(t, num.div(nu[k], length), image);
      const squares = t.map((entry) => num.mul(entry, entry));
      const excess = num.quotients(squares, insideOnly(num, num.along(ones, num.one, t)));
      return num.div(this.weights.dot(image, excess), length);
    });
    return num.length(errors);
  }

  /** Stands for any point where F is at most F(y). Only intervals can express that. */
  anyPointBelow(y: Vector<T>): Vector<T> {
    return y.map(() => this.num.unknown);
  }

  /** point + Σ sharesⱼ·vectorsⱼ. */
  combine(point: Vector<T>, shares: Vector<T>, vectors: Matrix<T>): Vector<T> {
    return shares.reduce((sum, share, j) => this.num.along(sum, share, vectors[j]), point);
  }
}
