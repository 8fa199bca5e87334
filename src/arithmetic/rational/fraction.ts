import { Rational } from "./rational.js";
import type { Vector } from "./vectors.js";

/**
 * A fraction with a positive denominator that is not kept in lowest terms. Sums over all rows reach thousands of
 * digits, where a gcd costs as much as a hundred products; and unreduced entries of one vector share a denominator.
 */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** A vector as `entries` / `shared`. */
export interface SplitVector {
  readonly entries: Vector<Fraction>;
  readonly shared: bigint;
}

/** Below this, multiplying denominators together is cheaper than looking for a common factor. */
const SHORT = 1n << 768n;
const MOST_EUCLID_STEPS = 400;

/** Some common divisor: the greatest if Euclid finds it soon, as it does when one cofactor is short, or else 1. */
function commonDivisor(a: bigint, b: bigint): bigint {
  let x = a;
  let y = b;
  for (let step = 0; y !== 0n; step++) {
    if (step === MOST_EUCLID_STEPS) return 1n;
    const remainder = x % y;
    x = y;
    y = remainder;
  }
  return x;
}

/** The entries of a vector ask for the same pair in turn. */
let last = { a: 1n, b: 1n, forA: 1n, forB: 1n, denominator: 1n };

/** What to multiply two denominators by to make them one. */
function meet(a: bigint, b: bigint): typeof last {
  if (a === last.a && b === last.b) return last;
  const common = a < SHORT || b < SHORT ? 1n : commonDivisor(a, b);
  const forA = common === 1n ? b : b / common;
  return (last = { a, b, forA, forB: common === 1n ? a : a / common, denominator: a * forA });
}

export function addFractions(a: Fraction, b: Fraction): Fraction {
  if (a.denominator === b.denominator) return { numerator: a.numerator + b.numerator, denominator: a.denominator };
  const { forA, forB, denominator } = meet(a.denominator, b.denominator);
  return { numerator: a.numerator * forA + b.numerator * forB, denominator };
}

export function multiplyFractions(a: Fraction, b: Fraction): Fraction {
  return { numerator: a.numerator * b.numerator, denominator: a.denominator * b.denominator };
}

export function lowestTerms({ numerator, denominator }: Fraction): Rational {
  return numerator === 0n ? Rational.ZERO : Rational.of(numerator, denominator);
}

const splits = new WeakMap<Vector<Fraction>, SplitVector>();

/** Takes out what the denominators share, so that a sum over m rows does not raise it to the power m. */
export function splitVector(x: Vector<Fraction>): SplitVector {
  let split = splits.get(x);
  if (!split) {
    const shared = x.reduce(
      (common, { denominator }) => commonDivisor(denominator, common),
      x.at(0)?.denominator ?? 1n,
    );
    const entries = x.map(({ numerator, denominator }) => ({ numerator, denominator: denominator / shared }));
    splits.set(x, (split = { entries, shared }));
  }
  return split;
}

/** By halves, so that most products are of short numbers. The terms have been split, so no common factor is sought. */
function sumOf(terms: Vector<Fraction>): Fraction {
  if (terms.length <= 1) return terms.at(0) ?? Rational.ZERO;
  const half = terms.length >> 1;
  const [a, b] = [sumOf(terms.slice(0, half)), sumOf(terms.slice(half))];
  if (a.denominator === b.denominator) return addFractions(a, b);
  return {
    numerator: a.numerator * b.denominator + b.numerator * a.denominator,
    denominator: a.denominator * b.denominator,
  };
}

export function dotFractions(a: Vector<Fraction>, b: Vector<Fraction>): Fraction {
  const [x, y] = [splitVector(a), splitVector(b)];
  const { numerator, denominator } = sumOf(x.entries.map((entry, j) => multiplyFractions(entry, y.entries[j])));
  return { numerator, denominator: denominator * x.shared * y.shared };
}
