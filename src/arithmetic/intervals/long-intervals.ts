import { afford, productCost, spending } from "../budget.js";
import type { Fraction } from "../rational/fraction.js";
import { bitLength, floorDivide, integerRoot } from "../rational/integers.js";
import { nearestDouble, Rational, type Sign } from "../rational/rational.js";
import { encloseRange, type Enclosure } from "./enclosure.js";
import { Intervals, type Scientific } from "./intervals.js";

/** The numbers from lo·2^exponent to hi·2^exponent. */
interface Ends {
  readonly lo: bigint;
  readonly hi: bigint;
  readonly exponent: number;
  /** No member's magnitude exceeds 2^top. It is −Infinity for 0 alone. */
  readonly top: number;
}

/** Null if unknown. */
export type LongRange = Ends | null;

const ZERO: Ends = { lo: 0n, hi: 0n, exponent: 0, top: -Infinity };
/** Exponents stay within this, so that doubles add them exactly. */
const MOST_EXPONENT = 2 ** 50;
/** An Enclosure spells its bounds as fractions, which must stay short enough to print: about 1e±78000. */
const MOST_SPELT = 2 ** 18;

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const ceilingDivide = (a: bigint, b: bigint): bigint => -floorDivide(-a, b);

/** Both ends in units of 2^unit, rounded outward. A right shift rounds down, negative numbers too. */
function inUnits({ lo, hi, exponent }: Omit<Ends, "top">, unit: number): [bigint, bigint] {
  if (unit === exponent) return [lo, hi];
  const shift = BigInt(unit - exponent);
  return [lo >> shift, -(-hi >> shift)];
}

/** The exact extremes. With one factor of known sign, the signs of the other's ends say which two products they are. */
function products(a: Ends, lo: bigint, hi: bigint): [bigint, bigint] {
  if (lo >= 0n) return [a.lo * (a.lo < 0n ? hi : lo), a.hi * (a.hi < 0n ? lo : hi)];
  if (hi <= 0n) return [a.hi * (a.hi < 0n ? hi : lo), a.lo * (a.lo < 0n ? lo : hi)];
  return [least(a.lo * hi, a.hi * lo), greatest(a.lo * lo, a.hi * hi)];
}

/** The double nearest to units·2^exponent. Past 2^±1200 it is infinite or 0 whatever the exponent, so that is cut. */
function valueAt(units: bigint, exponent: number): number {
  const size = bitLength(units);
  const shift = BigInt(Math.max(-1200 - size, Math.min(exponent, 1200)));
  return shift < 0n ? nearestDouble({ numerator: units, denominator: 1n << -shift }) : Number(units << shift);
}

/** The ends as fractions, however long. */
export function endsOf(x: Ends): [Rational, Rational] {
  const unit = Math.min(x.exponent, 0);
  const [lo, hi] = inUnits(x, unit);
  return [Rational.dyadic(lo, BigInt(-unit)), Rational.dyadic(hi, BigInt(-unit))];
}

/**
 * Floating-point intervals at any precision and scale: a BigInt for each end, and one exponent. Each operation finds
 * its extremes exactly, then rounds the lower one down and the upper one up.
 */
export class LongIntervals extends Intervals<LongRange> {
  readonly name: string;
  readonly unknown = null;
  readonly zero = ZERO;
  readonly one: Ends = { lo: 1n, hi: 1n, exponent: 0, top: 1 };
  override readonly cost: number;

  constructor(override readonly precision: number) {
    super();
    this.name = `${precision}-bit intervals`;
    this.cost = 2 * productCost(precision);
  }

  private rounded(lo: bigint, hi: bigint, exponent: number): LongRange {
    const size = bitLength(greatest(-lo, hi));
    if (size === 0) return ZERO;
    if (exponent > MOST_EXPONENT) return null;
    const unit = Math.max(exponent, exponent + size - this.precision, -MOST_EXPONENT);
    const ends = inUnits({ lo, hi, exponent }, unit);
    return { lo: ends[0], hi: ends[1], exponent: unit, top: Math.max(exponent + size, unit) };
  }

  /** Pays for that many products of both ends. */
  private affords(count: number, a: Ends, b?: Ends): boolean {
    const bits = (x?: Ends): number => (x ? Math.max(x.top - x.exponent, 0) : this.precision);
    return afford(count * 2 * productCost(bits(a), bits(b)) + this.precision / 4);
  }

  /** Applies `combine` to the lower ends and to the upper ends, in a unit that drops only what the result would. */
  private endwise(a: LongRange, b: LongRange, combine: (x: bigint, y: bigint) => bigint): LongRange {
    if (!a || !b) return null;
    const unit = Math.max(Math.min(a.exponent, b.exponent), Math.max(a.top, b.top) - this.precision - 2);
    const [x, y] = [inUnits(a, unit), inUnits(b, unit)];
    return this.rounded(combine(x[0], y[0]), combine(x[1], y[1]), unit);
  }

  of({ numerator, denominator }: Fraction): LongRange {
    if (denominator === 1n) return this.rounded(numerator, numerator, 0);
    const shift = Math.max(0, this.precision + bitLength(denominator) - bitLength(numerator));
    const scaled = numerator << BigInt(shift);
    return this.rounded(floorDivide(scaled, denominator), ceilingDivide(scaled, denominator), -shift);
  }

