import { bitLength, gcd } from "./integers.js";
import type { Matrix, Vector } from "./vectors.js";

export function integerDot(a: Vector<bigint>, b: Vector<bigint>): bigint {
  let sum = 0n;
  for (let j = 0; j < a.length; j++) if (a[j] !== 0n && b[j] !== 0n) sum += a[j] * b[j];
  return sum;
}

/** Σ weightsᵢ · rowsᵢ, of the given length. */
export function combination(weights: Vector<bigint>, rows: Matrix<bigint>, length: number): bigint[] {
  const sum = new Array<bigint>(length).fill(0n);
  rows.forEach((row, i) => {
    if (weights[i] === 0n) return;
    for (let j = 0; j < length; j++) if (row[j] !== 0n) sum[j] += weights[i] * row[j];
  });
  return sum;
}

/** The vector divided by the common factor of its entries. */
export function withoutCommonFactor(x: Vector<bigint>): Vector<bigint> {
  const common = x.reduce((factor, entry) => (factor === 1n || entry === 0n ? factor : gcd(factor, entry)), 0n);
  return common <= 1n ? x : x.map((entry) => entry / common);
}

export function transposed<T>(rows: Matrix<T>, width: number): T[][] {
  return Array.from({ length: width }, (_, j) => rows.map((row) => row[j]));
}

/** About log₂|a|, for choosing scales; −∞ for 0. */
export function magnitude(a: bigint): number {
  const size = Math.abs(Number(a));
  return size < Infinity ? Math.log2(size) : bitLength(a);
}

/** ⌊a · 2ᵏ⌋. */
export function shifted(a: bigint, k: number): bigint {
  return a << BigInt(k);
}

const WIDEST = 1000;
/** Built from integers, because the language does not promise that `2 ** k` is exact. */
const POWERS_OF_TWO = Array.from({ length: WIDEST + 1 }, (_, k) => Number(1n << BigInt(k)));

/** a · 2ᵏ as a double. Unless it overflows, the error is below 2⁻⁵² of the value, plus 2⁻¹⁰⁷³ for underflow. */
export function scaledDouble(a: bigint, k: number): number {
  let value = Number(a);
  let exponent = k;
  if (!Number.isFinite(value)) {
    const dropped = bitLength(a) - 64;
    value = Number(shifted(a, -dropped));
    exponent += dropped;
  }
  for (; exponent > WIDEST; exponent -= WIDEST) value *= POWERS_OF_TWO[WIDEST];
  for (; exponent < -WIDEST; exponent += WIDEST) value /= POWERS_OF_TWO[WIDEST];
  return exponent >= 0 ? value * POWERS_OF_TWO[exponent] : value / POWERS_OF_TWO[-exponent];
}

/** An integer near x · 2ᵏ, for finite x. */
export function scaledInteger(x: number, k: number): bigint {
  if (x === 0) return 0n;
  const lift = Math.min(60 - Math.ceil(Math.log2(Math.abs(x))), WIDEST);
  return shifted(BigInt(Math.round(x * 2 ** lift)), k - lift);
}
