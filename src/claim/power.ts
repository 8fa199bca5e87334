import type { Arithmetic } from "../arithmetic/arithmetic.js";
import { Rational } from "../arithmetic/rational/rational.js";

/** Past this, exp and log are cheaper than products whose length grows with the exponent. */
const MOST_FACTORS = 1_000_000n;
const MOST_ROOTS = 16n;

/** 0⁰ is 1. A negative base has whole powers only. Halves, quarters and the like are taken by roots, which are exact. */
export function rationalPower<T>(num: Arithmetic<T>, base: T, exponent: Rational): T {
  const { numerator, denominator } = exponent.abs();
  if (denominator === 1n && numerator > MOST_FACTORS) {
    // An even power does not depend on the sign, and an odd one has one more factor.
    if (numerator % 2n === 0n) return num.realPower(num.abs(base), num.of(exponent));
    return num.mul(base, rationalPower(num, base, exponent.sub(Rational.ONE)));
  }
  if (numerator > MOST_FACTORS || MOST_ROOTS % denominator !== 0n) return num.realPower(base, num.of(exponent));
  let root = base;
  for (let left = denominator; left > 1n; left /= 2n) root = num.sqrt(root);
  const power = num.wholePower(root, numerator);
  return exponent.sign < 0 ? num.div(num.one, power) : power;
}

/** The same for a computed exponent. It counts as a fraction only where the arithmetic finds it exactly so. */
export function power<T>(num: Arithmetic<T>, base: T, exponent: T): T {
  const fraction = num.toFraction(exponent);
  return fraction ? rationalPower(num, base, fraction) : num.realPower(base, exponent);
}
