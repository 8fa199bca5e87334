import { absolute, bitLength, floorDivide, tenTo } from "./integers.js";
import type { Rational } from "./rational.js";

export type Rounding = "down" | "up" | "nearest";

/** x / 10^exponent, rounded to an integer. */
export function unitsOf(x: Rational, exponent: number, rounding: Rounding): bigint {
  const top = exponent < 0 ? x.numerator * tenTo(-exponent) : x.numerator;
  const bottom = exponent > 0 ? x.denominator * tenTo(exponent) : x.denominator;
  if (rounding === "nearest") return floorDivide(2n * top + bottom, 2n * bottom);
  return rounding === "down" ? floorDivide(top, bottom) : -floorDivide(-top, bottom);
}

/** ⌊log₁₀ |x|⌋ for x ≠ 0. */
export function decimalExponent(x: Rational): number {
  // Bit lengths place log₂|x| within 1, so this estimate is too low by one to three.
  const low = Math.floor((bitLength(x.numerator) - bitLength(x.denominator) - 1) * Math.LOG10E * Math.LN2) - 1;
  return low + unitsOf(x.abs(), low, "down").toString().length - 1;
}

/** Spells units · 10^exponent as JavaScript spells numbers: plainly at everyday sizes, else with an exponent. */
function spell(units: bigint, exponent: number): string {
  if (units === 0n) return "0";
  const sign = units < 0n ? "-" : "";
  const all = absolute(units).toString();
  let end = all.length;
  while (all[end - 1] === "0") end--;
  const digits = all.slice(0, end);
  const point = all.length + exponent;
  if (point > 21 || point < -5) {
    return `${sign}${digits[0]}${end > 1 ? "." : ""}${digits.slice(1)}e${point > 0 ? "+" : ""}${point - 1}`;
  }
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${digits}`;
  return sign + (point >= end ? digits.padEnd(point, "0") : `${digits.slice(0, point)}.${digits.slice(point)}`);
}

/** x · 10^scale as a decimal string of at most `digits` significant digits. */
export function toSignificant(x: Rational, digits: number, rounding: Rounding = "nearest", scale = 0): string {
  if (x.sign === 0) return "0";
  const exponent = decimalExponent(x) - digits + 1;
  return spell(unitsOf(x, exponent, rounding), exponent + scale);
}

/** x exactly, as a decimal or as a fraction, whichever is shorter. */
export function toExactText(x: Rational): string {
  const fraction = x.toString();
  // A denominator 2ᵃ5ᵇ divides 10ᵏ once k reaches its bit length.
  const places = bitLength(x.denominator);
  if (tenTo(places) % x.denominator !== 0n) return fraction;
  const decimal = spell(unitsOf(x, -places, "down"), -places);
  return decimal.length < fraction.length ? decimal : fraction;
}
