import type { Arithmetic } from "../arithmetic/arithmetic.js";
import { doubles } from "../arithmetic/dense/doubles.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import { FULL_STEP, LAST_STEP, roughModel, roughStep, type Model } from "./rough-minimizer.js";
import { Weights } from "./weights.js";

/**
 * F on an affine subspace, perhaps with a linear term: φ(z) = tiltᵀz − Σ wᵢ ln(slacks + Σⱼ zⱼ·changes[j])ᵢ. The
 * centre, a point of the central path, a minimiser over a subspace and a line search are all the minimiser of such a φ.
 * There is at least one change.
 */
export interface Restriction<T> {
  readonly slacks: Vector<T>;
  readonly changes: Matrix<T>;
  /** Each is at least 1, which makes φ self-concordant. */
  readonly weights: Weights<T>;
  readonly tilt?: Vector<T>;
  /** Whether φ may have no minimiser. Then z = 0 is well inside, so a search that goes on for long can give up. */
  readonly isDoubtful?: boolean;
}

const MOST_STEPS = 500;
const MOST_DOUBTFUL_STEPS = 30;
/** Most searches end within this many steps. One that does not is zigzagging beside a facet. */
const EAGER_STEPS = 12;
/** The most by which one stage of the central path multiplies the tilt. A line search in doubles still resolves it. */
const LONGEST_STAGE = 1e12;
/** A row of weight w pushes the minimiser about w times closer to other facets. Up to here Newton's method copes. */
const HEAVY = 100;
/** How much of the way to the boundary a primal-dual step may go. */
const TO_BOUNDARY = 0.95;
/** Once no slack or multiplier changes by a larger share than this, Newton's method can take over. */
const SETTLED = 1e-3;
/** In more dimensions the dense kernel is faster than `roughModel`. */
const MOST_ROUGH = 12;

/** The slacks, with `unknown` for any that is not surely positive: nothing is defined outside P. */
export function insideOnly<T>(num: Arithmetic<T>, slacks: Vector<T>): Vector<T> {
  const inside = slacks.slice();
  for (let i = 0; i < inside.length; i++) if (num.compare(inside[i], num.zero) !== 1) inside[i] = num.unknown;
  return inside;
}

/** U for φ at z: the changes, relative to the slacks there. */
export function relativeChanges<T>(num: Arithmetic<T>, { slacks, changes }: Restriction<T>, z: Vector<T>): Matrix<T> {
  let moved = slacks;
  for (let j = 0; j < z.length; j++) moved = num.along(moved, z[j], changes[j]);
  const inside = insideOnly(num, moved);
  return changes.map((change) => num.quotients(change, inside));
}

/** −∇φ where the relative changes are U. */
export function pullOf<T>(num: Arithmetic<T>, { weights, tilt }: Restriction<T>, U: Matrix<T>): Vector<T> {
  const pull = U.map((row) => weights.sum(row));
  return tilt ? num.difference(pull, tilt) : pull;
}

export function modelAt<T>(num: Arithmetic<T>, restriction: Restriction<T>, z: Vector<T>): Model<T> {
  const U = relativeChanges(num, restriction, z);
  const pull = pullOf(num, restriction, U);
  const factor = restriction.weights.factor(U);
  return { z, U, pull, factor, decrement: factor.dualNorm(pull) };
}

function isLost<T>(num: Arithmetic<T>, { decrement }: Model<T>): boolean {
  return Number.isNaN(num.toNumber(decrement));
}

/** Where a full Newton step leads. */
export function newtonPointOf<T>(num: Arithmetic<T>, { z, pull, factor }: Model<T>): Vector<T> {
  return num.along(z, num.one, factor.solve(pull));
}

function roughWeights<T>(num: Arithmetic<T>, { weights }: Restriction<T>): Vector<number> | undefined {
  return weights.values?.map((weight) => num.toNumber(weight));
}

/** By what share of itself each slack changes along a step. */
function changesAlong<T>(num: Arithmetic<T>, U: Matrix<T>, step: Vector<T>): Vector<number> {
  let change: Vector<T> = U[0].map(() => num.zero);
  for (let j = 0; j < U.length; j++) change = num.along(change, step[j], U[j]);
  return change.map((entry) => num.toNumber(entry));
}

/** The multiple of a step that brings φ near its minimum along it. */
function searchedLength<T>(num: Arithmetic<T>, restriction: Restriction<T>, U: Matrix<T>, step: Vector<T>): number {
  const { tilt } = restriction;
  const t = changesAlong(num, U, step);
  // A longer step would magnify the rounding of its direction too much.
  const longest = 1e12 * 2 ** Math.min((num.precision - 53) / 2, 400);
  return roughStep(t, roughWeights(num, restriction), tilt ? num.toNumber(num.dot(tilt, step)) : 0, longest);
}

