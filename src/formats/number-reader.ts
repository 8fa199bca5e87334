import { DecimalRowBuilder, shortDecimal, vectorOf, type Row } from "../arithmetic/rational/decimal-row.js";
import { parseRational } from "../arithmetic/rational/parse-rational.js";
import type { Rational } from "../arithmetic/rational/rational.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { checkLength } from "./check-size.js";

/** The Unicode minus, and the hyphens and dashes that word processors put in its place. */
const MINUS_SIGNS = /[\u2212\u2010-\u2013\ufe63\uff0d]/g;
const EXPONENT = /e([+-]?\d+)$/i;

export function withPlainMinus(text: string): string {
  return text.replace(MINUS_SIGNS, "-");
}

/** Whether the text was meant as a number, though it may be mistyped. */
export function startsAsNumber(text: string): boolean {
  return /^[+-]?[.,]?\d/.test(withPlainMinus(text.slice(0, 3)));
}

/** Reads the numbers of one matrix or file exactly, and keeps their total size within the limit. */
export class NumberReader {
  private longDigits = 0;
  private readonly decimals = new DecimalRowBuilder();
  /** The row being read, once it has an entry that is no short decimal. */
  private mixed: Rational[] | undefined;

  read(text: string): Rational {
    return this.readAt(text, 0, text.length);
  }

  /** Reads text.slice(start, end). */
  readAt(text: string, start: number, end: number): Rational {
    return shortDecimal(text, start, end) ?? this.readLong(text.slice(start, end));
  }

  /** Adds that number to the row being read. */
  push(text: string, start = 0, end = text.length): void {
    if (!this.mixed && this.decimals.push(text, start, end)) return;
    const value = this.readAt(text, start, end);
    (this.mixed ??= [...vectorOf(this.decimals.take())]).push(value);
  }

  /** The numbers pushed since the last call. */
  takeRow(): Row {
    const row = this.mixed ?? this.decimals.take();
    this.mixed = undefined;
    return row;
  }

  private readLong(text: string): Rational {
    checkLength(text);
    const plain = withPlainMinus(text.trim());
    const value = parseRational(plain);
    const writtenOut = plain.length + Math.abs(Number(EXPONENT.exec(plain)?.[1] ?? 0));
    this.longDigits += Math.max(0, writtenOut - LIMITS.ordinaryDigits);
    if (this.longDigits > LIMITS.longDigits) {
      throw new InputError(
        `written out, the long numbers up to here are past the limit of ${LIMITS.longDigits} digits`,
      );
    }
    return value;
  }
}
