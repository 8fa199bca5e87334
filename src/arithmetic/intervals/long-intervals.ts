import type { Fraction } from "../rational/fraction.js";
import { floorDivide, integerRoot } from "../rational/integers.js";
import { nearestDouble } from "../rational/nearest-double.js";
import { Rational, type Sign } from "../rational/rational.js";
import type { Vector } from "../rational/vectors.js";
import { encloseRange, type Enclosure } from "./enclosure.js";
import { Intervals } from "./intervals.js";

interface Ends {
  readonly lo: bigint;
  readonly hi: bigint;
}

/** The numbers from lo to hi, in units of 2⁻ᵇⁱᵗˢ; null if unknown. */
export type LongRange = Ends | null;

const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);
const greatest = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const ceilingDivide = (a: bigint, b: bigint): bigint => -floorDivide(-a, b);
const negated = ({ lo, hi }: Ends): Ends => ({ lo: -hi, hi: -lo });

function magnitudes({ lo, hi }: Ends): Ends {
  return { lo: greatest(greatest(lo, -hi), 0n), hi: greatest(-lo, hi) };
}

/** The exact extremes. With one factor of known sign, the signs of the other's ends say which two products they are. */
function products(a: Ends, b: Ends): Ends {
  if (b.lo >= 0n) return { lo: a.lo * (a.lo < 0n ? b.hi : b.lo), hi: a.hi * (a.hi < 0n ? b.lo : b.hi) };
  if (b.hi <= 0n) return negated(products(a, negated(b)));
  return { lo: least(a.lo * b.hi, a.hi * b.lo), hi: greatest(a.lo * b.lo, a.hi * b.hi) };
}

/** ⌊√lo⌋ and ⌊√hi⌋ + 1 lie around every root. */
function roots({ lo, hi }: Ends): Ends {
  return { lo: integerRoot(lo), hi: integerRoot(hi) + 1n };
}

/**
 * Fixed-point intervals with a BigInt for each end, for widths that a double cannot hold. Each operation finds its
 * extremes exactly, then rounds the lower one down and the upper one up.
 */
export class LongIntervals extends Intervals<LongRange> {
  readonly name: string;
  readonly unknown = null;
  readonly zero: Ends = { lo: 0n, hi: 0n };
  readonly one: Ends;
  private readonly shift: bigint;

  constructor(bits: number) {
    super();
    this.name = `${bits}-bit intervals`;
    this.shift = BigInt(bits);
    this.one = { lo: 1n << this.shift, hi: 1n << this.shift };
  }

  /** From squared units. A right shift rounds down, negative numbers too. */
  private rescaled({ lo, hi }: Ends): Ends {
    return { lo: lo >> this.shift, hi: -(-hi >> this.shift) };
  }

  private valueAt(units: bigint): number {
    return nearestDouble({ numerator: units, denominator: this.one.lo });
  }

  of({ numerator, denominator }: Fraction): LongRange {
    const scaled = numerator << this.shift;
    return { lo: floorDivide(scaled, denominator), hi: ceilingDivide(scaled, denominator) };
  }

  near(x: number): LongRange {
    return Number.isFinite(x) ? this.midpoint(this.of(Rational.fromDouble(x))) : null;
  }

  toNumber(x: LongRange): number {
    return x ? this.valueAt((x.lo + x.hi) >> 1n) : NaN;
  }

  override midpoint(x: LongRange): LongRange {
    if (!x) return null;
    const middle = (x.lo + x.hi) >> 1n;
    return { lo: middle, hi: middle };
  }

  widen(x: LongRange, by: LongRange): LongRange {
    if (!by) return null;
    const reach = magnitudes(by).hi;
    return this.add(x, { lo: -reach, hi: reach });
  }

  enclosure(x: LongRange): Enclosure | undefined {
    if (!x) return undefined;
    const bounds = (): [Rational, Rational] => [Rational.dyadic(x.lo, this.shift), Rational.dyadic(x.hi, this.shift)];
    return encloseRange(this.valueAt(x.lo), this.valueAt(x.hi), bounds);
  }

  compare(a: LongRange, b: LongRange): Sign | undefined {
    if (!a || !b) return undefined;
    return a.hi < b.lo ? -1 : a.lo > b.hi ? 1 : undefined;
  }

  add(a: LongRange, b: LongRange): LongRange {
    return a && b && { lo: a.lo + b.lo, hi: a.hi + b.hi };
  }

  sub(a: LongRange, b: LongRange): LongRange {
    return a && b && { lo: a.lo - b.hi, hi: a.hi - b.lo };
  }

  mul(a: LongRange, b: LongRange): LongRange {
    return a && b && this.rescaled(products(a, b));
  }

  div(a: LongRange, b: LongRange): LongRange {
    if (!a || !b) return null;
    if (b.hi < 0n) return this.div(negated(a), negated(b));
    if (b.lo <= 0n) return null;
    return {
      lo: floorDivide(a.lo << this.shift, a.lo < 0n ? b.lo : b.hi),
      hi: ceilingDivide(a.hi << this.shift, a.hi < 0n ? b.hi : b.lo),
    };
  }

  neg(a: LongRange): LongRange {
    return a && negated(a);
  }

  abs(a: LongRange): LongRange {
    return a && magnitudes(a);
  }

  max(a: LongRange, b: LongRange): LongRange {
    return a && b && { lo: greatest(a.lo, b.lo), hi: greatest(a.hi, b.hi) };
  }

  sqrt(a: LongRange): LongRange {
    return a && a.lo >= 0n ? roots({ lo: a.lo << this.shift, hi: a.hi << this.shift }) : null;
  }

  /** The squares keep all their bits, so that a short vector does not lose half its digits. */
  override length(a: Vector<LongRange>): LongRange {
    let squares: LongRange = this.zero;
    for (const entry of a) {
      const size = this.abs(entry);
      squares = this.add(squares, size && products(size, size));
    }
    return squares && roots(squares);
  }
}
