import { Rational } from "./rational.js";

/**
 * A fraction with a positive denominator that is not kept in lowest terms. Sums over all rows reach thousands of
 * digits, where a gcd costs as much as a hundred products; and unreduced entries of one vector share a denominator.
 */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Below this, multiplying denominators together is cheaper than looking for a common factor. */
const SHORT = 1n << 192n;
const MOST_EUCLID_STEPS = 600;

/** The entries of a vector ask for the same pair in turn. */
let last = { a: 1n, b: 1n, divisor: 1n };

/** Some common divisor: the greatest if Euclid finds it soon, as it does when one cofactor is short, or else 1. */
function commonDivisor(a: bigint, b: bigint): bigint {
  if (a < SHORT || b < SHORT) return 1n;
  if (a === last.a && b === last.b) return last.divisor;
  let [x, y] = [a, b];
  for (let step = 0; y !== 0n && step < MOST_EUCLID_STEPS; step++) [x, y] = [y, x % y];
  last = { a, b, divisor: y === 0n ? x : 1n };
  return last.divisor;
}

export function addFractions(a: Fraction, b: Fraction): Fraction {
  if (a.denominator === b.denominator) return { numerator: a.numerator + b.numerator, denominator: a.denominator };
  const common = commonDivisor(a.denominator, b.denominator);
  const [forA, forB] =
    common === 1n ? [b.denominator, a.denominator] : [b.denominator / common, a.denominator / common];
  return { numerator: a.numerator * forA + b.numerator * forB, denominator: a.denominator * forA };
}

export function multiplyFractions(a: Fraction, b: Fraction): Fraction {
  return { numerator: a.numerator * b.numerator, denominator: a.denominator * b.denominator };
}

export function lowestTerms({ numerator, denominator }: Fraction): Rational {
  return numerator === 0n ? Rational.ZERO : Rational.of(numerator, denominator);
}
