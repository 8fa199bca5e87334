import type { Decimal } from "decimal.js";
import { decimalToRational } from "../../../arithmetic/decimal.js";
import { absolute, bitLength } from "../../../arithmetic/rational/integers.js";
import { Rational } from "../../../arithmetic/rational/rational.js";

/** What a double is credited with when it is exactly right. */
export const MOST_FLOAT_DIGITS = 17;
/** The truth is known to this many digits more than are compared with it, so it moves no figure by 0.01. */
export const GUARD_DIGITS = 2;

/** The correct digits of one computed value, in each way that `Accuracy` lists. */
export interface DigitSample {
  readonly float64: number;
  readonly inputs: number;
  /** Absent if rounding the inputs left no truth to compare with. */
  readonly arithmetic?: number;
  readonly decimal: readonly number[];
}

/** −log₁₀ of an error, kept between 0 and `most`. An error that is not a number leaves no digit. */
export function digitsOfError(error: number, most: number): number {
  return error < 1 ? Math.min(-Math.log10(error), most) : 0;
}

function log10Of(x: bigint): number {
  const dropped = Math.max(0, bitLength(absolute(x)) - 64);
  return Math.log10(Number(absolute(x) >> BigInt(dropped))) + dropped * Math.log10(2);
}

/** The significant digits that x shares with the truth. It cross-multiplies, since reducing long fractions is slow. */
export function significantDigits(x: Rational | undefined, truth: Rational, most: number): number {
  if (!x) return 0;
  const scale = truth.numerator * x.denominator;
  const error = x.numerator * truth.denominator - scale;
  return error === 0n ? most : digitsOfError(10 ** (log10Of(error) - log10Of(scale)), most);
}

/** The exact value of a double or a decimal; undefined if it is not finite. */
export function exactValue(x: number | Decimal | undefined): Rational | undefined {
  if (typeof x === "number") return Number.isFinite(x) ? Rational.fromDouble(x) : undefined;
  return x?.isFinite() ? decimalToRational(x) : undefined;
}
