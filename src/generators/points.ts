import type { Random } from "fast-check";
import type { Vector } from "../arithmetic/rational/vectors.js";
import type { EnclosingBarrier } from "../certify/enclosing-barrier.js";
import type { Placement } from "../claim/fields.js";
import { chance, logUniform, pick, smallIntegers, uniform } from "./draws.js";
import { roundWithin } from "./rounding.js";

const LEAST_EPSILON = 1e-12;
/** The least share of its slack at the anchor that a row keeps. */
const CLOSEST = 1e-12;
/** Rounding changes a distance by at most this share of it. */
const ROUNDING = 0.01;

/** Chooses how far to go along a direction of unit norm that changes the slacks by the shares t, of rows with those copies. */
export type Distance = (t: Vector<number>, copies?: Vector<number>) => number;

/**
 * A direction of unit norm at a point. In a thin polytope, integer directions all point across it; so others are
 * spread evenly in the Hessian's metric, or aim straight at one facet, where the bounds are tightest.
 */
function drawDirection<T>(random: Random, barrier: EnclosingBarrier<T>, at: Vector<T>): Vector<T> {
  const { num, n, listed } = barrier;
  const kind = pick(random, ["integer", "even", "facet"]);
  let d = num.vector(smallIntegers(random, n));
  if (kind !== "integer" && n > 1) {
    const U = barrier.U(at);
    // Of two rows, the one that weighs more here.
    const weight = (i: number): number => U.reduce((sum, row) => sum + Math.abs(num.toNumber(row[i])), 0);
    const rows = [random.nextInt(0, listed - 1), random.nextInt(0, listed - 1)];
    const facet = weight(rows[0]) < weight(rows[1]) ? rows[1] : rows[0];
    const sign = pick(random, [-1, -1, 1]);
    // A row of zeros has no direction to aim at.
    const aimed = kind === "facet" && weight(facet) > 0;
    const pulls = barrier.b.map((_, i) => num.near(aimed ? sign * Number(i === facet) : uniform(random) - 0.5));
    d = barrier.hessianFactor(at).solve(num.product(U, pulls));
  }
  const middle = d.map((entry) => num.midpoint(entry));
  const length = barrier.norm(middle, at);
  return middle.map((entry) => num.midpoint(num.div(entry, length)));
}

function toBoundary(t: Vector<number>): number {
  return 1 / t.reduce((steepest, entry) => Math.max(steepest, -entry), 0);
}

/** Anywhere along the way to the boundary, or very close to it. */
function drawReach(random: Random): Distance {
  const left = chance(random, 0.4) ? logUniform(random, CLOSEST, 0.1) : 0.01 + 0.98 * uniform(random);
  return (t) => (1 - left) * toBoundary(t);
}

/** The step whose length is ε in the norm at its far end, by bisection. */
function measuredAtEnd(t: Vector<number>, epsilon: number, copies?: Vector<number>): number {
  let [lo, hi] = [0, Math.min(toBoundary(t), epsilon / (1 - Math.min(epsilon, 0.999)))];
  for (let halvings = 0; halvings < 40; halvings++) {
    const step = (lo + hi) / 2;
    const square = t.reduce(
      (sum, entry, i) => sum + (copies?.[i] ?? 1) * ((step * entry) / (1 + step * entry)) ** 2,
      0,
    );
    [lo, hi] = square < epsilon ** 2 ? [step, hi] : [lo, step];
  }
  return lo;
}

/** Mostly log-uniform, since only a small ε exposes a first-order error; the rest crowd towards the hypothesis's edge. */
export function drawDistance(random: Random, placement: Placement | undefined): Distance {
  if (!placement || (placement.upTo === Infinity && chance(random, 0.35))) return drawReach(random);
  const edge = placement.upTo === Infinity ? 1 : placement.upTo;
  const epsilon = chance(random, 0.75)
    ? logUniform(random, Math.min(LEAST_EPSILON, edge), edge)
    : edge * (1 - logUniform(random, 0.003, 0.9));
  if (placement.eitherNorm && chance(random, 0.5)) return (t, copies) => measuredAtEnd(t, epsilon, copies);
  return (t) => Math.min(epsilon, (1 - CLOSEST) * toBoundary(t));
}

/** A short exact point at that distance from the anchor; undefined if the barrier's precision is too low. */
export function placePoint<T>(
  random: Random,
  barrier: EnclosingBarrier<T>,
  anchor: Vector<T>,
  distance: Distance,
): Vector | undefined {
  const { num } = barrier;
  const d = drawDirection(random, barrier, anchor);
  const t = num.quotients(barrier.changes(d), barrier.slacks(anchor)).map((entry) => num.toNumber(entry));
  if (t.some(Number.isNaN)) return undefined;
  const step = distance(
    t,
    barrier.weights.values?.map((count) => num.toNumber(count)),
  );
  const x = num.along(anchor, num.near(step), d);
  return roundWithin(barrier, x, x, ROUNDING * Math.min(step, 1));
}

/** A short exact vector of about unit norm at a point; undefined if the barrier's precision is too low. */
export function placeVector<T>(random: Random, barrier: EnclosingBarrier<T>, at: Vector<T>): Vector | undefined {
  return roundWithin(barrier, drawDirection(random, barrier, at), at, ROUNDING);
}
