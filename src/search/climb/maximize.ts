import { float64 } from "../../arithmetic/float64.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";

/** A function at one point. A value of NaN puts the point off limits. */
export interface Slope {
  readonly value: number;
  readonly gradient: Vector<number>;
}

/** It returns undefined to end the search. */
export type Objective<At extends Slope> = (x: Vector<number>) => At | undefined;

export interface Visit<At extends Slope> {
  readonly x: Vector<number>;
  readonly at: At;
}

/** A step, and the fall in the gradient over it. */
interface Pair {
  readonly step: Vector<number>;
  readonly fall: Vector<number>;
  readonly curvature: number;
}

const MEMORY = 12;
const FIRST_STEP = 0.1;
const LONGEST_STEP = 2;
const MOST_TRIALS = 12;
/** The constants of the Wolfe conditions. */
const [SUFFICIENT_RISE, FLATTENING] = [1e-4, 0.9];
/** The search ends when this many steps together gained less than its tolerance. */
const PATIENCE = 8;

const dot = (a: Vector<number>, b: Vector<number>): number => float64.dot(a, b);

function addTo(x: number[], t: number, d: Vector<number>): number[] {
  for (let j = 0; j < x.length; j++) x[j] += t * d[j];
  return x;
}

/** The two-loop recursion: the gradient times the inverse Hessian that the pairs imply. */
function ascentDirection(gradient: Vector<number>, newestFirst: readonly Pair[]): Vector<number> {
  const rest = [...gradient];
  const weights = newestFirst.map(({ step, fall, curvature }) => {
    const weight = dot(step, rest) / curvature;
    addTo(rest, -weight, fall);
    return weight;
  });
  const newest = newestFirst.at(0);
  const scale = newest ? newest.curvature / dot(newest.fall, newest.fall) : FIRST_STEP / float64.length(gradient);
  return newestFirst.reduceRight(
    (d, { step, fall, curvature }, k) => addTo(d, weights[k] - dot(fall, d) / curvature, step),
    rest.map((entry) => scale * entry),
  );
}

/** A higher point along d, by bracketing the weak Wolfe conditions, which also suits the kinks of min, max and abs. */
function lineSearch<At extends Slope>(f: Objective<At>, from: Visit<At>, d: Vector<number>): Visit<At> | undefined {
  const slope = dot(from.at.gradient, d);
  if (!(slope > 0)) return undefined;
  const longest = LONGEST_STEP / float64.length(d);
  let [short, long, t] = [0, Infinity, Math.min(1, longest)];
  let higher: Visit<At> | undefined;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const x = addTo([...from.x], t, d);
    const at = f(x);
    if (!at) break;
    if (at.value > from.at.value + SUFFICIENT_RISE * t * slope) {
      [higher, short] = [{ x, at }, t];
      if (t === longest || dot(at.gradient, d) < FLATTENING * slope) break;
    } else {
      long = t;
    }
    t = long === Infinity ? Math.min(4 * t, longest) : short === 0 ? t / 4 : (short + long) / 2;
  }
  return higher;
}

/** L-BFGS uphill from `start`, until it gains less than `tolerance`. Undefined if the start is off limits. */
export function maximize<At extends Slope>(
  f: Objective<At>,
  start: Vector<number>,
  tolerance: number,
): Visit<At> | undefined {
  const first = f(start);
  if (!first || Number.isNaN(first.value)) return undefined;
  let here: Visit<At> = { x: start, at: first };
  let pairs: Pair[] = [];
  const values = [first.value];
  while (here.at.value - (values.at(-1 - PATIENCE) ?? -Infinity) > tolerance) {
    const next: Visit<At> | undefined = lineSearch(f, here, ascentDirection(here.at.gradient, pairs));
    if (!next) {
      if (pairs.length === 0) break;
      pairs = [];
      continue;
    }
    const step = addTo([...next.x], -1, here.x);
    const fall = addTo([...here.at.gradient], -1, next.at.gradient);
    const curvature = dot(step, fall);
    if (curvature > 0) pairs = [{ step, fall, curvature }, ...pairs.slice(0, MEMORY - 1)];
    here = next;
    values.push(here.at.value);
  }
  return here;
}
