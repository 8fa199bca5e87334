import { InputError } from "../../input-error.js";
import { LIMITS } from "../../limits.js";
import { shortDecimal } from "./decimal-row.js";
import { Rational } from "./rational.js";

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const FRACTION = /^([+-]?\d+)\/([+-]?\d+)$/;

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
