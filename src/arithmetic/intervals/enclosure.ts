import { tenTo } from "../rational/integers.js";
import type { Rational } from "../rational/rational.js";

/** Proved bounds on one real number, whichever arithmetic found them. */
export interface Enclosure {
  /** Doubles around the number, with room enough that their shortest decimal spellings are bounds too. */
  readonly lo: number;
  readonly hi: number;
  /** The number itself, such as "101/144" or "√(13/36)", if exact arithmetic found it and it is not too long. */
  readonly exact?: string;
  /** The tightest bounds known. An exact irrational number gives at least `digits` significant digits. */
  bounds(digits: number): readonly [Rational, Rational];
}

/** 2⁻⁵³, the largest relative error of one rounded operation on doubles that does not underflow. */
export const ROUNDOFF = Number.EPSILON / 2;

/** Makes a radius that was computed with up to 30 roundings an upper bound again. */
export const INFLATE = 1 + 32 * ROUNDOFF;

/** As INFLATE, for a sum of `terms` terms: each addition costs a factor 1 + ROUNDOFF at most. */
export function inflateSum(terms: number): number {
  return INFLATE + 4 * ROUNDOFF * terms;
}

/**
 * How far from `middle` an Enclosure's doubles must lie. Eight roundoffs pay for the rounding of the middle, of the
 * subtraction and of the printing; 1e-300 pays for a middle that underflowed.
 */
export function printableRadius(middle: number, radius: number): number {
  return (radius + 8 * ROUNDOFF * Math.abs(middle)) * INFLATE + 1e-300;
}

/** An Enclosure from doubles that are each within two roundings of one end. An end may have overflowed. */
export function encloseRange(lo: number, hi: number, bounds: Enclosure["bounds"]): Enclosure {
  return {
    lo: lo === Infinity ? 1e308 : lo - printableRadius(lo, 0),
    hi: hi === -Infinity ? -1e308 : hi + printableRadius(hi, 0),
    bounds,
  };
}

/** Whether hi − lo ≤ 10⁻ᵈⁱᵍⁱᵗˢ·|scale|. It cross-multiplies, since reducing long fractions is slow. */
export function isNarrowBeside([lo, hi]: readonly [Rational, Rational], scale: Rational, digits: number): boolean {
  const width = hi.numerator * lo.denominator - lo.numerator * hi.denominator;
  return width * scale.denominator * tenTo(digits) <= scale.abs().numerator * lo.denominator * hi.denominator;
}

/** Whether the bounds agree to that many significant digits. */
export function isNarrow(range: readonly [Rational, Rational], digits: number): boolean {
  return range.every((end) => isNarrowBeside(range, end, digits));
}

/** What two enclosures of one number prove together. */
export function intersect(a: Enclosure, b: Enclosure): Enclosure {
  let range: readonly [Rational, Rational] | undefined;
  const common = (digits: number): readonly [Rational, Rational] => {
    const [x, y] = [a.bounds(digits), b.bounds(digits)];
    return [x[0].compare(y[0]) > 0 ? x[0] : y[0], x[1].compare(y[1]) < 0 ? x[1] : y[1]];
  };
  return { lo: Math.max(a.lo, b.lo), hi: Math.min(a.hi, b.hi), bounds: (digits) => (range ??= common(digits)) };
}

/** The numbers within `radius` of a centre, of which `middle` is one rounding. Unknown unless the radius is finite. */
interface Ball {
  readonly middle: number;
  readonly radius: number;
}

/**
 * Pays for underflow in doubles, which costs at most 2⁻¹⁰⁷⁵ an operation, or the root of a sum of those in `length`.
 * It is far larger than that so that products of radii stay clear of the slow subnormal range.
 */
export const TINY = 1e-120;

/** |xy − ab| ≤ |a|·rb + ra·(|b| + rb) for x within ra of a and y within rb of b. */
export function productSpread(a: Ball, b: Ball): number {
  return Math.abs(a.middle) * b.radius + a.radius * (Math.abs(b.middle) + b.radius);
}

/** The Enclosure of a ball that can give its exact ends. */
export class BallEnclosure implements Enclosure {
  readonly lo: number;
  readonly hi: number;

  constructor(private readonly ball: Ball & { ends(): [Rational, Rational] }) {
    const reach = printableRadius(ball.middle, ball.radius);
    this.lo = ball.middle - reach;
    this.hi = ball.middle + reach;
  }

  bounds(): [Rational, Rational] {
    return this.ball.ends();
  }
}
