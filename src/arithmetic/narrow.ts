import { tenTo } from "./integers.js";
import type { Rational } from "./rational.js";

/** Whether hi − lo ≤ 10⁻ᵈⁱᵍⁱᵗˢ·|scale|. It cross-multiplies, since reducing long fractions is slow. */
export function isNarrowBeside([lo, hi]: readonly [Rational, Rational], scale: Rational, digits: number): boolean {
  const width = hi.numerator * lo.denominator - lo.numerator * hi.denominator;
  return width * scale.denominator * tenTo(digits) <= scale.abs().numerator * lo.denominator * hi.denominator;
}

/** Whether the bounds agree to that many significant digits. */
export function isNarrow(range: readonly [Rational, Rational], digits: number): boolean {
  return range.every((end) => isNarrowBeside(range, end, digits));
}
