import type { Factor } from "../arithmetic.js";
import { spending, type Budget } from "../budget.js";
import type { Enclosure } from "../intervals/enclosure.js";
import { Intervals, type Scientific } from "../intervals/intervals.js";
import type { LongIntervals, LongRange } from "../intervals/long-intervals.js";
import type { Fraction } from "../rational/fraction.js";
import type { Rational, Sign } from "../rational/rational.js";
import type { Matrix } from "../rational/vectors.js";
import { enclose } from "./exact-enclosure.js";
import { exact, type Exact } from "./exact.js";

/** An interval, and the number itself where that is known. */
interface Mixed {
  readonly value: Exact;
  readonly range: LongRange;
}

type Operation = "add" | "sub" | "mul" | "div" | "neg" | "abs" | "max" | "sqrt" | "log" | "exp" | "log1p" | "expm1";

/**
 * Exact numbers as far as they go, and intervals from there. It reaches what neither does alone, such as
 * √(t − 1/3) + ln 2 at t = 1/3. Exact work has a budget of its own, so intervals go on when that runs out.
 */
export class MixedIntervals extends Intervals<Mixed> {
  readonly name: string;
  readonly zero: Mixed;
  readonly one: Mixed;
  readonly unknown = { value: null, range: null };
  override readonly precision: number;
  override readonly cost: number;

  constructor(
    private readonly long: LongIntervals,
    private readonly budget: Budget,
  ) {
    super();
    this.name = `exact numbers and ${long.name}`;
    this.precision = long.precision;
    this.cost = long.cost;
    this.zero = { value: exact.zero, range: long.zero };
    this.one = { value: exact.one, range: long.one };
  }

  private inexact(range: LongRange): Mixed {
    return range === this.long.zero ? this.zero : { value: null, range };
  }

  private apply(operation: Operation, a: Mixed, b = a): Mixed {
    const value = spending(this.budget, () => exact[operation](a.value, b.value));
    if (spending(this.budget, () => exact.compare(value, exact.zero)) === 0) return this.zero;
    // An interval made afresh is the narrower.
    const range = (value && enclose(this.long, value)) ?? this.long[operation](a.range, b.range);
    return value ? { value, range } : this.inexact(range);
  }

  of(x: Fraction): Mixed {
    return { value: x, range: this.long.of(x) };
  }

  near(x: number): Mixed {
    return this.inexact(this.long.near(x));
  }

  toNumber(x: Mixed): number {
    return this.long.toNumber(x.range);
  }

  override toFraction(x: Mixed): Rational | undefined {
    return exact.toFraction(x.value);
  }

  override midpoint(x: Mixed): Mixed {
    return this.inexact(this.long.midpoint(x.range));
  }

  widen(x: Mixed, by: Mixed): Mixed {
    return this.inexact(this.long.widen(x.range, by.range));
  }

  enclosure(x: Mixed): Enclosure | undefined {
    return spending(this.budget, () => exact.enclosure(x.value)) ?? this.long.enclosure(x.range);
  }

  override scientific(x: Mixed): Scientific | undefined {
    return x.value ? undefined : this.long.scientific(x.range);
  }

  compare(a: Mixed, b: Mixed): Sign | undefined {
    return this.long.compare(a.range, b.range) ?? spending(this.budget, () => exact.compare(a.value, b.value));
  }

  add(a: Mixed, b: Mixed): Mixed {
    return this.apply("add", a, b);
  }

  sub(a: Mixed, b: Mixed): Mixed {
    return this.apply("sub", a, b);
  }

  mul(a: Mixed, b: Mixed): Mixed {
    return this.apply("mul", a, b);
  }

  div(a: Mixed, b: Mixed): Mixed {
    return this.apply("div", a, b);
  }

  neg(a: Mixed): Mixed {
    return this.apply("neg", a);
  }

  abs(a: Mixed): Mixed {
    return this.apply("abs", a);
  }

  /** The larger may be exact though the smaller is not. */
  max(a: Mixed, b: Mixed): Mixed {
    const order = this.compare(a, b);
    return order === undefined ? this.apply("max", a, b) : order > 0 ? a : b;
  }

  sqrt(a: Mixed): Mixed {
    return this.apply("sqrt", a);
  }

  override log(a: Mixed): Mixed {
    return this.apply("log", a);
  }

  override exp(a: Mixed): Mixed {
    return this.apply("exp", a);
  }

  override log1p(a: Mixed): Mixed {
    return this.apply("log1p", a);
  }

  override expm1(a: Mixed): Mixed {
    return this.apply("expm1", a);
  }

  override realPower(base: Mixed, exponent: Mixed): Mixed {
    return base.value ? super.realPower(base, exponent) : this.inexact(this.long.realPower(base.range, exponent.range));
  }

  /** In intervals alone, since a root for each pivot would soon spend the exact budget. */
  override factor(U: Matrix<Mixed>): Factor<Mixed> {
    return super.factor(U.map((row) => row.map(({ range }) => this.inexact(range))));
  }
}
