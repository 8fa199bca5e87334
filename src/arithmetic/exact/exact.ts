import { Arithmetic, type Factor } from "../arithmetic.js";
import type { Enclosure } from "../intervals/enclosure.js";
import { dotFractions, type Fraction } from "../rational/fraction.js";
import { Rational, type Sign } from "../rational/rational.js";
import { overCommonDenominator, type Matrix, type Vector } from "../rational/vectors.js";
import { ExactEnclosure } from "./exact-enclosure.js";
import { ExactFactor } from "./exact-factor.js";
import { isSurd, negative, plus, reciprocal, rootsIn, signOf, squareRoot, times, type Constructible } from "./surd.js";

/** An exact number, or null for one that is out of reach, such as a logarithm or an irrational centre. */
export type Exact = Constructible | null;

/** The paper's statements need three. */
const MOST_ROOTS = 6;

export function areFractions(x: Vector<Exact>): x is Vector<Fraction> {
  return x.every((entry) => entry !== null && !isSurd(entry));
}

function affordable(x: Constructible): Exact {
  return isSurd(x) && rootsIn(x).size > MOST_ROOTS ? null : x;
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
    return this.enclosure(x)?.bounds(17)[0].toNumber() ?? NaN;
  }

  enclosure(x: Exact): Enclosure | undefined {
    return x ? new ExactEnclosure(x) : undefined;
  }

  compare(a: Exact, b: Exact): Sign | undefined {
    const gap = b === this.zero ? a : this.sub(a, b);
    return gap ? signOf(gap) : undefined;
  }

  add(a: Exact, b: Exact): Exact {
    return a && b && affordable(plus(a, b));
  }

  sub(a: Exact, b: Exact): Exact {
    return this.add(a, this.neg(b));
  }

  mul(a: Exact, b: Exact): Exact {
    return a && b && affordable(times(a, b));
  }

  div(a: Exact, b: Exact): Exact {
    return b && signOf(b) !== 0 ? this.mul(a, reciprocal(b)) : null;
  }

  neg(a: Exact): Exact {
    return a && negative(a);
  }

  abs(a: Exact): Exact {
    return a && signOf(a) < 0 ? negative(a) : a;
  }

  max(a: Exact, b: Exact): Exact {
    // The residuals of an identity are zeros over long denominators, which a subtraction would multiply out.
    if (a && b && signOf(b) === 0) return signOf(a) > 0 ? a : this.zero;
    const order = this.compare(a, b);
    return order === undefined ? null : order > 0 ? a : b;
  }

  sqrt(a: Exact): Exact {
    if (!a || signOf(a) < 0) return null;
    return signOf(a) === 0 ? this.zero : squareRoot(a);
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
    return areFractions(a) && areFractions(b) ? dotFractions(a, b) : super.dot(a, b);
  }

  override factor(U: Matrix<Exact>): Factor<Exact> {
    const factor = U.length > 0 && U.every(areFractions) ? ExactFactor.of(U) : undefined;
    const solve = (g: Vector<Exact>): Vector<Exact> =>
      factor && areFractions(g) ? factor.solve(g) : g.map(() => null);
    return {
      solve,
      dualNorm: (g) => this.sqrt(this.dot(g, solve(g))),
      conjugateAxes: () => factor?.conjugateAxes() ?? U.map(() => [null]),
    };
  }
}

export const exact = new ExactArithmetic();
