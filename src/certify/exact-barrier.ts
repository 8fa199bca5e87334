import { areFractions, exact, type Exact } from "../arithmetic/exact/exact.js";
import { isNarrowBeside, type Enclosure } from "../arithmetic/intervals/enclosure.js";
import type { Intervals } from "../arithmetic/intervals/intervals.js";
import type { Fraction } from "../arithmetic/rational/fraction.js";
import { Rational } from "../arithmetic/rational/rational.js";
import { simplestBetween } from "../arithmetic/rational/simplest-rational.js";
import { transpose, type Vector } from "../arithmetic/rational/vectors.js";
import { Barrier } from "../barrier/barrier.js";
import { pullOf, relativeChanges, type Restriction } from "../barrier/descend.js";
import type { Polytope } from "../barrier/polytope.js";
import { encloseMinimizer } from "./enclosing-barrier.js";

/** The simplest fraction in the enclosure, if it is much simpler than chance would give. */
function recognise(enclosure: Enclosure | undefined): Rational | undefined {
  if (!enclosure) return undefined;
  const range = enclosure.bounds(0);
  const simplest = simplestBetween(...range);
  // Any interval of width w holds a fraction with a denominator near 1/√w.
  return isNarrowBeside(range, Rational.of(1n, simplest.denominator ** 2n), 4) ? simplest : undefined;
}

/** φ is strictly convex, so a point where its gradient vanishes is its minimiser. */
function isStationary(restriction: Restriction<Exact>, z: Vector<Exact>): boolean {
  const pull = pullOf(exact, restriction, relativeChanges(exact, restriction, z));
  return pull.every((entry) => exact.compare(entry, exact.zero) === 0);
}

/** Whether intervals show that φ's gradient at 0 is not 0. That spares an exact sum of long fractions. */
function isSloped<T>(num: Intervals<T>, restriction: Restriction<T>): boolean {
  const origin = restriction.changes.map(() => num.zero);
  const pull = pullOf(num, restriction, relativeChanges(num, restriction, origin));
  return pull.some((entry) => num.compare(entry, num.zero) !== undefined);
}

/** The method without error. A minimiser is known only if it is rational: `guide` suggests it, and it is then checked. */
export class ExactBarrier<Guide> extends Barrier<Exact> {
  constructor(
    polytope: Polytope,
    start: Vector,
    private readonly guide: Intervals<Guide>,
  ) {
    super(exact, polytope, () => start);
  }

  /** A point of the central path may be rational though ω is not. */
  protected override pathStart(): Vector<Exact> {
    return exact.vector(this.start());
  }

  /** Without the roots, which only slow the sums. */
  override leverage(x: Vector<Exact>): Vector<Exact> {
    const factor = this.hessianFactor(x);
    return transpose(this.U(x)).map((column) => exact.dot(column, factor.solve(column)));
  }

  protected minimize(restriction: Restriction<Exact>): Vector<Exact> {
    const { slacks, changes, tilt } = restriction;
    const unknown = changes.map(() => null);
    if (!areFractions(slacks) || !changes.every(areFractions) || (tilt && !areFractions(tilt))) return unknown;
    const { guide } = this;
    const enclose = (x: Vector<Fraction>): Vector<Guide> => x.map((entry) => guide.of(entry));
    const enclosed = { slacks: enclose(slacks), changes: changes.map(enclose), tilt: tilt && enclose(tilt) };
    const origin = changes.map(() => exact.zero);
    if (!isSloped(guide, enclosed) && isStationary(restriction, origin)) return origin;
    const guesses = encloseMinimizer(guide, enclosed).map((entry) => recognise(guide.enclosure(entry)));
    if (!guesses.every((guess) => guess !== undefined)) return unknown;
    const z = exact.vector(guesses);
    return isStationary(restriction, z) ? z : unknown;
  }
}
