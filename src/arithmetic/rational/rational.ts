import { absolute, bitLength, floorDivide, gcd, isSafe, tenTo } from "./integers.js";

export type Sign = -1 | 0 | 1;

const FEW_PLACES = 64;
/** The denominators 2ᵃ5ᵇ of short decimals, which a million entries can share. */
const DENOMINATORS = new Array<bigint | undefined>(FEW_PLACES * FEW_PLACES).fill(undefined);

/** An exact fraction in lowest terms, with a positive denominator. */
export class Rational {
  static readonly ZERO = new Rational(0n, 1n);
  static readonly ONE = new Rational(1n, 1n);

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  /** The fraction of two integers. */
  static of(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
    // BigInt() is slow even where it has nothing to do.
    const p = typeof numerator === "bigint" ? numerator : BigInt(numerator);
    const q = typeof denominator === "bigint" ? denominator : BigInt(denominator);
    if (q === 1n) return new Rational(p, 1n);
    if (q === 0n) throw new RangeError("division by zero");
    const common = q < 0n ? -gcd(p, q) : gcd(p, q);
    return common === 1n ? new Rational(p, q) : new Rational(p / common, q / common);
  }

  /** The exact value of a double: `fromDouble(0.1)` is not one tenth. */
  static fromDouble(x: number): Rational {
    if (!Number.isFinite(x)) throw new RangeError(`${x} is not a rational number`);
    let [scaled, bits] = [x, 0];
    // A number with a fraction is below 2⁵², so this cannot overflow.
    for (; !Number.isInteger(scaled) && !Number.isInteger(scaled * 65536); bits += 16) scaled *= 65536;
    for (; !Number.isInteger(scaled); bits++) scaled *= 2;
    return new Rational(BigInt(scaled), 1n << BigInt(bits));
  }

  /** units / 2^bits. */
  static dyadic(units: bigint, bits: bigint): Rational {
    if (units === 0n) return Rational.ZERO;
    // The lowest set bit is the only common factor there can be.
    const twos = BigInt(bitLength(units & -units) - 1);
    const common = twos < bits ? twos : bits;
    return new Rational(units >> common, 1n << (bits - common));
  }

  /** mantissa · 10^exponent. */
  static scientific(mantissa: bigint, exponent: number): Rational {
    if (exponent >= 0) return new Rational(mantissa * tenTo(exponent), 1n);
    if (-exponent >= FEW_PLACES) return Rational.of(mantissa, tenTo(-exponent));
    // Only twos and fives can cancel, so no gcd is needed.
    let numerator = mantissa;
    let [twos, fives] = [-exponent, -exponent];
    for (; twos > 0 && (numerator & 1n) === 0n; twos--) numerator /= 2n;
    for (; fives > 0 && numerator % 5n === 0n; fives--) numerator /= 5n;
    return new Rational(
      numerator,
      (DENOMINATORS[twos * FEW_PLACES + fives] ??= 2n ** BigInt(twos) * 5n ** BigInt(fives)),
    );
  }

  get sign(): Sign {
    return this.numerator > 0n ? 1 : this.numerator < 0n ? -1 : 0;
  }

  add(other: Rational): Rational {
    if (other.numerator === 0n) return this;
    if (this.numerator === 0n) return other;
    if (this.denominator === other.denominator) return Rational.of(this.numerator + other.numerator, this.denominator);
    // Knuth's form: only the denominators' common factor can cancel, which keeps both gcds small.
    const shared = gcd(this.denominator, other.denominator);
    const sum = this.numerator * (other.denominator / shared) + other.numerator * (this.denominator / shared);
    const common = shared === 1n ? 1n : gcd(sum, shared);
    return new Rational(sum / common, (this.denominator / shared) * (other.denominator / common));
  }

  sub(other: Rational): Rational {
    return this.add(other.neg());
  }

  mul(other: Rational): Rational {
    if (this.numerator === 0n || other.numerator === 0n) return Rational.ZERO;
    if (this.denominator === 1n && other.denominator === 1n) return new Rational(this.numerator * other.numerator, 1n);
    const first = other.denominator === 1n ? 1n : gcd(this.numerator, other.denominator);
    const second = this.denominator === 1n ? 1n : gcd(other.numerator, this.denominator);
    return new Rational(
      (this.numerator / first) * (other.numerator / second),
      (this.denominator / second) * (other.denominator / first),
    );
  }

  div(other: Rational): Rational {
    if (other.numerator === 0n) throw new RangeError("division by zero");
    const numerator = other.numerator < 0n ? -other.denominator : other.denominator;
    return this.mul(new Rational(numerator, absolute(other.numerator)));
  }

  neg(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  abs(): Rational {
    return this.numerator < 0n ? this.neg() : this;
  }

  compare(other: Rational): Sign {
    const left = this.numerator * other.denominator;
    const right = other.numerator * this.denominator;
    return left < right ? -1 : left > right ? 1 : 0;
  }

  equals(other: Rational): boolean {
    return this.numerator === other.numerator && this.denominator === other.denominator;
  }

  floor(): bigint {
    return floorDivide(this.numerator, this.denominator);
  }

  toNumber(): number {
    return nearestDouble(this);
  }

  /** "p" or "p/q". */
  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

/** x · 2ᵏ. The factors come from integers because the language does not promise that `2 ** k` is exact. */
function timesPowerOfTwo(x: number, k: number): number {
  let result = x;
  for (let left = Math.min(Math.abs(k), 3000); left > 0; left -= 1000) {
    const factor = Number(1n << BigInt(Math.min(left, 1000)));
    result = k > 0 ? result * factor : result / factor;
  }
  return result;
}

/** The nearest double; below 2⁻¹⁰²² it may be off by one subnormal step. */
export function nearestDouble({
  numerator,
  denominator,
}: Readonly<Record<"numerator" | "denominator", bigint>>): number {
  if (denominator === 1n) return Number(numerator);
  if (isSafe(numerator) && isSafe(denominator)) return Number(numerator) / Number(denominator);
  // A quotient of 64 bits or more, with a last bit that records any remainder, rounds as the fraction does.
  const shift = 65 + bitLength(denominator) - bitLength(numerator);
  const top = absolute(numerator) << BigInt(Math.max(shift, 0));
  const bottom = denominator << BigInt(Math.max(-shift, 0));
  const quotient = top / bottom;
  const rounded = Number(quotient * bottom === top ? quotient : quotient | 1n);
  return (numerator < 0n ? -1 : 1) * timesPowerOfTwo(rounded, -shift);
}

/** The fraction of least denominator from lo to hi, by their common continued fraction. */
export function simplestBetween(lo: Rational, hi: Rational): Rational {
  if (hi.sign < 0) return simplestBetween(hi.neg(), lo.neg()).neg();
  if (lo.sign <= 0) return Rational.ZERO;
  let [a, b, c, d] = [lo.numerator, lo.denominator, hi.numerator, hi.denominator];
  // The answer is (p·t + pBefore) / (q·t + qBefore) for the simplest t from a/b to c/d.
  let [p, pBefore, q, qBefore] = [1n, 0n, 0n, 1n];
  for (;;) {
    const ceiling = -floorDivide(-a, b);
    if (ceiling * d <= c) return Rational.of(p * ceiling + pBefore, q * ceiling + qBefore);
    const whole = ceiling - 1n;
    [p, pBefore, q, qBefore] = [p * whole + pBefore, p, q * whole + qBefore, q];
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
  }
}
