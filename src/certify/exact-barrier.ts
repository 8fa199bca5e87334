import { budgetFor, productCost, type Budget } from "../arithmetic/budget.js";
import { areFractions, exact, type Exact } from "../arithmetic/exact/exact.js";
import { isNarrowBeside, type Enclosure } from "../arithmetic/intervals/enclosure.js";
import type { Intervals } from "../arithmetic/intervals/intervals.js";
import { lowestTerms } from "../arithmetic/rational/fraction.js";
import { bitLength } from "../arithmetic/rational/integers.js";
import { Rational, simplestBetween } from "../arithmetic/rational/rational.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import { Barrier } from "../barrier/barrier.js";
import { pullOf, relativeChanges, type Restriction } from "../barrier/descend.js";
import { LogBarrier } from "../barrier/log-barrier.js";
import type { Polytope } from "../barrier/polytope.js";
import { Weights } from "../barrier/weights.js";
import { diagnosisOf, type Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { mapInputs } from "../claim/fields.js";
import { EnclosingBarrier, type WarmStarts } from "./enclosing-barrier.js";

/** The equalities of the paper need up to a third of this. */
const FACTORISATIONS = 40;
/** However large the case, an equality gets about half a minute, and any other tie a tenth of that. */
const MOST_WORK = 3e10;

/** A budget for a few exact solves. Their numbers are about twice as long as all the slacks together. */
export function exactBudget(claim: Claim, { polytope: { A, b }, inputs }: Case): Budget {
  const longest = (x: Vector): number =>
    x.reduce((most, { numerator, denominator }) => Math.max(most, bitLength(numerator), bitLength(denominator)), 0);
  let inputBits = 0;
  mapInputs(claim.inputs, inputs, (x) => ((inputBits = Math.max(inputBits, longest(x))), x));
  const bits = 2 * A.reduce((total, row, i) => total + longest([...row, b[i]]) + inputBits, 0);
  // The elimination costs most, and it works on an n × n matrix.
  const { left } = budgetFor({ n: A[0].length, m: A[0].length }, FACTORISATIONS, productCost(bits));
  return { left: Math.min(left, claim.equality ? MOST_WORK : MOST_WORK / 10) };
}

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
  /** Whether a minimiser was not recognised, so that a finer guide might do better. */
  missedMinimizer = false;

  constructor(
    private readonly polytope: Polytope,
    start: Vector,
    private readonly guide: Intervals<Guide>,
    private readonly starts: WarmStarts,
  ) {
    super(exact, polytope, () => start);
  }

  /** A point of the central path may be rational though ω is not. */
  protected override pathStart(): Vector<Exact> {
    return exact.vector(this.start());
  }

  /** There is one just if the set where Q is defined is bounded and has an interior. */
  override lacksCenter({ A, b }: LogBarrier<Exact>): boolean {
    if (!A.every(areFractions) || !areFractions(b)) return false;
    const diagnosis = diagnosisOf({ A: A.map((row) => row.map(lowestTerms)), b: b.map(lowestTerms) });
    return diagnosis.status !== "ok" || diagnosis.tightRows.length > 0;
  }

  /** The minimiser itself, if the guide recognises it. A step to it from any other start would be a longer fraction. */
  protected override startInside(Q: LogBarrier<Exact>): Vector<Exact> {
    const { guide } = this;
    const { A, b, weights } = Q;
    if (![...A, b, weights.values ?? []].every(areFractions)) return this.columns.map(() => null);
    const enclosed = new LogBarrier(
      guide,
      {
        A: A.map((row) => this.enclosed(row)),
        b: this.enclosed(b),
        copies: weights.values && this.enclosed(weights.values),
      },
      true,
    );
    const center = this.recognised(new EnclosingBarrier(guide, this.polytope, this.start).centerOf(enclosed));
    this.missedMinimizer ||= !center;
    return center ?? this.columns.map(() => null);
  }

  protected minimize(restriction: Restriction<Exact>): Vector<Exact> {
    const { slacks, changes, weights, tilt } = restriction;
    const unknown = changes.map(() => null);
    if (![slacks, ...changes, weights.values ?? [], tilt ?? []].every(areFractions)) return unknown;
    const { guide } = this;
    const enclosed = {
      slacks: this.enclosed(slacks),
      changes: changes.map((change) => this.enclosed(change)),
      weights: new Weights(guide, weights.values && this.enclosed(weights.values)),
      tilt: tilt && this.enclosed(tilt),
    };
    const origin = changes.map(() => exact.zero);
    if (!isSloped(guide, enclosed) && isStationary(restriction, origin)) return origin;
    const z = this.recognised(this.starts.enclose(guide, enclosed));
    if (z && isStationary(restriction, z)) return z;
    this.missedMinimizer = true;
    return unknown;
  }

  /** Fractions in the guide's arithmetic. */
  private enclosed(x: Vector<Exact>): Vector<Guide> {
    return areFractions(x) ? x.map((entry) => this.guide.of(entry)) : x.map(() => this.guide.unknown);
  }

  private recognised(x: Vector<Guide>): Vector<Exact> | undefined {
    const guesses = x.map((entry) => recognise(this.guide.enclosure(entry)));
    return guesses.every((guess) => guess !== undefined) ? exact.vector(guesses) : undefined;
  }
}