/**
 * Newton's method on φ from a first model, until the decrement is below `enough` or the arithmetic can do no better. Iterates are
 * single points even in intervals, so that widths do not build up.
 */
function iterate<T>(
  num: Arithmetic<T>,
  restriction: Restriction<T>,
  first: Model<T>,
  enough: number,
  modelOf = (z: Vector<T>): Model<T> => modelAt(num, restriction, z),
): Model<T> {
  let model = first;
  let promised: T | undefined;
  let postponed = 0;
  for (let count = 0; ; count++) {
    const { decrement } = model;
    const size = num.toNumber(decrement);
    if (size < enough || count === (restriction.isDoubtful ? MOST_DOUBTFUL_STEPS : MOST_STEPS)) return model;
    const isNoise =
      num.compare(decrement, num.zero) !== 1 || (promised !== undefined && num.compare(decrement, promised) !== -1);
    // The next decrement is about the square of this one, and a rounding arithmetic would not see it.
    const isLast = num.compare(num.add(num.one, num.mul(decrement, decrement)), num.one) === 0;
    if (isNoise || isLast) return model;
    const step = model.factor.solve(model.pull);
    let length = size < FULL_STEP ? 1 : searchedLength(num, restriction, model.U, step);
    // Beside a facet, a long step away from it throws the other slacks off centre, and they cut the next step short.
    // Full steps centre them quadratically. So the long step waits for as long as they lengthen it.
    if (count >= EAGER_STEPS && length > 1) [length, postponed] = length > postponed ? [1, length] : [length / 2, 0];
    const z = num.along(model.z, num.near(length), step).map((entry) => num.midpoint(entry));
    const next = modelOf(z);
    if (isLost(num, next)) return model;
    model = next;
    promised = size < FULL_STEP ? num.mul(decrement, num.near(0.5)) : undefined;
  }
}

/** The same from the point z. */
export function iterateFrom<T>(
  num: Arithmetic<T>,
  restriction: Restriction<T>,
  z: Vector<T>,
  enough: number,
): Model<T> {
  return iterate(num, restriction, modelAt(num, restriction, z), enough);
}

/** The weights as doubles, if any is heavy. */
function heavyWeights<T>(num: Arithmetic<T>, restriction: Restriction<T>): Vector<number> | undefined {
  const weights = roughWeights(num, restriction);
  return weights?.some((weight) => weight > HEAVY) ? weights : undefined;
}

/** Whether the minimiser must be approached in stages. A point halfway along them is no start for Newton's method. */
export function needsStages<T>(num: Arithmetic<T>, restriction: Restriction<T>): boolean {
  return restriction.tilt !== undefined || heavyWeights(num, restriction) !== undefined;
}

/** The longest share of a step, up to all of it, that leaves each of 1 + share·changes well above 0. */
function shareInside(changes: Vector<number>): number {
  return Math.min(1, TO_BOUNDARY / changes.reduce((steepest, change) => Math.max(steepest, -change), 0));
}

/**
 * A start for heavy weights, by the primal-dual method. Newton's method alone would press a light row's slack almost to
 * 0 at once, and then creep along that facet. Here the Hessian weighs each row by the product of its slack and its
 * multiplier instead. Those products start equal, as at the unweighted centre, and fall together to the weights.
 */
function followWeights<T>(num: Arithmetic<T>, restriction: Restriction<T>, weights: Vector<number>): Vector<T> {
  const { changes, tilt } = restriction;
  const near = (x: Vector<number>): Vector<T> => x.map((entry) => num.near(entry));
  const origin = changes.map(() => num.zero);
  const center = iterateFrom(num, { ...restriction, weights: new Weights(num), tilt: undefined }, origin, FULL_STEP);
  if (!(num.toNumber(center.decrement) < 1)) return origin.map(() => num.unknown);
  const steepness = tilt ? num.toNumber(center.factor.dualNorm(tilt)) : 0;
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight), steepness);
  let products = weights.map(() => heaviest);
  let { z } = center;
  // A step usually gains a digit, and a few more settle the end.
  const mostSteps = Math.min(40 + 3 * Math.log10(heaviest), 2 * MOST_STEPS);
  for (let count = 0; count < mostSteps; count++) {
    const excess = doubles.sum(products.map((product, i) => Math.max(product - 2 * weights[i], 0))) / weights.length;
    const targets = weights.map((weight) => weight + excess / 20);
    const U = relativeChanges(num, restriction, z);
    const pull = pullOf(num, { ...restriction, weights: new Weights(num, near(targets)) }, U);
    const step = num.weighted(near(products)).factor(U).solve(pull);
    const t = changesAlong(num, U, step);
    if (t.some(Number.isNaN)) break;
    const rises = products.map((product, i) => targets[i] / product - 1 - t[i]);
    const [primal, dual] = [shareInside(t), shareInside(rises)];
    z = num.along(z, num.near(primal), step).map((entry) => num.midpoint(entry));
    products = products.map((product, i) => product * (1 + dual * rises[i]) * (1 + primal * t[i]));
    if (excess === 0 && t.every((change, i) => Math.abs(change) + Math.abs(rises[i]) < SETTLED)) return z;
  }
  return z.map(() => num.unknown);
}