  near(x: number): LongRange {
    return Number.isFinite(x) ? this.midpoint(this.of(Rational.fromDouble(x))) : null;
  }

  toNumber(x: LongRange): number {
    return x ? valueAt(x.lo + x.hi, x.exponent - 1) : NaN;
  }

  override midpoint(x: LongRange): LongRange {
    if (!x) return null;
    const middle = (x.lo + x.hi) >> 1n;
    return this.rounded(middle, middle, x.exponent);
  }

  widen(x: LongRange, by: LongRange): LongRange {
    const reach = this.abs(by);
    return reach === ZERO ? x : reach && this.add(x, { ...reach, lo: -reach.hi });
  }

  /** Undefined too for a number too large to spell. */
  enclosure(x: LongRange): Enclosure | undefined {
    if (!x || x.top > MOST_SPELT) return undefined;
    const exponent = Math.max(x.exponent, -MOST_SPELT - this.precision);
    const [lo, hi] = inUnits(x, exponent);
    return encloseRange(valueAt(lo, exponent), valueAt(hi, exponent), () => endsOf({ ...x, lo, hi, exponent }));
  }

  override scientific(x: LongRange): Scientific | undefined {
    if (!x || x === ZERO || Math.abs(x.top) <= MOST_SPELT) return undefined;
    const exponent = Math.round(x.top * Math.log10(2));
    const scaled = spending({ left: Infinity }, () => {
      const power = this.wholePower(this.of(Rational.of(10)), BigInt(Math.abs(exponent)));
      return exponent < 0 ? this.mul(x, power) : this.div(x, power);
    });
    const mantissa = this.enclosure(scaled);
    return mantissa && { mantissa, exponent };
  }

  compare(a: LongRange, b: LongRange): Sign | undefined {
    const gap = b === ZERO ? a : this.endwise(a, this.neg(b), (x, y) => x + y);
    if (!gap) return undefined;
    return gap.hi < 0n ? -1 : gap.lo > 0n ? 1 : undefined;
  }

  add(a: LongRange, b: LongRange): LongRange {
    if (a === ZERO || b === ZERO) return a === ZERO ? b : a;
    return afford(200 + this.precision / 4) ? this.endwise(a, b, (x, y) => x + y) : null;
  }

  sub(a: LongRange, b: LongRange): LongRange {
    return this.add(a, this.neg(b));
  }

  /** One object stands for one number, so twice the same makes a square, which stays at or above 0. */
  mul(a: LongRange, b: LongRange): LongRange {
    if (a === b && a && a.lo < 0n) return this.mul(this.abs(a), this.abs(a));
    return a && b && this.affords(1, a, b) ? this.rounded(...products(a, b.lo, b.hi), a.exponent + b.exponent) : null;
  }

  div(a: LongRange, b: LongRange): LongRange {
    if (!a || !b) return null;
    if (b.hi < 0n) return this.div(this.neg(a), this.neg(b));
    if (b.lo <= 0n || !this.affords(2, b)) return null;
    if (a === ZERO) return ZERO;
    const shift = Math.max(0, this.precision + (b.top - b.exponent) - (a.top - a.exponent));
    return this.rounded(
      floorDivide(a.lo << BigInt(shift), a.lo < 0n ? b.lo : b.hi),
      ceilingDivide(a.hi << BigInt(shift), a.hi < 0n ? b.hi : b.lo),
      a.exponent - b.exponent - shift,
    );
  }

  neg(a: LongRange): LongRange {
    return a === ZERO ? a : a && { lo: -a.hi, hi: -a.lo, exponent: a.exponent, top: a.top };
  }

  abs(a: LongRange): LongRange {
    if (!a || a.lo >= 0n) return a;
    return { lo: greatest(-a.hi, 0n), hi: greatest(-a.lo, a.hi), exponent: a.exponent, top: a.top };
  }

  max(a: LongRange, b: LongRange): LongRange {
    const order = this.compare(a, b);
    if (order !== undefined) return order > 0 ? a : b;
    return this.endwise(a, b, greatest);
  }

  sqrt(a: LongRange): LongRange {
    if (!a || a.lo < 0n || !afford(2 * this.cost)) return null;
    if (a === ZERO) return ZERO;
    const exponent = Math.floor(a.top / 2) - this.precision;
    const [lo, hi] = inUnits(a, 2 * exponent);
    // ⌊√lo⌋ and ⌊√hi⌋ + 1 lie around every root.
    return this.rounded(integerRoot(lo), integerRoot(hi) + 1n, exponent);
  }

  /** A base that reaches down to 0 has no logarithm. But a positive power rises with it, from 0. */
  override realPower(base: LongRange, exponent: LongRange): LongRange {
    if (base?.lo !== 0n || this.compare(exponent, ZERO) !== 1) return super.realPower(base, exponent);
    const most = base === ZERO ? ZERO : super.realPower({ ...base, lo: base.hi }, exponent);
    return most && this.rounded(0n, most.hi, most.exponent);
  }
}
