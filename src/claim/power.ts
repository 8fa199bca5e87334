import type { Arithmetic } from "../arithmetic/arithmetic.js";
import { Rational } from "../arithmetic/rational/rational.js";

/** Past this, exp and log are cheaper than products whose length grows with the exponent. */
const MOST_FACTORS = 1_000_000n;
const MOST_ROOTS = 16n;

function wholePower<T>(num: Arithmetic<T>, base: T, count: bigint): T {
  // The product with zero keeps an unknown base unknown.
  if (count === 0n) return num.add(num.one, num.mul(num.zero, base));
  if (count === 1n) return base;
  const half = wholePower(num, base, count / 2n);
  const square = num.mul(half, half);
  return count % 2n === 0n ? square : num.mul(square, base);
}

function byLogarithm<T>(num: Arithmetic<T>, base: T, exponent: T): T {
  if (num.compare(base, num.zero) === 0 && num.compare(exponent, num.zero) === 1) return num.zero;
  return num.exp(num.mul(exponent, num.log(base)));
}

/** 0⁰ is 1. A negative base has whole powers only. Halves, quarters and the like are taken by roots, which are exact. */
export function rationalPower<T>(num: Arithmetic<T>, base: T, exponent: Rational): T {
  const { numerator, denominator } = exponent.abs();
  if (numerator > MOST_FACTORS || MOST_ROOTS % denominator !== 0n) return byLogarithm(num, base, num.of(exponent));
  let root = base;
  for (let left = denominator; left > 1n; left /= 2n) root = num.sqrt(root);
  const power = wholePower(num, root, numerator);
  return exponent.sign < 0 ? num.div(num.one, power) : power;
}

/** The same for a computed exponent. It counts as whole, or as a half, only where the arithmetic finds it exactly so. */
export function power<T>(num: Arithmetic<T>, base: T, exponent: T): T {
  const halves = Math.round(2 * num.toNumber(exponent));
  const nearest = Number.isSafeInteger(halves) ? Rational.of(halves, 2) : undefined;
  const isExact = nearest && num.compare(exponent, num.of(nearest)) === 0;
  return isExact ? rationalPower(num, base, nearest) : byLogarithm(num, base, exponent);
}
