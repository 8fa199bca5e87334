import { afford, productCost } from "../budget.js";
import type { Fraction } from "../rational/fraction.js";
import { integerRoot } from "../rational/integers.js";
import { Rational, type Sign } from "../rational/rational.js";
import type { Vector } from "../rational/vectors.js";
import { INFLATE, inflateSum, printableRadius, productSpread, type Enclosure } from "./enclosure.js";
import { Intervals } from "./intervals.js";

/** The numbers within `radius` of units · 2⁻ᵇⁱᵗˢ. It is unknown unless the radius is finite. */
export class FixedBall {
  constructor(
    readonly units: bigint,
    /** The middle as a double, off by one rounding. Radii are computed from it. */
    readonly middle: number,
    readonly radius: number,
  ) {}
}

function isExactZero({ units, radius }: FixedBall): boolean {
  return radius === 0 && units === 0n;
}

/**
 * Fixed-point intervals on BigInt, with a double for the radius. Sums are exact and every other operation is off by
 * less than one unit. INFLATE adds 2⁻⁴⁸ of a unit, at least 2⁻¹⁰⁰⁸, which pays for any underflow in a radius.
 */
export class FixedIntervals extends Intervals<FixedBall> {
  readonly name: string;
  readonly unknown = new FixedBall(0n, NaN, NaN);
  readonly zero: FixedBall;
  readonly one: FixedBall;
  override readonly precision: number;
  override readonly cost: number;
  private readonly shift: bigint;
  private readonly unit: number;

  constructor(bits: 256 | 512 | 960) {
    super();
    this.name = `${bits}-bit intervals`;
    this.precision = bits;
    this.cost = productCost(bits);
    this.shift = BigInt(bits);
    this.unit = 1 / Number(1n << this.shift);
    this.zero = this.ball(0n, 0);
    this.one = this.ball(1n << this.shift, 0);
  }

  /** A middle too large for a double would spoil later radii, so it is unknown. */
  private ball(units: bigint, radius: number): FixedBall {
    const count = Number(units);
    // Where the count overflows the number exceeds 2⁶⁴, so dropping its fraction costs far less than a rounding.
    const middle = Number.isFinite(count) ? count * this.unit : Number(units >> this.shift);
    return Number.isFinite(middle) ? new FixedBall(units, middle, radius) : this.unknown;
  }

  /** The ball of a truncated result whose arguments' radii can move it by `spread`. */
  private truncated(units: bigint, spread: number): FixedBall {
    return this.ball(units, (spread + this.unit) * INFLATE);
  }

  of({ numerator, denominator }: Fraction): FixedBall {
    const scaled = numerator << this.shift;
    return denominator === 1n ? this.ball(scaled, 0) : this.truncated(scaled / denominator, 0);
  }

  near(x: number): FixedBall {
    const units = Math.round(x / this.unit);
    if (Number.isFinite(units)) return this.ball(BigInt(units), 0);
    // Only a whole number is large enough to overflow there.
    return Number.isFinite(x) ? this.ball(BigInt(x) << this.shift, 0) : this.unknown;
  }

  toNumber(x: FixedBall): number {
    return x.radius < Infinity ? x.middle : NaN;
  }

  override midpoint(x: FixedBall): FixedBall {
    return x.radius < Infinity ? new FixedBall(x.units, x.middle, 0) : this.unknown;
  }

  widen(x: FixedBall, by: FixedBall): FixedBall {
    return new FixedBall(x.units, x.middle, (x.radius + Math.abs(by.middle) + by.radius + this.unit) * INFLATE);
  }

  enclosure({ units, middle, radius }: FixedBall): Enclosure | undefined {
    if (!(radius < Infinity)) return undefined;
    const reach = printableRadius(middle, radius);
    const bounds = (): [Rational, Rational] => {
      const [centre, width] = [Rational.dyadic(units, this.shift), Rational.fromDouble(radius)];
      return [centre.sub(width), centre.add(width)];
    };
    return { lo: middle - reach, hi: middle + reach, bounds };
  }

