import type { Fraction } from "../rational/fraction.js";
import { bitLength } from "../rational/integers.js";
import { Rational, type Sign } from "../rational/rational.js";
import type { Vector } from "../rational/vectors.js";
import { BallEnclosure, INFLATE, inflateSum, productSpread, ROUNDOFF, TINY, type Enclosure } from "./enclosure.js";
import { Intervals } from "./intervals.js";

/** The numbers within `radius` of middle + rest, where |rest| ≤ ROUNDOFF·|middle|. Unknown unless the radius is finite. */
export class PairBall {
  constructor(
    readonly middle: number,
    readonly rest: number,
    readonly radius: number,
  ) {}

  ends(): [Rational, Rational] {
    const [a, b] = [Rational.fromDouble(this.middle), Rational.fromDouble(this.rest)];
    // Both denominators are powers of two, which spares a gcd.
    const units = a.numerator * b.denominator + b.numerator * a.denominator;
    const centre = Rational.dyadic(units, BigInt(bitLength(a.denominator * b.denominator) - 1));
    const radius = Rational.fromDouble(this.radius);
    return [centre.sub(radius), centre.add(radius)];
  }
}

/** With u for ROUNDOFF, each operation below is off by at most 12u² of its result to first order. This is 32u². */
const PAIR_ROUNDOFF = 32 * ROUNDOFF * ROUNDOFF;
/** 2²⁷ + 1, which splits a double into two halves whose products are exact. */
const SPLITTER = 134217729;

