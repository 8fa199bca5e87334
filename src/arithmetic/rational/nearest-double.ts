import { absolute, bitLength, isSafe } from "./integers.js";

/** x · 2ᵏ. The factors come from integers because the language does not promise that `2 ** k` is exact. */
function timesPowerOfTwo(x: number, k: number): number {
  let result = x;
  for (let left = Math.min(Math.abs(k), 3000); left > 0; left -= 1000) {
    const factor = Number(1n << BigInt(Math.min(left, 1000)));
    result = k > 0 ? result * factor : result / factor;
  }
  return result;
}

/** The nearest double; below 2⁻¹⁰²² it may be off by one subnormal step. */
export function nearestDouble({
  numerator,
  denominator,
}: Readonly<Record<"numerator" | "denominator", bigint>>): number {
  if (denominator === 1n) return Number(numerator);
  if (isSafe(numerator) && isSafe(denominator)) return Number(numerator) / Number(denominator);
  // A quotient of 64 bits or more, with a last bit that records any remainder, rounds as the fraction does.
  const shift = 65 + bitLength(denominator) - bitLength(numerator);
  const top = absolute(numerator) << BigInt(Math.max(shift, 0));
  const bottom = denominator << BigInt(Math.max(-shift, 0));
  const quotient = top / bottom;
  const rounded = Number(quotient * bottom === top ? quotient : quotient | 1n);
  return (numerator < 0n ? -1 : 1) * timesPowerOfTwo(rounded, -shift);
}