  compare(a: FixedBall, b: FixedBall): Sign | undefined {
    const gap = b === this.zero ? a.middle : this.ball(a.units - b.units, 0).middle;
    if (Math.abs(gap) > (a.radius + b.radius) * INFLATE) return gap > 0 ? 1 : -1;
    return undefined;
  }

  add(a: FixedBall, b: FixedBall): FixedBall {
    return this.ball(a.units + b.units, (a.radius + b.radius) * INFLATE);
  }

  sub(a: FixedBall, b: FixedBall): FixedBall {
    return this.ball(a.units - b.units, (a.radius + b.radius) * INFLATE);
  }

  /** A product with exactly 0 is exact, so that a weight which is multiplied by 0 is known to be 0. */
  mul(a: FixedBall, b: FixedBall): FixedBall {
    if (isExactZero(a) ? b.radius < Infinity : isExactZero(b) && a.radius < Infinity) return this.zero;
    if (!afford(this.cost)) return this.unknown;
    return this.truncated((a.units * b.units) >> this.shift, productSpread(a, b));
  }

  div(a: FixedBall, b: FixedBall): FixedBall {
    // Dividing by INFLATE first keeps the rounding of b's middle from being magnified by the subtraction.
    const least = Math.abs(b.middle) / INFLATE - b.radius;
    if (!(least > 0) || !afford(2 * this.cost)) return this.unknown;
    // |x/y − q| = |x − qy| / |y| ≤ (ra + |q|·rb) / least. 1e-300 pays for an underflow before it is magnified.
    const spread = (a.radius + Math.abs(a.middle / b.middle) * b.radius + 1e-300) / least;
    return this.truncated((a.units << this.shift) / b.units, spread);
  }

  protected override divideByWhole(a: FixedBall, k: number): FixedBall {
    return this.truncated(a.units / BigInt(k), a.radius / k);
  }

  neg(a: FixedBall): FixedBall {
    return new FixedBall(-a.units, -a.middle, a.radius);
  }

  abs(a: FixedBall): FixedBall {
    return a.middle < 0 ? this.neg(a) : a;
  }

  max(a: FixedBall, b: FixedBall): FixedBall {
    const larger = a.units > b.units ? a : b;
    if (this.compare(a, b) !== undefined) return larger;
    // A maximum moves no further than the argument that moves most.
    return new FixedBall(larger.units, larger.middle, Math.max(a.radius, b.radius));
  }

  sqrt(a: FixedBall): FixedBall {
    if (this.compare(a, this.zero) !== 1 || !afford(8 * this.cost)) return this.unknown;
    // |√x − √a| = |x − a| / (√x + √a) ≤ ra / √a.
    return this.truncated(integerRoot(a.units << this.shift), a.radius / Math.sqrt(a.middle));
  }

  override sum(a: Vector<FixedBall>): FixedBall {
    let total = 0n;
    let spread = 0;
    for (const { units, radius } of a) {
      total += units;
      spread += radius;
    }
    return this.ball(total, spread * inflateSum(a.length));
  }

  override dot(a: Vector<FixedBall>, b: Vector<FixedBall>): FixedBall {
    if (!afford(a.length * this.cost)) return this.unknown;
    let total = 0n;
    let spread = 0;
    for (let j = 0; j < a.length; j++) {
      if (a[j].middle !== 0 && b[j].middle !== 0) total += a[j].units * b[j].units;
      spread += productSpread(a[j], b[j]);
    }
    return this.truncated(total >> this.shift, spread * inflateSum(a.length));
  }

  /** The squares keep all their bits, so that a short vector does not lose half its digits. */
  override length(a: Vector<FixedBall>): FixedBall {
    if (!afford((a.length + 8) * this.cost)) return this.unknown;
    let squares = 0n;
    let spread = 0;
    for (const { units, radius } of a) {
      squares += units * units;
      spread += radius;
    }
    // The triangle inequality bounds the spread by the sum of the radii.
    return this.truncated(integerRoot(squares), spread * inflateSum(a.length));
  }
}
