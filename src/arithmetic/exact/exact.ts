import { Arithmetic, type Factor, type WeightedKernels } from "../arithmetic.js";
import type { Enclosure } from "../intervals/enclosure.js";
import { dotFractions, lowestTerms, type Fraction } from "../rational/fraction.js";
import { nearestDouble, Rational, type Sign } from "../rational/rational.js";
import { overCommonDenominator, type Matrix, type Vector } from "../rational/vectors.js";
import { charge, fractionSize, ifAffordable } from "../budget.js";
import { ExactEnclosure, isShort } from "./exact-enclosure.js";
import { ExactFactor } from "./exact-factor.js";
import { isSurd, negative, plus, reciprocal, rootsIn, signOf, squareRoot, times, type Constructible } from "./surd.js";

/** An exact number, or null for one that is out of reach, such as a logarithm or an irrational centre. */
export type Exact = Constructible | null;

/** The paper's statements need three. */
const MOST_ROOTS = 6;

export function areFractions(x: Vector<Exact>): x is Vector<Fraction> {
  return x.every((entry) => entry !== null && !isSurd(entry));
}

function affordable(work: () => Constructible): Exact {
  const x = ifAffordable(work);
  return x && isSurd(x) && rootsIn(x).size > MOST_ROOTS ? null : x;
}

/** Undefined if x is unknown, or its sign too dear. */
function sign(x: Exact): Sign | undefined {
  return (x && (isSurd(x) ? ifAffordable(() => signOf(x)) : signOf(x))) ?? undefined;
}

/** How far the denominators cancel shows only afterwards, so the sum is paid for then. */
function paidDot(a: Vector<Fraction>, b: Vector<Fraction>): Fraction {
  for (let j = 0; j < a.length; j++) charge(2, fractionSize(a[j]), fractionSize(b[j]));
  const result = dotFractions(a, b);
  charge(a.length > 1 ? 2 : 0, fractionSize(result) / 2);
  return result;
}

/** Rationals and their square roots, without error. It is the only arithmetic that can prove a tie. */
class ExactArithmetic extends Arithmetic<Exact> {
  readonly name = "exact";
  readonly zero = Rational.ZERO;
  readonly one = Rational.ONE;
  readonly unknown = null;

  of(x: Rational): Exact {
    return x;
  }

  near(x: number): Exact {
    return Number.isFinite(x) ? Rational.fromDouble(x) : null;
  }

  toNumber(x: Exact): number {
    return x && !isSurd(x) ? nearestDouble(x) : (this.enclosure(x)?.bounds(17)[0].toNumber() ?? NaN);
  }

  override toFraction(x: Exact): Rational | undefined {
    return x && !isSurd(x) && isShort(x) ? lowestTerms(x) : super.toFraction(x);
  }

  enclosure(x: Exact): Enclosure | undefined {
    const order = sign(x);
    return x && order !== undefined ? new ExactEnclosure(order === 0 ? this.zero : x) : undefined;
  }

  compare(a: Exact, b: Exact): Sign | undefined {
    return sign(b === this.zero ? a : this.sub(a, b));
  }

  add(a: Exact, b: Exact): Exact {
    return a && b && affordable(() => plus(a, b));
  }

  sub(a: Exact, b: Exact): Exact {
    return this.add(a, this.neg(b));
  }

  mul(a: Exact, b: Exact): Exact {
    return a && b && affordable(() => times(a, b));
  }

  div(a: Exact, b: Exact): Exact {
    return a && b && sign(b) ? affordable(() => times(a, reciprocal(b))) : null;
  }

  neg(a: Exact): Exact {
    return a && negative(a);
  }

  abs(a: Exact): Exact {
    const order = sign(a);
    return order === undefined ? null : order < 0 ? this.neg(a) : a;
  }

  max(a: Exact, b: Exact): Exact {
    // The residuals of an identity are zeros over long denominators, which a subtraction would multiply out.
    if (b !== this.zero && sign(b) === 0) return this.max(a, this.zero);
    const order = this.compare(a, b);
    return order === undefined ? null : order > 0 ? a : b;
  }

  sqrt(a: Exact): Exact {
    const order = sign(a);
    if (order === 0) return this.zero;
    return a && order === 1 ? ifAffordable(() => squareRoot(a)) : null;
  }

  log(a: Exact): Exact {
    return this.compare(a, this.one) === 0 ? this.zero : null;
  }

  /** One denominator for all entries makes most later sums plain sums of integers. */
  override vector(x: Vector): Vector<Exact> {
    const { numerators, denominator } = overCommonDenominator(x);
    return numerators.map((numerator) => ({ numerator, denominator }));
  }

  override dot(a: Vector<Exact>, b: Vector<Exact>): Exact {
    return areFractions(a) && areFractions(b) ? ifAffordable(() => paidDot(a, b)) : super.dot(a, b);
  }

  /** Without the weights' roots, which are seldom rational. */
  override weighted(weights: Vector<Exact>): WeightedKernels<Exact> {
    return { length: (a) => this.sqrt(this.dot(this.products(a, weights), a)), factor: (U) => this.factor(U, weights) };
  }

  override factor(U: Matrix<Exact>, weights?: Vector<Exact>): Factor<Exact> {
    const isRational = U.length > 0 && U.every(areFractions) && (!weights || areFractions(weights));
    const factor = isRational ? ifAffordable(() => ExactFactor.of(U, weights)) : undefined;
    const solve = (g: Vector<Exact>): Vector<Exact> =>
      (factor && areFractions(g) ? ifAffordable(() => factor.solve(g)) : null) ?? g.map(() => null);
    const dualSquare = (g: Vector<Exact>): Exact => this.dot(g, solve(g));
    return {
      solve,
      dualSquare,
      dualNorm: (g) => this.sqrt(dualSquare(g)),
      conjugateAxes: () =>
        ifAffordable(() => factor?.conjugateAxes()) ?? U.map((_, k) => Array.from({ length: k + 1 }, () => null)),
    };
  }
}

export const exact = new ExactArithmetic();
