import { Rational, simplestBetween } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";

/** The simplest fraction within `reach` of x. */
export function simplestNear(x: Rational, reach: Rational): Rational {
  return simplestBetween(x.sub(reach), x.add(reach));
}

export function largestMagnitude(x: Vector): Rational {
  return x.reduce((largest, entry) => (entry.abs().compare(largest) > 0 ? entry.abs() : largest), Rational.ZERO);
}

/** x over its largest magnitude. */
export function normalised(x: Vector): Vector {
  const largest = largestMagnitude(x);
  return largest.sign === 0 ? x : x.map((entry) => entry.div(largest));
}

/** Each entry rounded by that share of the largest. */
export function roundedBy(x: Vector, share: Rational): Vector {
  const reach = largestMagnitude(x).mul(share);
  return x.map((entry) => simplestNear(entry, reach));
}

const SMALL = [1, 2, 3, 4, 5, 7, 9].map((k) => Rational.of(k));
const SHARES = [2, 10, 100, 1e3, 1e6, 1e12].map((parts) => Rational.of(1, parts));

/**
 * What to try in place of x, boldest first. Short fractions are preferred to a bisection, which would stop at the
 * threshold of failure, where a true violation looks like rounding.
 */
export function simplerNumbers(x: Rational): Rational[] {
  const signed = (size: Rational): Rational => (x.sign < 0 ? size.neg() : size);
  const size = x.abs();
  const { numerator: p, denominator: q } = size;
  const small = size.compare(Rational.ONE) < 0 ? SMALL.map((k) => Rational.ONE.div(k)) : SMALL;
  const shorter = [1000n, 10n, 2n].flatMap((k) => [Rational.of(p / k, q), Rational.of(p, q / k || 1n)]);
  const candidates = [
    Rational.ZERO,
    ...small.map(signed),
    ...SHARES.map((share) => simplestNear(x, size.mul(share))),
    ...shorter.map(signed),
    signed(Rational.of(p - 1n, q)),
    size,
  ];
  return candidates.filter(
    (candidate, k) => !candidate.equals(x) && candidates.findIndex((c) => c.equals(candidate)) === k,
  );
}
