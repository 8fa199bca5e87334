import { Decimal } from "decimal.js";
import { Arithmetic } from "./arithmetic.js";
import { afford, productCost } from "./budget.js";
import type { Fraction } from "./rational/fraction.js";
import { Rational, type Sign } from "./rational/rational.js";
import type { Vector } from "./rational/vectors.js";

/** x, correctly rounded in the clone's precision and direction. */
export function rationalToDecimal(Clone: Decimal.Constructor, x: Fraction): Decimal {
  return new Clone(x.numerator.toString()).div(x.denominator.toString());
}

/** The exact value of a finite Decimal. */
export function decimalToRational(x: Decimal): Rational {
  const [mantissa, exponent] = x.toExponential().split("e");
  const decimals = mantissa.split(".").at(1)?.length ?? 0;
  return Rational.scientific(BigInt(mantissa.replace(".", "")), Number(exponent) - decimals);
}

/** A double within two roundings of x. Cutting the digits first saves spelling out all of them. */
function decimalToNumber(x: Decimal): number {
  return x.toSignificantDigits(17).toNumber();
}

/** Past 10 to the plus or minus this, a number overflows or underflows, as a double does at 308. */
const MOST_EXPONENT = 100_000;

/** decimal.js at a fixed number of significant digits, rounding to nearest. It carries no error bound. */
export class Decimals extends Arithmetic<Decimal> {
  readonly name: string;
  readonly zero: Decimal;
  readonly one: Decimal;
  readonly unknown: Decimal;
  override readonly precision: number;
  override readonly cost: number;
  private readonly Clone: Decimal.Constructor;

  constructor(private readonly digits: number) {
    super();
    this.name = `decimal-${digits}`;
    this.precision = Math.ceil(3.32 * digits);
    // Its words hold seven digits, and each product of two takes a division.
    this.cost = 8 * productCost(9 * digits);
    const range = { minE: -MOST_EXPONENT, maxE: MOST_EXPONENT };
    this.Clone = Decimal.clone({ defaults: true, precision: digits, rounding: Decimal.ROUND_HALF_EVEN, ...range });
    this.zero = new this.Clone(0);
    this.one = new this.Clone(1);
    this.unknown = new this.Clone(NaN);
  }

  of(x: Rational): Decimal {
    return rationalToDecimal(this.Clone, x);
  }

  near(x: number): Decimal {
    return new this.Clone(x).toSignificantDigits();
  }

  toNumber(x: Decimal): number {
    return decimalToNumber(x);
  }

  compare(a: Decimal, b: Decimal): Sign | undefined {
    return a.isFinite() && b.isFinite() ? (a.comparedTo(b) as Sign) : undefined;
  }

  add(a: Decimal, b: Decimal): Decimal {
    return a.plus(b);
  }

  sub(a: Decimal, b: Decimal): Decimal {
    return a.minus(b);
  }

  mul(a: Decimal, b: Decimal): Decimal {
    return afford(this.cost) ? a.times(b) : this.unknown;
  }

  div(a: Decimal, b: Decimal): Decimal {
    return b.isZero() || !afford(2 * this.cost) ? this.unknown : a.div(b);
  }

  neg(a: Decimal): Decimal {
    return a.neg();
  }

  abs(a: Decimal): Decimal {
    return a.abs();
  }

  max(a: Decimal, b: Decimal): Decimal {
    return this.Clone.max(a, b);
  }

  sqrt(a: Decimal): Decimal {
    return afford(16 * this.cost) ? a.sqrt() : this.unknown;
  }

  log(a: Decimal): Decimal {
    if (!a.gt(0) || !afford(this.digits * this.cost)) return this.unknown;
    try {
      return a.ln();
    } catch {
      // decimal.js stores 1,025 digits of ln 10, and throws when it wants more. It leaves its settings changed.
      this.Clone.set({ precision: this.digits, rounding: Decimal.ROUND_HALF_EVEN });
      return this.unknown;
    }
  }

  override exp(a: Decimal): Decimal {
    if (!a.isFinite() || !afford(this.digits * this.cost)) return this.unknown;
    if (a.abs().lt(3 * MOST_EXPONENT)) return a.exp();
    return a.isNeg() ? this.zero : this.unknown;
  }

  /** Kahan's way: ln(u)/(u − 1) varies so slowly that rounding u = 1 + a hardly changes it. */
  override log1p(a: Decimal): Decimal {
    const u = this.one.plus(a);
    return u.eq(1) ? a : this.mul(this.log(u), this.div(a, u.minus(1)));
  }

  /** The same with u = eᵃ, where a is small enough for digits to cancel. */
  override expm1(a: Decimal): Decimal {
    if (!a.abs().lt(1)) return super.expm1(a);
    const u = this.exp(a);
    return u.eq(1) ? a : this.mul(u.minus(1), this.div(a, this.log(u)));
  }

  /** Users' matrices are mostly zeros, and adding one costs as much as adding any number. */
  override dot(a: Vector<Decimal>, b: Vector<Decimal>): Decimal {
    const isNothing = (x: Decimal, y: Decimal): boolean => (x.isZero() ? y.isFinite() : y.isZero() && x.isFinite());
    return a.reduce((total, x, j) => (isNothing(x, b[j]) ? total : total.plus(this.mul(x, b[j]))), this.zero);
  }
}

const instances = new Map<number, Decimals>();

/** The arithmetic of that many digits. */
export function decimals(digits: number): Decimals {
  const num = instances.get(digits) ?? new Decimals(digits);
  instances.set(digits, num);
  return num;
}
