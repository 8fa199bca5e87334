import { Arithmetic } from "../arithmetic.js";
import { scaledDouble, scaledInteger } from "../rational/integer-vectors.js";
import { absolute, integerRoot } from "../rational/integers.js";
import type { Rational, Sign } from "../rational/rational.js";
import type { Vector } from "../rational/vectors.js";

/** A count of units 2⁻ᵇⁱᵗˢ; null is unknown. */
export type Fixed = bigint | null;

/**
 * Fixed point on BigInt, with no error bound, for problems already scaled to sizes near 1.
 * Its dot product rounds once, which makes a large Hessian far cheaper than in decimals.
 */
export class FixedPoint extends Arithmetic<Fixed> {
  readonly name: string;
  readonly zero = 0n;
  readonly one: bigint;
  readonly unknown = null;
  private readonly shift: bigint;

  constructor(private readonly bits: number) {
    super();
    this.name = `${bits}-bit fixed point`;
    this.shift = BigInt(bits);
    this.one = 1n << this.shift;
  }

  of(x: Rational): Fixed {
    return this.div(x.numerator, x.denominator);
  }

  near(x: number): Fixed {
    return Number.isFinite(x) ? scaledInteger(x, this.bits) : null;
  }

  toNumber(x: Fixed): number {
    return x === null ? NaN : scaledDouble(x, -this.bits);
  }

  compare(a: Fixed, b: Fixed): Sign | undefined {
    if (a === null || b === null) return undefined;
    return a < b ? -1 : a > b ? 1 : 0;
  }

  add(a: Fixed, b: Fixed): Fixed {
    return a === null || b === null ? null : a + b;
  }

  sub(a: Fixed, b: Fixed): Fixed {
    return a === null || b === null ? null : a - b;
  }

  mul(a: Fixed, b: Fixed): Fixed {
    return a === null || b === null ? null : (a * b) >> this.shift;
  }

  div(a: Fixed, b: Fixed): Fixed {
    if (a === null || b === null || b === 0n) return null;
    return b === this.one ? a : (a << this.shift) / b;
  }

  neg(a: Fixed): Fixed {
    return a === null ? null : -a;
  }

  abs(a: Fixed): Fixed {
    return a === null ? null : absolute(a);
  }

  max(a: Fixed, b: Fixed): Fixed {
    if (a === null || b === null) return null;
    return a > b ? a : b;
  }

  sqrt(a: Fixed): Fixed {
    return a === null || a < 0n ? null : integerRoot(a << this.shift);
  }

  /** Not offered: no step of a method takes a logarithm. */
  log(): Fixed {
    return null;
  }

  override dot(a: Vector<Fixed>, b: Vector<Fixed>): Fixed {
    const total = unroundedDot(a, b);
    return total === null ? null : total >> this.shift;
  }

  /** The squares keep all their bits, so that a short vector does not lose half its digits. */
  override length(a: Vector<Fixed>): Fixed {
    const squares = unroundedDot(a, a);
    return squares === null ? null : integerRoot(squares);
  }
}

function unroundedDot(a: Vector<Fixed>, b: Vector<Fixed>): Fixed {
  let total = 0n;
  for (let j = 0; j < a.length; j++) {
    const x = a[j];
    const y = b[j];
    if (x === null || y === null) return null;
    if (x !== 0n && y !== 0n) total += x * y;
  }
  return total;
}
