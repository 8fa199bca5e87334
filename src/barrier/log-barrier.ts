import type { Arithmetic, Factor } from "../arithmetic/arithmetic.js";
import { transpose, type Matrix, type Vector } from "../arithmetic/rational/vectors.js";
import { insideOnly } from "./descend.js";
import type { Inequalities } from "./polytope.js";
import { Weights } from "./weights.js";

/** A polytope in some arithmetic. Without `copies` each row counts once. In a climb they need not be whole. */
export interface Rows<T> extends Inequalities<T> {
  readonly copies?: Vector<T>;
}

/** The row gᵀx ≥ β, with a weight. */
interface Cut<T> {
  readonly g: Vector<T>;
  readonly beta: T;
  readonly weight: T;
}

/** What another barrier does to P's rows, besides shifting them. */
interface Alterations<T> {
  /** What the weight of each row is multiplied by. It is the arithmetic's own `zero` where the row is gone. */
  readonly factors: Vector<T>;
  readonly cuts: readonly Cut<T>[];
}

/** The rows that have a term in the barrier: those of P that are not gone, then the cuts. */
function termsOf<T>(num: Arithmetic<T>, { A, b, copies }: Rows<T>, { factors, cuts }: Alterations<T>): Rows<T> {
  const kept = [...A.keys()].filter((i) => factors[i] !== num.zero);
  // The row 0 ≥ −1 adds nothing to a barrier, but keeps its values unknown at an unknown point.
  if (kept.length + cuts.length === 0) return { A: [A[0].map(() => num.zero)], b: [num.neg(num.one)] };
  const weights = [
    ...kept.map((i) => timesExactly(num, factors[i], copies?.[i] ?? num.one)),
    ...cuts.map(({ weight }) => weight),
  ];
  return {
    A: [...kept.map((i) => A[i]), ...cuts.map(({ g }) => g)],
    b: [...kept.map((i) => b[i]), ...cuts.map(({ beta }) => beta)],
    copies: weights.every((weight) => weight === num.one) ? undefined : weights,
  };
}

/** A product of known numbers, in which 0 and 1 stay exact even in intervals. */
function timesExactly<T>(num: Arithmetic<T>, a: T, b: T): T {
  if (a === num.zero || b === num.zero) return num.zero;
  return a === num.one ? b : b === num.one ? a : num.mul(a, b);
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
 *
 * `weighted`, `shifted` and `cut` derive another barrier. Its `signedSlacks` and `leverage` still cover the rows of P,
 * and all else covers the rows that have a term in it.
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
    private readonly rows: Rows<T>,
    protected readonly remembers: boolean,
    private readonly alterations?: Alterations<T>,
  ) {
    const { A, b, copies } = alterations ? termsOf(num, rows, alterations) : rows;
    this.n = A[0].length;
    this.A = A;
    this.b = b;
    this.weights = new Weights(num, copies);
  }

  /** Those of A: how the slacks change along each axis. */
  get columns(): Matrix<T> {
    return (this.transposed ??= transpose(this.A));
  }

  /** The barrier with the weights of P's rows multiplied by w ≥ 0. A row is gone only if its entry is surely 0. */
  weighted(w: Vector<T>): LogBarrier<T> {
    const { num } = this;
    const checked = w.map((entry) =>
      num.compare(entry, num.zero) === 1 ? entry : num.isZero(entry) ? num.zero : num.unknown,
    );
    return this.derived({ factors: checked });
  }

  /** The barrier with r added to the slacks of P's rows. */
  shifted(r: Vector<T>): LogBarrier<T> {
    return this.derived({ b: this.num.difference(this.rows.b, r) });
  }

  /** The barrier with the row gᵀx ≥ β added, at a positive weight. */
  cut(g: Vector<T>, beta: T, weight = this.num.one): LogBarrier<T> {
    return this.derived({ cuts: [{ g, beta, weight: insideOnly(this.num, [weight])[0] }] });
  }

  /** With other bounds, further factors or further cuts. If any of them is unknown, so is every value of the result. */
  private derived({
    b = this.rows.b,
    factors = b.map(() => this.num.one),
    cuts = [],
  }: Partial<Alterations<T> & { b: Vector<T> }>): LogBarrier<T> {
    const { num, rows, alterations: earlier } = this;
    const given = [...b, ...factors, ...cuts.flatMap(({ g, beta, weight }) => [...g, beta, weight])];
    if (given.some((entry) => Number.isNaN(num.toNumber(entry)))) {
      return new LogBarrier(num, { A: rows.A, b: b.map(() => num.unknown) }, true);
    }
    return new LogBarrier(num, { ...rows, b }, true, {
      factors: earlier?.factors.map((factor, i) => timesExactly(num, factor, factors[i])) ?? factors,
      cuts: [...(earlier?.cuts ?? []), ...cuts],
    });
  }

  protected siteAt(x: Vector<T>): Site<T> {
    for (const site of this.sites) if (site.x === x) return site;
    const slacks = insideOnly(this.num, this.margins(x));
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

  /** Ax − b at any x. The barrier is defined where all of these are positive. */
  margins(x: Vector<T>): Vector<T> {
    return this.num.difference(this.changes(x), this.b);
  }

  /** The slacks of P's rows at any x, whether or not they are gone. */
  signedSlacks(x: Vector<T>): Vector<T> {
    const { num, rows } = this;
    return this.alterations ? num.difference(num.product(rows.A, x), rows.b) : this.margins(x);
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

  /** ln det ∇²F(x). The conjugate axes are a basis of determinant 1, in which the Hessian is diagonal. */
  logDeterminant(x: Vector<T>): T {
    const { num } = this;
    const squares = this.conjugateAxes(x).map((d) => {
      const relative = num.quotients(this.changes(d), this.slacks(x));
      return this.weights.dot(relative, relative);
    });
    return num.sum(squares.map((square) => num.log(square)));
  }

  /** The axes after Gram–Schmidt in the inner product of ∇²F(x). Not normalised. */
  protected conjugateAxes(x: Vector<T>): Matrix<T> {
    const axes = this.hessianFactor(x).conjugateAxes();
    return axes.map((d) => x.map((_, j) => (j < d.length ? d[j] : this.num.zero)));
  }

  /** For one copy of each row of P, aᵢᵀ∇²F(x)⁻¹aᵢ / sᵢ², times the factor that `weighted` gave it. */
  leverage(x: Vector<T>): Vector<T> {
    const { num } = this;
    const factor = this.hessianFactor(x);
    const squareOf = (g: Vector<T>): T => {
      if (factor.dualSquare) return factor.dualSquare(g);
      const norm = factor.dualNorm(g);
      return num.mul(norm, norm);
    };
    const squares = transpose(this.U(x)).map(squareOf);
    const factors = this.alterations?.factors;
    if (!factors) return squares;
    if (Number.isNaN(num.toNumber(squares[0]))) return factors.map(() => num.unknown);
    let term = 0;
    return factors.map((share) => (share === num.zero ? share : num.mul(share, squares[term++])));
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
