import { toSignificant } from "../../arithmetic/rational/format-rational.js";
import { parseRational } from "../../arithmetic/rational/parse-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import type { Range } from "../../claim/range.js";

// A climb moves a number by a coordinate u that may be any real. A step in u multiplies the distance to the nearer
// end of the range, so it reaches every scale and never leaves the range.

/** The number is from + scale · share, for a share that doubles hold to full precision however close the end is. */
export function split(
  { lower, upper }: Range,
  u: number,
): { from: Rational; scale: Rational; share: number; slope: number } {
  if (lower && upper) {
    const [from, to] = u < 0 ? [lower.value, upper.value] : [upper.value, lower.value];
    const share = 1 / (1 + Math.exp(Math.abs(u)));
    return { from, scale: to.sub(from), share, slope: (u < 0 ? share : -share) * (1 - share) };
  }
  const end = lower ?? upper;
  if (end) return { from: end.value, scale: Rational.of(lower ? 1 : -1), share: Math.exp(u), slope: Math.exp(u) };
  return { from: Rational.ZERO, scale: Rational.ONE, share: Math.sinh(u), slope: Math.cosh(u) };
}

/** The number at u exactly, with that many digits in its distance from the end. */
export function exactNumberAt(range: Range, u: number, digits: number): Rational | undefined {
  const { from, scale, share } = split(range, u);
  if (!Number.isFinite(share)) return undefined;
  return from.add(parseRational(toSignificant(scale.mul(Rational.fromDouble(share)), digits)));
}

/** At an end itself a number has no coordinate, and close to one it has no slope. */
const FURTHEST = 12;

/** The u of a number. */
export function coordinateOf({ lower, upper }: Range, x: number, furthest = FURTHEST): number {
  const [above, below] = [lower ? x - lower.value.toNumber() : 1, upper ? upper.value.toNumber() - x : 1];
  const u = lower ? Math.log(above / below) : upper ? Math.log(below) : Math.asinh(x);
  return Math.min(Math.max(u, -furthest), furthest);
}
