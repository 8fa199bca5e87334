import { Decimal } from "decimal.js";
import { decimalToNumber, decimalToRational, rationalToDecimal } from "../decimal.js";
import type { Fraction } from "../rational/fraction.js";
import type { Sign } from "../rational/rational.js";
import type { Vector } from "../rational/vectors.js";
import { encloseRange, type Enclosure } from "./enclosure.js";
import { Intervals } from "./intervals.js";

/** The numbers from lo to hi. It is unknown if they are NaN, and they are NaN together or not at all. */
export interface DecimalRange {
  readonly lo: Decimal;
  readonly hi: Decimal;
}

/**
 * Intervals on decimal.js at any precision. Lower ends round down and upper ends up; only +, −, ×, ÷ and √ are used,
 * which decimal.js rounds correctly in either direction.
 */
export class DecimalIntervals extends Intervals<DecimalRange> {
  readonly name: string;
  readonly unknown: DecimalRange;
  readonly zero: DecimalRange;
  readonly one: DecimalRange;
  private readonly Down: Decimal.Constructor;
  private readonly Up: Decimal.Constructor;

  constructor(digits: number) {
    super();
    this.name = `${digits}-digit intervals`;
    this.Down = Decimal.clone({ defaults: true, precision: digits, rounding: Decimal.ROUND_FLOOR });
    this.Up = Decimal.clone({ defaults: true, precision: digits, rounding: Decimal.ROUND_CEIL });
    this.unknown = { lo: new this.Down(NaN), hi: new this.Up(NaN) };
    this.zero = this.near(0);
    this.one = this.near(1);
  }

  of(x: Fraction): DecimalRange {
    return { lo: rationalToDecimal(this.Down, x), hi: rationalToDecimal(this.Up, x) };
  }

  near(x: number): DecimalRange {
    const point = new this.Down(x);
    return point.isFinite() ? { lo: point, hi: point } : this.unknown;
  }

  toNumber(x: DecimalRange): number {
    return decimalToNumber(this.midpoint(x).lo);
  }

  override midpoint({ lo, hi }: DecimalRange): DecimalRange {
    const point = this.Down.add(lo, hi).div(2);
    return { lo: point, hi: point };
  }

  widen(x: DecimalRange, by: DecimalRange): DecimalRange {
    const reach = this.abs(by).hi;
    return this.add(x, { lo: reach.neg(), hi: reach });
  }

  enclosure({ lo, hi }: DecimalRange): Enclosure | undefined {
    if (!lo.isFinite() || !hi.isFinite()) return undefined;
    return encloseRange(decimalToNumber(lo), decimalToNumber(hi), () => [decimalToRational(lo), decimalToRational(hi)]);
  }

  compare(a: DecimalRange, b: DecimalRange): Sign | undefined {
    return a.hi.lt(b.lo) ? -1 : a.lo.gt(b.hi) ? 1 : undefined;
  }

  add(a: DecimalRange, b: DecimalRange): DecimalRange {
    return { lo: this.Down.add(a.lo, b.lo), hi: this.Up.add(a.hi, b.hi) };
  }

  sub(a: DecimalRange, b: DecimalRange): DecimalRange {
    return this.add(a, this.neg(b));
  }

  mul(a: DecimalRange, b: DecimalRange): DecimalRange {
    const { Down, Up } = this;
    if (a.lo.isNaN() || b.lo.isNaN()) return this.unknown;
    // With one factor of known sign, the signs of the other's ends say which two products are extreme.
    if (b.lo.gte(0)) {
      return { lo: Down.mul(a.lo, a.lo.isNeg() ? b.hi : b.lo), hi: Up.mul(a.hi, a.hi.isNeg() ? b.lo : b.hi) };
    }
    if (b.hi.lte(0)) return this.neg(this.mul(a, this.neg(b)));
    return {
      lo: Down.min(Down.mul(a.lo, b.hi), Down.mul(a.hi, b.lo)),
      hi: Up.max(Up.mul(a.lo, b.lo), Up.mul(a.hi, b.hi)),
    };
  }

  div(a: DecimalRange, b: DecimalRange): DecimalRange {
    if (b.hi.lt(0)) return this.neg(this.div(a, this.neg(b)));
    if (!b.lo.gt(0)) return this.unknown;
    return {
      lo: this.Down.div(a.lo, a.lo.isNeg() ? b.lo : b.hi),
      hi: this.Up.div(a.hi, a.hi.isNeg() ? b.hi : b.lo),
    };
  }

  neg({ lo, hi }: DecimalRange): DecimalRange {
    return { lo: hi.neg(), hi: lo.neg() };
  }

  abs(a: DecimalRange): DecimalRange {
    return this.max(this.max(a, this.neg(a)), this.zero);
  }

  max(a: DecimalRange, b: DecimalRange): DecimalRange {
    return { lo: this.Down.max(a.lo, b.lo), hi: this.Up.max(a.hi, b.hi) };
  }

  sqrt({ lo, hi }: DecimalRange): DecimalRange {
    return lo.gte(0) ? { lo: this.Down.sqrt(lo.abs()), hi: this.Up.sqrt(hi.abs()) } : this.unknown;
  }

  /** Taking magnitudes first keeps each square from dipping below 0. */
  override length(a: Vector<DecimalRange>): DecimalRange {
    return super.length(a.map((entry) => this.abs(entry)));
  }
}
