import type { Intervals } from "../arithmetic/intervals/intervals.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import { Barrier } from "../barrier/barrier.js";
import { descend, modelAt, needsStages, newtonPointOf, roughStart, type Restriction } from "../barrier/descend.js";
import type { Model } from "../barrier/rough-minimizer.js";
import type { LogBarrier } from "../barrier/log-barrier.js";
import type { Polytope } from "../barrier/polytope.js";
import { isProvedEmpty } from "../barrier/step-inside.js";

/**
 * A box around all points within r = share·λ/(1 − λ) of z in the norm of a factored H; unknown unless λ < 1.
 * By Cauchy–Schwarz, coordinate j of such a point is within r·√((H⁻¹)ⱼⱼ) of zⱼ.
 */
function boxAround<T>(
  num: Intervals<T>,
  z: Vector<T>,
  factor: Model<T>["factor"],
  lambda: T,
  share = num.one,
): Vector<T> {
  if (num.compare(lambda, num.one) !== -1) return z.map(() => num.unknown);
  const radius = num.div(num.mul(share, lambda), num.sub(num.one, lambda));
  return z.map((entry, j) => {
    const axis = z.map((_, k) => (k === j ? num.one : num.zero));
    return num.widen(entry, num.mul(radius, factor.dualNorm(axis)));
  });
}

/** Where Newton's method stopped in some arithmetic, and at most how large the decrement was there. */
interface Stop {
  readonly num: Intervals<unknown>;
  readonly z: Vector<unknown>;
  readonly decrement: number;
}

/** A stop in float64 with a larger decrement than this saves less than a fresh guess in doubles. */
const SHARP = 1e-6;

/** Encloses minimisers, and notes where each search stopped, so that the next rung goes on from there. */
export class WarmStarts {
  private readonly stops: (Stop | undefined)[] = [];
  private count = 0;

  /** Begins another rung. A claim cannot branch, so it asks for the same minimisers, and nearly always in order. */
  rewind(): this {
    this.count = 0;
    return this;
  }

  /**
   * A box around the minimiser of every φ that the restriction's intervals contain; unknown if none was proved.
   *
   * No weight is below 1, so φ is self-concordant. So if its Hessian at z is positive definite and its Newton decrement λ there is below 1, it
   * has a minimiser, within λ/(1 − λ) of z in that Hessian's norm. This rests on no statement under test, nor on how z
   * was found.
   *
   * The last Newton step needs no model at its end. If it changes the slacks by the shares t, so that Σ wᵢtᵢ² = λ²
   * and no |tᵢ| exceeds λ, then −∇φ there is UW·t², and the decrement at most √(Σ wᵢtᵢ⁴) ≤ λ². So the minimiser is within λ²/(1 − λ²) of that end in its
   * norm. No slack grew by more than a factor 1 + λ, which makes it λ²/(1 − λ) in the norm at z.
   */
  enclose<T>(num: Intervals<T>, restriction: Restriction<T>): Vector<T> {
    const place = this.count++;
    const first =
      resumed(num, restriction, this.stops[place]) ?? modelAt(num, restriction, roughStart(num, restriction));
    // A step doubles the digits, and the last few bits are not worth another.
    const enough = 2 ** (6 - num.precision / 2);
    const model = descend(num, restriction, first, enough);
    const { factor, decrement } = model;
    const size = num.toNumber(decrement);
    const takesStep = size < enough && size > enough ** 2 && num.compare(decrement, num.zero) === 1;
    const z = takesStep ? newtonPointOf(num, model) : model.z;
    const most = num.enclosure(decrement)?.hi;
    if (most !== undefined && (most < 1 || !needsStages(num, restriction)))
      this.stops[place] = { num, z, decrement: most };
    return boxAround(num, z, factor, decrement, takesStep ? decrement : num.one);
  }
}

/** The model at an earlier stop, unless that turns out to belong to another minimiser. */
function resumed<T>(num: Intervals<T>, restriction: Restriction<T>, stop: Stop | undefined): Model<T> | undefined {
  if (stop?.z.length !== restriction.changes.length) return undefined;
  const inDoubles = stop.num.precision <= 53;
  if (inDoubles && (stop.decrement > SHARP || stop.z.length === 1)) return undefined;
  const z = stop.z.map((entry) => {
    if (inDoubles) return num.near(stop.num.toNumber(entry));
    const point = stop.num.enclosure(stop.num.midpoint(entry))?.bounds(0)[0];
    return point ? num.midpoint(num.of(point)) : num.unknown;
  });
  const model = modelAt(num, restriction, z);
  return num.toNumber(model.decrement) <= 2 * stop.decrement ? model : undefined;
}

/** The method in intervals: every result contains the true value. */
export class EnclosingBarrier<T> extends Barrier<T> {
  private starts?: WarmStarts;
  private magnitudes?: Matrix<T>;

  /** `startsForCenter` gives the search for ω as the rung below left it. */
  constructor(
    override readonly num: Intervals<T>,
    polytope: Polytope,
    start: () => Vector,
    private readonly startsForCenter: () => WarmStarts = () => new WarmStarts(),
  ) {
    super(num, polytope, start);
  }

  /** Does `work`, with every minimiser going on from where the last pass stopped. */
  following<Result>(starts: WarmStarts, work: () => Result): Result {
    const outer = this.starts;
    this.starts = starts.rewind();
    try {
      return work();
    } finally {
      this.starts = outer;
    }
  }

  protected override findCenter(): Vector<T> {
    return this.following(this.startsForCenter(), () => super.findCenter());
  }

  protected minimize(restriction: Restriction<T>): Vector<T> {
    return (this.starts ?? new WarmStarts()).enclose(this.num, restriction);
  }

  /** One logarithm of a product where numbers have any scale, since logarithms are slow at that precision. */
  override F(x: Vector<T>): T {
    const { num } = this;
    if (num.precision < 1024) return super.F(x);
    return num.neg(this.weights.logOfProduct(this.slacks(x)));
  }

  /** F is least at ω. An interval that stays at or above 0 has roots, even at x = ω. */
  override f(x: Vector<T>): T {
    return this.num.abs(super.f(x));
  }

  /**
   * By self-concordance, F(x) − F(y) ≥ −λr + r − ln(1 + r) ≥ −λr + r²/(2(1 + r)) at r = ‖x − y‖_y.
   * That is positive once r exceeds 2λ/(1 − 2λ).
   */
  override anyPointBelow(y: Vector<T>): Vector<T> {
    const lambda = this.newtonDecrement(y);
    return boxAround(this.num, y, this.hessianFactor(y), this.num.add(lambda, lambda));
  }

  override lacksCenter(Q: LogBarrier<T>): boolean {
    return isProvedEmpty(this.num, this.regionOf(Q));
  }

  /** For each axis, Σᵢ wᵢ|aᵢⱼ| / sᵢ. It bounds the axis's norm at x, and needs no root. */
  axisBounds(x: Vector<T>): Vector<T> {
    const { num } = this;
    this.magnitudes ??= this.columns.map((column) => column.map((entry) => num.abs(entry)));
    return num.product(this.magnitudes, this.weights.times(this.slacks(x).map((slack) => num.div(num.one, slack))));
  }

  /** Whether ω is enclosed, which also proves that P is bounded. */
  hasCenter(): boolean {
    return this.center().every((entry) => this.num.enclosure(entry) !== undefined);
  }
}