/** The central path straightens as it nears its end, so the stages can lengthen. */
export function nextStage(stage: number): number {
  return Math.min(stage ** 1.5, LONGEST_STAGE);
}

/** A start for a steep tilt, by following the central path: Newton's method alone would creep along the facets. */
function followPath<T>(num: Arithmetic<T>, restriction: Restriction<T>, tilt: Vector<T>): Vector<T> {
  const origin = tilt.map(() => num.zero);
  let model = iterateFrom(num, { ...restriction, tilt: undefined }, origin, FULL_STEP);
  const steepness = model.factor.dualNorm(tilt);
  if (num.compare(steepness, num.one) !== 1) return model.z;
  let share = num.midpoint(num.div(num.one, steepness));
  // Some slack must shrink by about that share, which is hopeless if the arithmetic cannot add it to 1.
  if (num.compare(num.add(num.one, share), num.one) !== 1) return tilt.map(() => num.unknown);
  for (let stage = 10; ; stage = nextStage(stage)) {
    share = num.midpoint(num.mul(share, num.near(stage)));
    if (num.compare(share, num.one) !== -1 || !(num.toNumber(model.decrement) < 1)) return model.z;
    model = iterateFrom(num, { ...restriction, tilt: num.along(origin, share, tilt) }, model.z, 0.1 / stage);
  }
}

function freshStart<T>(num: Arithmetic<T>, restriction: Restriction<T>): Vector<T> {
  const { changes, tilt } = restriction;
  const heavy = heavyWeights(num, restriction);
  if (heavy) return followWeights(num, restriction, heavy);
  return tilt ? followPath(num, restriction, tilt) : changes.map(() => num.zero);
}

/** Newton's method on φ. It starts from the model at a guess, or afresh if there is none or it lies outside. */
export function descend<T>(num: Arithmetic<T>, restriction: Restriction<T>, guess?: Model<T>, enough = 0): Model<T> {
  if (guess && !isLost(num, guess)) return iterate(num, restriction, guess, enough);
  return iterateFrom(num, restriction, freshStart(num, restriction), enough);
}

/** A guess from plain doubles. It is posed in relative changes of the slacks, so it serves every precision. */
export function roughStart<T>(num: Arithmetic<T>, restriction: Restriction<T>): Vector<T> {
  const sizes = restriction.slacks.map((slack) => num.toNumber(slack));
  const changes = restriction.changes.map((change) => {
    // Filled by a loop, so that the array holds plain doubles whatever the arithmetic.
    const relative: number[] = [];
    for (let i = 0; i < change.length; i++) relative.push(num.toNumber(change[i]) / sizes[i]);
    return relative;
  });
  const tilt = restriction.tilt?.map((entry) => num.toNumber(entry));
  const weights = roughWeights(num, restriction);
  if (changes.length === 1 && !tilt) return [num.near(roughStep(changes[0], weights))];
  const relative = {
    ...restriction,
    slacks: sizes.map(() => 1),
    changes,
    weights: new Weights(doubles, weights),
    tilt,
  };
  const modelOf = (z: Vector<number>): Model<number> => roughModel(changes, weights, z);
  const isStaged = needsStages(doubles, relative);
  const model =
    !isStaged && changes.length <= MOST_ROUGH
      ? iterate(doubles, relative, modelOf(changes.map(() => 0)), LAST_STEP, modelOf)
      : descend(doubles, relative, undefined, LAST_STEP);
  // Where doubles gave out, their progress is still worth having; but not halfway through the stages.
  const z = model.decrement < FULL_STEP ? newtonPointOf(doubles, model) : isStaged ? model.z.map(() => NaN) : model.z;
  return z.map((entry) => num.near(entry));
}
