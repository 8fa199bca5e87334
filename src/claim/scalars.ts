import type { Arithmetic } from "../arithmetic/arithmetic.js";
import { parseRational } from "../arithmetic/rational/parse-rational.js";
import { Rational } from "../arithmetic/rational/rational.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import type { Condition } from "./condition.js";

/** A computed number, or an exact constant such as 23, 0.1 or "1/6". */
export type Operand<T> = T | number | string;

/**
 * The operations that a claim is written with. There is no way to branch on a value, so every arithmetic evaluates
 * the same formula. The functions may be destructured.
 */
export interface Scalars<T> {
  readonly of: (a: Operand<T>) => T;
  readonly add: (...terms: Operand<T>[]) => T;
  readonly sub: (a: Operand<T>, b: Operand<T>) => T;
  readonly mul: (...factors: Operand<T>[]) => T;
  readonly div: (a: Operand<T>, b: Operand<T>) => T;
  readonly abs: (a: Operand<T>) => T;
  readonly square: (a: Operand<T>) => T;
  readonly sqrt: (a: Operand<T>) => T;
  readonly log: (a: Operand<T>) => T;
  readonly exp: (a: Operand<T>) => T;
  readonly pow: (base: Operand<T>, exponent: Operand<T>) => T;
  readonly min: (...values: Operand<T>[]) => T;
  readonly max: (...values: Operand<T>[]) => T;
  readonly dot: (x: Vector<T>, y: Vector<T>) => T;
  /** x − y. */
  readonly difference: (x: Vector<T>, y: Vector<T>) => Vector<T>;
  /** x + t·d. */
  readonly along: (x: Vector<T>, t: Operand<T>, d: Vector<T>) => Vector<T>;
  /** The largest |xⱼ − yⱼ|: the left side of an equality between x and y. */
  readonly residual: (x: Vector<T>, y: Vector<T>) => T;
  /** a < b. */
  readonly below: (a: Operand<T>, b: Operand<T>) => Condition<T>;
  /** a ≤ b. */
  readonly atMost: (a: Operand<T>, b: Operand<T>) => Condition<T>;
}

/** Past this, exp and log are cheaper than products whose length grows with the exponent. */
const MOST_FACTORS = 1_000_000n;
const MOST_ROOTS = 16n;

/** 0⁰ is 1. A negative base has whole powers only. Halves, quarters and the like are taken by roots, which are exact. */
export function rationalPower<T>(num: Arithmetic<T>, base: T, exponent: Rational): T {
  const { numerator, denominator } = exponent.abs();
  if (denominator === 1n && numerator > MOST_FACTORS) {
    // An even power does not depend on the sign, and an odd one has one more factor.
    if (numerator % 2n === 0n) return num.realPower(num.abs(base), num.of(exponent));
    return num.mul(base, rationalPower(num, base, exponent.sub(Rational.ONE)));
  }
  if (numerator > MOST_FACTORS || MOST_ROOTS % denominator !== 0n) return num.realPower(base, num.of(exponent));
  let root = base;
  for (let left = denominator; left > 1n; left /= 2n) root = num.sqrt(root);
  const power = num.wholePower(root, numerator);
  return exponent.sign < 0 ? num.div(num.one, power) : power;
}

/** The same for a computed exponent. It counts as a fraction only where the arithmetic finds it exactly so. */
export function power<T>(num: Arithmetic<T>, base: T, exponent: T): T {
  const fraction = num.toFraction(exponent);
  return fraction ? rationalPower(num, base, fraction) : num.realPower(base, exponent);
}

function build<T>(num: Arithmetic<T>): Scalars<T> {
  const constants = new Map<number | string, T>();
  const computesInNumbers = typeof num.zero === "number";
  const isConstant = (a: Operand<T>): a is number | string =>
    typeof a === "string" || (typeof a === "number" && !computesInNumbers);
  const of = (a: Operand<T>): T => {
    if (!isConstant(a)) return a;
    if (!constants.has(a)) constants.set(a, num.of(parseRational(String(a))));
    return constants.get(a) as T;
  };
  return {
    of,
    add: (...terms) => num.sum(terms.map(of)),
    sub: (a, b) => num.sub(of(a), of(b)),
    mul: (...factors) => factors.map(of).reduce((a, b) => num.mul(a, b)),
    div: (a, b) => num.div(of(a), of(b)),
    abs: (a) => num.abs(of(a)),
    square: (a) => num.mul(of(a), of(a)),
    sqrt: (a) => num.sqrt(of(a)),
    log: (a) => num.log(of(a)),
    exp: (a) => num.exp(of(a)),
    pow: (base, exponent) =>
      isConstant(exponent)
        ? rationalPower(num, of(base), parseRational(String(exponent)))
        : power(num, of(base), exponent),
    min: (...values) => values.map(of).reduce((a, b) => num.min(a, b)),
    max: (...values) => values.map(of).reduce((a, b) => num.max(a, b)),
    dot: (x, y) => num.dot(x, y),
    difference: (x, y) => num.difference(x, y),
    along: (x, t, d) => num.along(x, of(t), d),
    residual: (x, y) => num.difference(x, y).reduce((largest, gap) => num.max(largest, num.abs(gap)), num.zero),
    below: (a, b) => ({ lhs: of(a), rhs: of(b), relation: "<" }),
    atMost: (a, b) => ({ lhs: of(a), rhs: of(b), relation: "<=" }),
  };
}

const built = new WeakMap<object, unknown>();

export function scalarsOf<T>(num: Arithmetic<T>): Scalars<T> {
  if (!built.has(num)) built.set(num, build(num));
  return built.get(num) as Scalars<T>;
}
