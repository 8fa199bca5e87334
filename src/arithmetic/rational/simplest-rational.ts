import { floorDivide } from "./integers.js";
import { Rational } from "./rational.js";

/** The fraction of least denominator from lo to hi, by their common continued fraction. */
export function simplestBetween(lo: Rational, hi: Rational): Rational {
  if (hi.sign < 0) return simplestBetween(hi.neg(), lo.neg()).neg();
  if (lo.sign <= 0) return Rational.ZERO;
  let [a, b, c, d] = [lo.numerator, lo.denominator, hi.numerator, hi.denominator];
  // The answer is (p·t + pBefore) / (q·t + qBefore) for the simplest t from a/b to c/d.
  let [p, pBefore, q, qBefore] = [1n, 0n, 0n, 1n];
  for (;;) {
    const ceiling = -floorDivide(-a, b);
    if (ceiling * d <= c) return Rational.of(p * ceiling + pBefore, q * ceiling + qBefore);
    const whole = ceiling - 1n;
    [p, pBefore, q, qBefore] = [p * whole + pBefore, p, q * whole + qBefore, q];
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
  }
}
