import { Arithmetic } from "../arithmetic.js";
import type { Rational, Sign } from "../rational/rational.js";
import type { Vector } from "../rational/vectors.js";

/** Plain doubles with the default kernels. Code that needs no QR uses these, and so does not wait for ml-matrix to load. */
export class Doubles extends Arithmetic<number> {
  readonly name = "float64";
  readonly zero = 0;
  readonly one = 1;
  readonly unknown = NaN;

  of(x: Rational): number {
    return x.toNumber();
  }

  near(x: number): number {
    return x;
  }

  toNumber(x: number): number {
    return x;
  }

  compare(a: number, b: number): Sign | undefined {
    if (!Number.isFinite(a) || !Number.isFinite(b)) return undefined;
    return a < b ? -1 : a > b ? 1 : 0;
  }

  add(a: number, b: number): number {
    return a + b;
  }

  sub(a: number, b: number): number {
    return a - b;
  }

  mul(a: number, b: number): number {
    return a * b;
  }

  div(a: number, b: number): number {
    return b === 0 ? NaN : a / b;
  }

  neg(a: number): number {
    return -a;
  }

  abs(a: number): number {
    return Math.abs(a);
  }

  max(a: number, b: number): number {
    return Math.max(a, b);
  }

  sqrt(a: number): number {
    return Math.sqrt(a);
  }

  log(a: number): number {
    return a > 0 ? Math.log(a) : NaN;
  }

  override exp(a: number): number {
    return Number.isFinite(a) ? Math.exp(a) : NaN;
  }

  override dot(a: Vector<number>, b: Vector<number>): number {
    let total = 0;
    for (let j = 0; j < a.length; j++) total += a[j] * b[j];
    return total;
  }
}

export const doubles = new Doubles();
