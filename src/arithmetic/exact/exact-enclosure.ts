import { encloseRange, isNarrow, type Enclosure } from "../intervals/enclosure.js";
import { endsOf, LongIntervals, type LongRange } from "../intervals/long-intervals.js";
import { lowestTerms } from "../rational/fraction.js";
import { nearestDouble, type Rational } from "../rational/rational.js";
import { fractionSize, spending } from "../budget.js";
import { isSurd, negative, signOf, type Constructible } from "./surd.js";

/** A longer fraction is not reduced, which takes quadratic time, but rounded. */
const MOST_REDUCED_BITS = 100_000;

export function isShort(x: Constructible): boolean {
  return isSurd(x) ? [x.a, x.b, x.root.radicand].every(isShort) : fractionSize(x) <= MOST_REDUCED_BITS;
}

export function enclose(num: LongIntervals, x: Constructible): LongRange {
  if (!isSurd(x)) return num.of(x);
  return num.add(enclose(num, x.a), num.mul(enclose(num, x.b), num.sqrt(enclose(num, x.root.radicand))));
}

function bounds(x: Constructible, digits: number): readonly [Rational, Rational] {
  if (!isSurd(x) && isShort(x)) {
    const value = lowestTerms(x);
    return [value, value];
  }
  // x is not 0, so some precision outlasts the cancellation.
  for (let precision = 4 * digits + 64; ; precision *= 2) {
    const ends = spending({ left: Infinity }, () => enclose(new LongIntervals(precision), x));
    const range = ends && endsOf(ends);
    if (range && isNarrow(range, digits)) return range;
  }
}

function spell(x: Constructible): string {
  if (!isSurd(x)) return lowestTerms(x).toString();
  const subtracted = signOf(x.b) < 0;
  const factor = spell(subtracted ? negative(x.b) : x.b);
  const term = `${factor === "1" ? "" : /^\d+$/.test(factor) ? factor : `(${factor})`}√(${spell(x.root.radicand)})`;
  if (signOf(x.a) === 0) return subtracted ? `-${term}` : term;
  return `${spell(x.a)} ${subtracted ? "-" : "+"} ${term}`;
}

/** The Enclosure of an exact number. Reducing a long fraction is slow, so nothing is computed until it is read. */
export class ExactEnclosure implements Enclosure {
  private doubles?: Enclosure;

  /** A value of 0 must come as a fraction. */
  constructor(private readonly value: Constructible) {}

  get lo(): number {
    return this.inDoubles().lo;
  }

  get hi(): number {
    return this.inDoubles().hi;
  }

  get exact(): string | undefined {
    return isShort(this.value) ? spending({ left: Infinity }, () => spell(this.value)) : undefined;
  }

  bounds(digits: number): readonly [Rational, Rational] {
    return bounds(this.value, digits);
  }

  private inDoubles(): Enclosure {
    if (!this.doubles) {
      const { value } = this;
      const [lo, hi] = (isSurd(value) ? this.bounds(17) : [value, value]).map(nearestDouble);
      this.doubles = encloseRange(lo, hi, (digits) => this.bounds(digits));
    }
    return this.doubles;
  }
}
