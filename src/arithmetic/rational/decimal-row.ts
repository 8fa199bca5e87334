import { LIMITS } from "../../limits.js";
import { Rational } from "./rational.js";
import type { Vector } from "./vectors.js";

/** Decimal digits in a limb. Doubles can sum 9,000 products of two limbs exactly. */
export const LIMB_DIGITS = 6;
export const LIMB = 1e6;
const PLACE_VALUES = [1, 10, 100, 1000, 10_000, 100_000];
/** Limbs on each side of the point, enough for any short decimal. */
const SIDE = Math.ceil(LIMITS.ordinaryDigits / LIMB_DIGITS);
const SPAN = 2 * SIDE;

/** Σ limbs[first + k·stride] · LIMBᵏ over k < count. */
export function fromLimbs(limbs: Int32Array, first: number, stride: number, count: number): bigint {
  let sum = 0n;
  for (let k = count - 1; k >= 0; k--) sum = sum * 1_000_000n + BigInt(limbs[first + k * stride]);
  return sum;
}

/** Most entries of most files are short integers, so those below this are shared. */
const SHARED = 1000;
const SHORT_INTEGERS = new Array<Rational | undefined>(2 * SHARED).fill(undefined).with(SHARED, Rational.ZERO);

function integerOf(value: number): Rational {
  return Math.abs(value) < SHARED ? (SHORT_INTEGERS[SHARED + value] ??= Rational.of(value)) : Rational.of(value);
}

/**
 * A row of decimals held as digits. A million Rationals cost more to make and to collect than their polytope's centre
 * costs to find. Entry j is Σ limbs[k·length + j] · LIMB^(k + lowest) over k < depth, and its limbs share one sign.
 */
export class DecimalRow {
  constructor(
    readonly length: number,
    readonly depth: number,
    readonly lowest: number,
    readonly limbs: Int32Array,
  ) {}

  at(j: number): Rational {
    const { length, depth, lowest, limbs } = this;
    if (depth === 1 && lowest === 0) return integerOf(limbs[j]);
    const digits = fromLimbs(limbs, j, length, depth);
    return digits === 0n ? Rational.ZERO : Rational.scientific(digits, LIMB_DIGITS * lowest);
  }
}

/** A row as a reader gives it. */
export type Row = Vector | DecimalRow;

export function vectorOf(row: Row): Vector {
  return row instanceof DecimalRow ? Array.from({ length: row.length }, (_, j) => row.at(j)) : row;
}

/** Zeros stay shared, which is most of the memory of a sparse model. */
export function negatedRow(row: Row): Row {
  if (!(row instanceof DecimalRow)) return row.map((entry) => (entry.sign === 0 ? entry : entry.neg()));
  const limbs = row.limbs.slice();
  for (let k = 0; k < limbs.length; k++) limbs[k] = -limbs[k];
  return new DecimalRow(row.length, row.depth, row.lowest, limbs);
}

const [PLUS, MINUS, POINT, ZERO, LOWER_E, UPPER_E] = Array.from("+-.0eE", (character) => character.charCodeAt(0));

/** The value of "e-12" or the like; NaN for any other text. */
function exponentAt(text: string, start: number, end: number): number {
  const marker = text.charCodeAt(start);
  const sign = text.charCodeAt(start + 1);
  const first = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  let value = (marker === LOWER_E || marker === UPPER_E) && first < end ? 0 : NaN;
  for (let at = first; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
  }
  return sign === MINUS ? 0 - value : value;
}

/** Many builders are never used, and a typed array is slow to allocate. */
const NO_LIMBS = new Int32Array(0);

/** Gathers one row after another. This is the inner loop of reading a large file, so it makes no string or BigInt. */
export class DecimalRowBuilder {
  length = 0;
  /** SPAN limbs for each entry, of which only those from `low` to `high` may be nonzero. */
  private limbs = NO_LIMBS;
  private low = SPAN;
  private high = -1;

  /**
   * Adds the text from `start` to `end` if it is a short decimal: one that has only `ordinaryDigits` when written out,
   * and so is within every limit. Otherwise nothing changes.
   */
  push(text: string, start: number, end: number): boolean {
    if (end - start > LIMITS.ordinaryDigits) return false;
    const lead = text.charCodeAt(start);
    const first = lead === MINUS || lead === PLUS ? start + 1 : start;
    let point = -1;
    let stop = first;
    for (; stop < end; stop++) {
      const code = text.charCodeAt(stop);
      if (code === POINT && point < 0) point = stop;
      else if (code < ZERO || code > ZERO + 9) break;
    }
    const exponent = stop === end ? 0 : exponentAt(text, stop, end);
    const hasDigits = stop - first > (point < 0 ? 0 : 1);
    if (!hasDigits || !(end - start + Math.abs(exponent) <= LIMITS.ordinaryDigits)) return false;

    if (this.limbs.length === this.length * SPAN) this.grow();
    const offset = this.length++ * SPAN;
    const lastPlace = (SIDE * LIMB_DIGITS + exponent - (point < 0 ? 0 : stop - point - 1)) | 0;
    for (let at = stop - 1, k = (lastPlace / LIMB_DIGITS) | 0, place = lastPlace % LIMB_DIGITS; at >= first; k++) {
      let limb = 0;
      for (; place < LIMB_DIGITS && at >= first; at--) {
        if (at !== point) limb += (text.charCodeAt(at) - ZERO) * PLACE_VALUES[place++];
      }
      place = 0;
      if (limb === 0) continue;
      this.limbs[offset + k] = lead === MINUS ? -limb : limb;
      if (k < this.low) this.low = k;
      if (k > this.high) this.high = k;
    }
    return true;
  }

  /** The entries added since the last call. */
  take(): DecimalRow {
    const { length, limbs: gathered } = this;
    const [low, depth] = this.high < 0 ? [SIDE, 1] : [this.low, this.high - this.low + 1];
    const limbs = new Int32Array(length * depth);
    for (let k = 0; k < depth; k++) {
      for (let j = 0, at = low + k; j < length; j++, at += SPAN) {
        limbs[k * length + j] = gathered[at];
        gathered[at] = 0;
      }
    }
    [this.length, this.low, this.high] = [0, SPAN, -1];
    return new DecimalRow(length, depth, low - SIDE, limbs);
  }

  private grow(): void {
    const larger = new Int32Array(Math.max(2 * this.limbs.length, 8 * SPAN));
    larger.set(this.limbs);
    this.limbs = larger;
  }
}

const single = new DecimalRowBuilder();
/** The commonest spellings, which are read without making a row. A double holds any integer of 15 digits. */
const [PLAIN_INTEGER, PLAIN_DECIMAL] = [/^-?\d{1,15}$/, /^-?\d+\.\d+$/];

/** The text from `start` to `end`, if it is a short decimal. */
export function shortDecimal(text: string, start: number, end: number): Rational | undefined {
  if (end - start > LIMITS.ordinaryDigits) return undefined;
  const word = text.slice(start, end);
  if (PLAIN_INTEGER.test(word)) return integerOf(Number(word));
  if (PLAIN_DECIMAL.test(word)) {
    const point = word.indexOf(".");
    return Rational.scientific(BigInt(word.slice(0, point) + word.slice(point + 1)), point + 1 - word.length);
  }
  return single.push(text, start, end) ? single.take().at(0) : undefined;
}
