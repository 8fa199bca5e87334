import { Arithmetic } from "../arithmetic.js";
import type { Fraction } from "../rational/fraction.js";
import { Rational } from "../rational/rational.js";
import type { Enclosure } from "./enclosure.js";

/** This many halvings bring any exponent, and any logarithm, that an interval can hold down to 1. */
const MOST_HALVINGS = 52;
const HALF = Rational.of(1, 2);

/** A number as mantissa · 10^exponent. */
export interface Scientific {
  readonly mantissa: Enclosure;
  readonly exponent: number;
}

/**
 * An arithmetic whose every result contains the true result for all numbers in its arguments.
 * Intervals alone answer a comparison only when the two sides are apart, so they never report a tie.
 */
export abstract class Intervals<T> extends Arithmetic<T> {
  /** It need not be in lowest terms. */
  abstract override of(x: Fraction): T;
  /** x, widened on both sides by the largest magnitude in `radius`. */
  abstract widen(x: T, radius: T): T;
  /** Undefined if x is unknown. */
  abstract enclosure(x: T): Enclosure | undefined;

  /** Only for a number so large or so small that an Enclosure cannot hold its digits. */
  scientific?(x: T): Scientific | undefined;

  private readonly wholes: (T | undefined)[] = [];

  /** A comparison reports no tie, but an interval may have no width. */
  override isZero(a: T): boolean {
    return (
      a === this.zero ||
      (this.enclosure(a)
        ?.bounds(0)
        .every(({ sign }) => sign === 0) ??
        false)
    );
  }

  /** A series starts below 2 to the minus this, which is at least 5. More precision pays for more halvings. */
  private get seriesBits(): number {
    return Math.max(5, Math.floor(Math.sqrt(this.precision) / 4));
  }

  private get seriesRange(): T {
    return this.near(1 / (1 << this.seriesBits));
  }

  /** Own series, because neither Math.log nor decimal.js promises a bound on its error. */
  log(a: T): T {
    const range = this.seriesRange;
    let root = a;
    for (let roots = 0; roots <= MOST_HALVINGS + this.seriesBits && this.compare(root, this.zero) === 1; roots++) {
      // ln a = 2ʳ ln(root), and ln(root) = 2 atanh z.
      const z = this.div(this.sub(root, this.one), this.add(root, this.one));
      if (this.compare(this.abs(z), range) === -1) {
        return this.mul(this.of(Rational.of(2n << BigInt(roots))), this.atanh(z));
      }
      root = this.sqrt(root);
    }
    return this.unknown;
  }

  /** eᵃ = (e^(a/2ᵏ))^(2ᵏ), with k so large that the series is short. */
  override exp(a: T): T {
    const [range, half] = [this.seriesRange, this.of(HALF)];
    const floor = this.near(-1e12);
    // eᵃ rises with a, so below the floor it lies between 0 and its value there.
    if (this.compare(a, floor) === -1) {
      const middle = this.mul(this.exp(floor), half);
      return this.abs(this.widen(middle, middle));
    }
    let [z, halvings] = [a, 0];
    for (; this.compare(this.abs(z), range) !== -1; halvings++) {
      if (halvings > MOST_HALVINGS + this.seriesBits) return this.unknown;
      z = this.mul(z, half);
    }
    let sum = this.plusExpm1(this.one, z);
    for (; halvings > 0; halvings--) sum = this.mul(sum, sum);
    return sum;
  }

  override log1p(a: T): T {
    const two = this.whole(2);
    const z = this.div(a, this.add(two, a));
    return this.compare(this.abs(z), this.seriesRange) === -1 ? this.mul(two, this.atanh(z)) : super.log1p(a);
  }

  override expm1(a: T): T {
    return this.compare(this.abs(a), this.seriesRange) === -1 ? this.plusExpm1(this.zero, a) : super.expm1(a);
  }

  /** a / k, for a small whole k > 0. */
  protected divideByWhole(a: T, k: number): T {
    return this.div(a, this.whole(k));
  }

  private whole(k: number): T {
    return (this.wholes[k] ??= this.of(Rational.of(k)));
  }

  /** start + z + z²/2! + …, for |z| < 1/32. */
  private plusExpm1(start: T, z: T): T {
    let [sum, term] = [this.add(start, z), z];
    for (let k = 2; ; k++) {
      term = this.divideByWhole(this.mul(term, z), k);
      const next = this.add(sum, term);
      // Each term is at most half the one before, so those after `term` add up to no more than it.
      if (this.compare(next, sum) === undefined) return this.widen(next, term);
      sum = next;
    }
  }

  /** z + z³/3 + z⁵/5 + …, for |z| < 1/32. */
  private atanh(z: T): T {
    const square = this.mul(z, z);
    let sum = z;
    let power = z;
    for (let k = 3; ; k += 2) {
      power = this.mul(power, square);
      const next = this.add(sum, this.divideByWhole(power, k));
      // The terms left out add up to at most |zᵏ| / (k(1 − z²)), which is below |zᵏ|.
      if (this.compare(next, sum) === undefined) return this.widen(sum, power);
      sum = next;
    }
  }
}