/** a + b − sum exactly, where `sum` is the rounded a + b (Knuth). */
function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** ab − product exactly, where `product` is the rounded ab (Dekker). An overflow gives no finite number. */
function productError(a: number, b: number, product: number): number {
  const aScaled = SPLITTER * a;
  const bScaled = SPLITTER * b;
  const aHigh = aScaled - (aScaled - a);
  const bHigh = bScaled - (bScaled - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * ab − product for the middles of two balls. Its four roundings cost u², u², 2u² and 3u² of the product, and leaving
 * out the product of the rests costs u².
 */
function productRest(a: PairBall, b: PairBall, product: number): number {
  return productError(a.middle, b.middle, product) + (a.middle * b.rest + a.rest * b.middle);
}

/** The ball of large + small, which errors can move by `spread`. If either is not finite, neither is the radius. */
function pair(large: number, small: number, spread: number): PairBall {
  const middle = large + small;
  const rest = sumError(large, small, middle);
  return new PairBall(middle, rest, (spread + 0 * rest) * INFLATE + TINY);
}

function ofInteger(x: bigint): PairBall {
  const middle = Number(x);
  if (Number.isSafeInteger(middle)) return new PairBall(middle, 0, 0);
  const rest = Number.isFinite(middle) ? Number(x - BigInt(middle)) : NaN;
  return pair(middle, rest, ROUNDOFF * Math.abs(rest));
}

/**
 * Intervals around the exact sum of two doubles, good for some 30 digits. They settle most cases that float64 does
 * not, several times faster than BigInt, and rest only on +, −, ×, ÷ and √ being correctly rounded.
 */
class PairIntervals extends Intervals<PairBall> {
  readonly name = "double-double intervals";
  override readonly precision = 104;
  readonly unknown = new PairBall(NaN, NaN, NaN);
  readonly zero = new PairBall(0, 0, 0);
  readonly one = new PairBall(1, 0, 0);

  of({ numerator, denominator }: Fraction): PairBall {
    return denominator === 1n ? ofInteger(numerator) : this.div(ofInteger(numerator), ofInteger(denominator));
  }

  near(x: number): PairBall {
    return Number.isFinite(x) ? new PairBall(x, 0, 0) : this.unknown;
  }

  toNumber(x: PairBall): number {
    return x.radius < Infinity ? x.middle : NaN;
  }

  override midpoint(x: PairBall): PairBall {
    return x.radius < Infinity ? new PairBall(x.middle, x.rest, 0) : this.unknown;
  }

  widen(x: PairBall, by: PairBall): PairBall {
    return pair(x.middle, x.rest, x.radius + Math.abs(by.middle) + by.radius);
  }

  enclosure(x: PairBall): Enclosure | undefined {
    return x.radius < Infinity ? new BallEnclosure(x) : undefined;
  }

  compare(a: PairBall, b: PairBall): Sign | undefined {
    const { middle, radius } = b === this.zero ? a : this.sub(a, b);
    if (Math.abs(middle) > radius * INFLATE + TINY) return middle > 0 ? 1 : -1;
    return undefined;
  }

  add(a: PairBall, b: PairBall): PairBall {
    const sum = a.middle + b.middle;
    const rests = a.rest + b.rest;
    const small = sumError(a.middle, b.middle, sum) + rests;
    // Only `rests` and `small` were rounded.
    return pair(sum, small, a.radius + b.radius + ROUNDOFF * (Math.abs(rests) + Math.abs(small)));
  }

  sub(a: PairBall, b: PairBall): PairBall {
    return this.add(a, this.neg(b));
  }

  mul(a: PairBall, b: PairBall): PairBall {
    const product = a.middle * b.middle;
    return pair(product, productRest(a, b, product), productSpread(a, b) + PAIR_ROUNDOFF * Math.abs(product));
  }

  div(a: PairBall, b: PairBall): PairBall {
    // Dividing by INFLATE pays for b's rest before the subtraction can magnify it.
    const least = Math.abs(b.middle) / INFLATE - b.radius;
    if (!(least > 0)) return this.unknown;
    const quotient = a.middle / b.middle;
    const product = quotient * b.middle;
    // a − quotient·b is at most 3u|a|, and is found to 6u²|a|. Its quotient's rounding and b's rest cost 3u² each.
    const remainder = a.middle - product - productError(quotient, b.middle, product) + a.rest - quotient * b.rest;
    // |x/y − q| = |x − qy| / |y| ≤ (ra + |q|·rb) / least. TINY goes in before the division can magnify an underflow.
    const spread = (a.radius + Math.abs(quotient) * b.radius + TINY) / least;
    return pair(quotient, remainder / b.middle, spread + PAIR_ROUNDOFF * Math.abs(quotient));
  }

  neg(a: PairBall): PairBall {
    return new PairBall(-a.middle, -a.rest, a.radius);
  }

  abs(a: PairBall): PairBall {
    return a.middle < 0 ? this.neg(a) : a;
  }

  max(a: PairBall, b: PairBall): PairBall {
    const order = this.compare(a, b);
    if (order !== undefined) return order > 0 ? a : b;
    // The maximum is one of the two, so it is within |a − b| of a.
    return this.widen(a, this.sub(a, b));
  }

  sqrt(a: PairBall): PairBall {
    if (this.compare(a, this.zero) !== 1) return this.unknown;
    const root = Math.sqrt(a.middle);
    const square = root * root;
    // One Heron step. a − root² is at most 3u·a and is found to 5u²a; the tangent is then off by under 2u² of the root.
    const small = (a.middle - square - productError(root, root, square) + a.rest) / (2 * root);
    // |√x − √a| = |x − a| / (√x + √a) ≤ ra / √a.
    return pair(root, small, a.radius / root + PAIR_ROUNDOFF * root);
  }

  // The defaults again. A call that only ever meets one kind of number is compiled inline, and is twice as fast.

  override along(x: Vector<PairBall>, t: PairBall, d: Vector<PairBall>): Vector<PairBall> {
    const result = x.slice();
    for (let j = 0; j < x.length; j++) result[j] = this.add(x[j], this.mul(t, d[j]));
    return result;
  }

  override quotients(a: Vector<PairBall>, b: Vector<PairBall>): Vector<PairBall> {
    const result = a.slice();
    for (let j = 0; j < a.length; j++) result[j] = this.div(a[j], b[j]);
    return result;
  }

  override sum(a: Vector<PairBall>): PairBall {
    let total = this.zero;
    for (let j = 0; j < a.length; j++) total = this.add(total, a[j]);
    return total;
  }

  override dot(a: Vector<PairBall>, b: Vector<PairBall>): PairBall {
    let large = 0;
    let small = 0;
    let spread = 0;
    for (let j = 0; j < a.length; j++) {
      const product = a[j].middle * b[j].middle;
      const sum = large + product;
      const lost = sumError(large, product, sum) + productRest(a[j], b[j], product);
      large = sum;
      small += lost;
      // Besides the product's rest, only `lost` and `small` were rounded.
      const rounding = PAIR_ROUNDOFF * Math.abs(product) + ROUNDOFF * (Math.abs(lost) + Math.abs(small));
      spread += productSpread(a[j], b[j]) + rounding;
    }
    return pair(large, small, spread * inflateSum(a.length));
  }

  override length(a: Vector<PairBall>): PairBall {
    const root = this.sqrt(this.dot(a, a));
    if (root.radius < root.middle) return root;
    // The vector may be 0. The sum of its magnitudes bounds its length.
    const reach = a.reduce((total, { middle, radius }) => total + Math.abs(middle) + radius, 0);
    return pair(0, 0, reach * inflateSum(2 * a.length));
  }
}

export const pairIntervals: Intervals<PairBall> = new PairIntervals();
