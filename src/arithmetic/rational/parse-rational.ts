import { InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { tenTo } from "./integers.js";
import { Rational } from "./rational.js";

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const FRACTION = /^([+-]?\d+)\/([+-]?\d+)$/;

const [PLUS, MINUS, POINT, ZERO, LOWER_E, UPPER_E] = Array.from("+-.0eE", (character) => character.charCodeAt(0));
/** Digits are gathered nine at a time in a machine integer. */
const CHUNK = 9;
/** Most entries of most files are short integers, so those below this are shared. */
const SHARED = 1000;
const SHORT_INTEGERS = new Array<Rational | undefined>(2 * SHARED).fill(undefined).with(SHARED, Rational.ZERO);

/**
 * The decimal from `start` to `end`, if it is one that has only `ordinaryDigits` when written out, and so is within
 * every limit. This is the inner loop of reading a large file, so it makes no string.
 */
export function shortDecimal(text: string, start: number, end: number): Rational | undefined {
  if (end - start > LIMITS.ordinaryDigits) return undefined;
  const first = text.charCodeAt(start);
  const sign = first === MINUS ? -1 : 1;
  let at = first === MINUS || first === PLUS ? start + 1 : start;
  let earlier = 0n;
  let chunk = 0;
  let inChunk = 0;
  let digits = 0;
  let point = -1;
  for (; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit === POINT - ZERO && point < 0) point = digits;
    else if (digit < 0 || digit > 9) break;
    else {
      if (inChunk === CHUNK) {
        earlier = earlier === 0n ? BigInt(chunk) : earlier * tenTo(CHUNK) + BigInt(chunk);
        chunk = inChunk = 0;
      }
      chunk = (10 * chunk + sign * digit) | 0;
      if (chunk !== 0 || earlier !== 0n) inChunk++;
      digits++;
    }
  }
  const written = at === end ? 0 : exponentAt(text, at, end);
  if (digits === 0 || !(end - start + Math.abs(written) <= LIMITS.ordinaryDigits)) return undefined;
  const exponent = point < 0 ? written : written + point - digits;
  if (earlier !== 0n) return Rational.scientific(earlier * tenTo(inChunk) + BigInt(chunk), exponent);
  if (chunk !== 0 && (exponent !== 0 || Math.abs(chunk) >= SHARED)) return Rational.scientific(BigInt(chunk), exponent);
  return (SHORT_INTEGERS[SHARED + chunk] ??= Rational.of(chunk));
}

/** The value of "e-12" or the like; NaN for any other text. */
function exponentAt(text: string, start: number, end: number): number {
  const [marker, sign] = [text.charCodeAt(start), text.charCodeAt(start + 1)];
  const first = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  let value = (marker === LOWER_E || marker === UPPER_E) && first < end ? 0 : NaN;
  for (let at = first; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
  }
  return sign === MINUS ? 0 - value : value;
}

function excerpt(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 37)}...` : text);
}

function integer(digits: string): bigint {
  if (digits.replace(/^[+-]/, "").length > LIMITS.digits) {
    throw new InputError(`the number ${excerpt(digits)} is past the limit of ${LIMITS.digits} digits`);
  }
  return BigInt(digits);
}

/** Reads "3", "-0.1", ".5", "1e-3" or "2/7" exactly; undefined if the text is no number. Throws past a limit. */
function tryParseRational(text: string): Rational | undefined {
  const short = shortDecimal(text, 0, text.length);
  if (short) return short;
  const decimal: (string | undefined)[] | null = DECIMAL.exec(text);
  if (decimal) {
    const [, sign, whole = "", decimals = "", exponent = "0"] = decimal;
    if (whole === "" && decimals === "") return undefined;
    if (Math.abs(Number(exponent)) > LIMITS.exponent) {
      throw new InputError(`the exponent of ${excerpt(text)} is past the limit of ±${LIMITS.exponent}`);
    }
    const mantissa = integer(whole + decimals);
    return Rational.scientific(sign === "-" ? -mantissa : mantissa, Number(exponent) - decimals.length);
  }
  const fraction = FRACTION.exec(text);
  if (!fraction) return undefined;
  const denominator = integer(fraction[2]);
  if (denominator === 0n) throw new InputError(`${excerpt(text)} divides by zero`);
  return Rational.of(integer(fraction[1]), denominator);
}

/** As tryParseRational, but text that is no number is an InputError. */
export function parseRational(text: string): Rational {
  const value = tryParseRational(text);
  if (!value) throw new InputError(`${excerpt(text)} is not a number`);
  return value;
}
