import { addFractions, multiplyFractions, type Fraction } from "../rational/fraction.js";
import { integerRoot } from "../rational/integers.js";
import { Rational, type Sign } from "../rational/rational.js";
import { charge, fractionSize } from "../budget.js";

/** A number built from fractions by field operations and square roots. Its sign can always be decided. */
export type Constructible = Fraction | Surd;

/** The root of a positive number. Its `order` exceeds that of every root inside the radicand. */
interface Root {
  readonly radicand: Constructible;
  readonly order: number;
}

/** a + b√r, where a and b hold only roots of lower order. */
export interface Surd {
  readonly a: Constructible;
  readonly b: Constructible;
  readonly root: Root;
}

let rootsMade = 0;

export function isSurd(x: Constructible): x is Surd {
  return "root" in x;
}

function surd(a: Constructible, b: Constructible, root: Root): Constructible {
  return !isSurd(b) && b.numerator === 0n ? a : { a, b, root };
}

/** The highest root in two numbers, of which at least one is a surd. */
function topRoot(x: Constructible, y: Constructible): Root {
  return isSurd(x) && (!isSurd(y) || x.root.order > y.root.order) ? x.root : (y as Surd).root;
}

function split(x: Constructible, root: Root): [Constructible, Constructible] {
  return isSurd(x) && x.root === root ? [x.a, x.b] : [x, Rational.ZERO];
}

export function plus(x: Constructible, y: Constructible): Constructible {
  if (!isSurd(x) && !isSurd(y)) {
    if (x.denominator === y.denominator) charge(1, fractionSize(x), 0);
    else charge(3, fractionSize(x), fractionSize(y));
    return addFractions(x, y);
  }
  const root = topRoot(x, y);
  const [[a, b], [c, d]] = [split(x, root), split(y, root)];
  return surd(plus(a, c), plus(b, d), root);
}

export function negative(x: Constructible): Constructible {
  if (isSurd(x)) return { a: negative(x.a), b: negative(x.b), root: x.root };
  return { numerator: -x.numerator, denominator: x.denominator };
}

export function times(x: Constructible, y: Constructible): Constructible {
  if (!isSurd(x) && !isSurd(y)) {
    charge(2, fractionSize(x), fractionSize(y));
    return multiplyFractions(x, y);
  }
  const root = topRoot(x, y);
  const [[a, b], [c, d]] = [split(x, root), split(y, root)];
  return surd(plus(times(a, c), times(times(b, d), root.radicand)), plus(times(a, d), times(b, c)), root);
}

/** (a + b√r)(a − b√r). */
function fieldNorm({ a, b, root }: Surd): Constructible {
  return plus(times(a, a), negative(times(times(b, b), root.radicand)));
}

export function signOf(x: Constructible): Sign {
  if (!isSurd(x)) return x.numerator > 0n ? 1 : x.numerator < 0n ? -1 : 0;
  const [a, b] = [signOf(x.a), signOf(x.b)];
  if (a === 0 || a === b) return b;
  if (b === 0) return a;
  // The terms pull apart, and the one with the larger square wins.
  const larger = signOf(fieldNorm(x));
  return larger === 0 ? 0 : larger > 0 ? a : b;
}

/** 1/x for x ≠ 0. */
export function reciprocal(x: Constructible): Constructible {
  if (!isSurd(x)) {
    const flip = x.numerator < 0n ? -1n : 1n;
    return { numerator: flip * x.denominator, denominator: flip * x.numerator };
  }
  const norm = fieldNorm(x);
  // A root may equal a number of lower order. Then a = b√r is possible, and x is 2a.
  if (signOf(norm) === 0) return reciprocal(plus(x.a, x.a));
  return times({ a: x.a, b: negative(x.b), root: x.root }, reciprocal(norm));
}

/** √x for x > 0. */
export function squareRoot(x: Constructible): Constructible {
  if (!isSurd(x)) {
    charge(6, fractionSize(x));
    const product = x.numerator * x.denominator;
    const root = integerRoot(product);
    if (root * root === product) return { numerator: root, denominator: x.denominator };
  }
  return { a: Rational.ZERO, b: Rational.ONE, root: { radicand: x, order: rootsMade++ } };
}

/** The different roots in x. Work on x grows exponentially with their number. */
export function rootsIn(x: Constructible, found = new Set<Root>()): Set<Root> {
  if (!isSurd(x)) return found;
  if (!found.has(x.root)) rootsIn(x.root.radicand, found.add(x.root));
  return rootsIn(x.b, rootsIn(x.a, found));
}
