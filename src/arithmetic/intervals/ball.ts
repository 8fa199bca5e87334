import type { Rational } from "../rational/rational.js";
import { printableRadius, type Enclosure } from "./enclosure.js";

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
