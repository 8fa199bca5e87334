import type { Fraction } from "../rational/fraction.js";
import { nearestDouble, Rational, type Sign } from "../rational/rational.js";
import type { Vector } from "../rational/vectors.js";
import { BallEnclosure, INFLATE, inflateSum, productSpread, ROUNDOFF, TINY, type Enclosure } from "./enclosure.js";
import { Intervals } from "./intervals.js";

/** The numbers within `radius` of `middle`. It is unknown unless the radius is finite. */
export class FloatBall {
  constructor(
    readonly middle: number,
    readonly radius: number,
  ) {}

  ends(): [Rational, Rational] {
    const [middle, radius] = [Rational.fromDouble(this.middle), Rational.fromDouble(this.radius)];
    return [middle.sub(radius), middle.add(radius)];
  }
}

/**
 * The ball of a result that was rounded once and whose arguments' radii can move it by `spread`.
 * A middle that overflowed or is NaN makes the radius so too.
 */
function rounded(middle: number, spread: number): FloatBall {
  return new FloatBall(middle, (spread + ROUNDOFF * Math.abs(middle)) * INFLATE + TINY);
}

/** Intervals of doubles. They rest only on +, −, ×, ÷ and √ being correctly rounded. */
class FloatIntervals extends Intervals<FloatBall> {
  readonly name = "float64 intervals";
  readonly unknown = new FloatBall(NaN, NaN);
  readonly zero = new FloatBall(0, 0);
  readonly one = new FloatBall(1, 0);

  of(x: Fraction): FloatBall {
    const middle = nearestDouble(x);
    return x.denominator === 1n && Number.isSafeInteger(middle) ? new FloatBall(middle, 0) : rounded(middle, 0);
  }

  near(x: number): FloatBall {
    return Number.isFinite(x) ? new FloatBall(x, 0) : this.unknown;
  }

  toNumber(x: FloatBall): number {
    return x.radius < Infinity ? x.middle : NaN;
  }

  override midpoint(x: FloatBall): FloatBall {
    return this.near(this.toNumber(x));
  }

  widen(x: FloatBall, by: FloatBall): FloatBall {
    return new FloatBall(x.middle, (x.radius + Math.abs(by.middle) + by.radius) * INFLATE + TINY);
  }

  enclosure(x: FloatBall): Enclosure | undefined {
    return x.radius < Infinity ? new BallEnclosure(x) : undefined;
  }

  compare(a: FloatBall, b: FloatBall): Sign | undefined {
    const gap = a.middle - b.middle;
    if (Math.abs(gap) > (a.radius + b.radius) * INFLATE + TINY) return gap > 0 ? 1 : -1;
    return undefined;
  }

  add(a: FloatBall, b: FloatBall): FloatBall {
    return rounded(a.middle + b.middle, a.radius + b.radius);
  }

  sub(a: FloatBall, b: FloatBall): FloatBall {
    return rounded(a.middle - b.middle, a.radius + b.radius);
  }

  mul(a: FloatBall, b: FloatBall): FloatBall {
    return rounded(a.middle * b.middle, productSpread(a, b));
  }

  div(a: FloatBall, b: FloatBall): FloatBall {
    const least = Math.abs(b.middle) - b.radius;
    if (!(least > 0)) return this.unknown;
    // |x/y − q| = |x − qy| / |y| ≤ (ra + |q|·rb) / least. TINY goes in before the division can magnify an underflow.
    const quotient = a.middle / b.middle;
    return rounded(quotient, (a.radius + Math.abs(quotient) * b.radius + TINY) / least);
  }

  neg(a: FloatBall): FloatBall {
    return new FloatBall(-a.middle, a.radius);
  }

  abs(a: FloatBall): FloatBall {
    return new FloatBall(Math.abs(a.middle), a.radius);
  }

  max(a: FloatBall, b: FloatBall): FloatBall {
    const order = this.compare(a, b);
    if (order !== undefined) return order > 0 ? a : b;
    // A maximum moves no further than the argument that moves most.
    return new FloatBall(Math.max(a.middle, b.middle), Math.max(a.radius, b.radius));
  }

  sqrt(a: FloatBall): FloatBall {
    if (!(a.middle > a.radius)) return this.unknown;
    // |√x − √a| = |x − a| / (√x + √a) ≤ ra / √a.
    const root = Math.sqrt(a.middle);
    return rounded(root, a.radius / root);
  }

  // The defaults again. A call that only ever meets one kind of number is compiled inline, and is twice as fast.

  override along(x: Vector<FloatBall>, t: FloatBall, d: Vector<FloatBall>): Vector<FloatBall> {
    const result = x.slice();
    for (let j = 0; j < x.length; j++) {
      const step = t.middle * d[j].middle;
      // The product was rounded too.
      result[j] = rounded(x[j].middle + step, x[j].radius + productSpread(t, d[j]) + ROUNDOFF * Math.abs(step));
    }
    return result;
  }

  override difference(x: Vector<FloatBall>, y: Vector<FloatBall>): Vector<FloatBall> {
    const result = x.slice();
    for (let j = 0; j < x.length; j++) result[j] = this.sub(x[j], y[j]);
    return result;
  }

  override quotients(a: Vector<FloatBall>, b: Vector<FloatBall>): Vector<FloatBall> {
    const result = a.slice();
    for (let j = 0; j < a.length; j++) result[j] = this.div(a[j], b[j]);
    return result;
  }

  override sum(a: Vector<FloatBall>): FloatBall {
    let total = 0;
    let partials = 0;
    let spread = 0;
    for (const { middle, radius } of a) {
      total += middle;
      partials += Math.abs(total);
      spread += radius;
    }
    // Each addition is off by at most ROUNDOFF times its result.
    return rounded(total, (spread + ROUNDOFF * partials) * inflateSum(a.length));
  }

  override dot(a: Vector<FloatBall>, b: Vector<FloatBall>): FloatBall {
    let total = 0;
    let partials = 0;
    let spread = 0;
    for (let j = 0; j < a.length; j++) {
      const term = a[j].middle * b[j].middle;
      total += term;
      partials += Math.abs(term) + Math.abs(total);
      spread += productSpread(a[j], b[j]);
    }
    // Each product and each addition is off by at most ROUNDOFF times its result.
    return rounded(total, (spread + ROUNDOFF * partials) * inflateSum(a.length));
  }

  override length(a: Vector<FloatBall>): FloatBall {
    let middles = 0;
    let radii = 0;
    for (const { middle, radius } of a) {
      middles += middle * middle;
      radii += radius * radius;
    }
    // The triangle inequality bounds the spread by the length of the radii. A sum of k squares, and so its root,
    // has a relative error of at most k roundoffs to first order; inflateSum covers the higher orders.
    const root = Math.sqrt(middles);
    return rounded(root, (Math.sqrt(radii) + a.length * ROUNDOFF * root) * inflateSum(a.length));
  }
}

export const floatIntervals: Intervals<FloatBall> = new FloatIntervals();
