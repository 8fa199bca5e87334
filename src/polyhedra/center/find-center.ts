import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Point } from "../diagnosis/integer-system.js";
import type { Polyhedron } from "../polyhedron.js";
import { Frame } from "./frame.js";
import { lessLopsided, type Interior } from "./interior.js";
import { LocalView } from "./local-view.js";
import { printedCenter, type PrintedCenter } from "./printed-center.js";
import { bitsForSquare, FLOAT_PLACES, floatSteps, leadingZeros, preciseStep, type Method } from "./take-step.js";

export interface CenterSettings {
  readonly method: Method;
  readonly digits: number;
  readonly maxIterations: number;
  /** Whether a better start may be put in place of the interior point. */
  readonly mayChooseStart: boolean;
  /** Asked only when the search does not soon prove it. */
  readonly isBounded: () => boolean;
  /** Told how many iterations are done. */
  readonly onProgress: (iterations: number) => void;
}

export interface Run {
  /** The start, then the end of each iteration. */
  readonly points: readonly Point[];
  /** A proved upper bound on the Newton decrement at the last point. */
  readonly decrement: Rational;
  /** Undefined if the iterations ran out first. */
  readonly printed: PrintedCenter | undefined;
}

/** The search goes this far beyond the digits asked for, so that the few extra ones printed are mostly right too. */
const SPARE_DIGITS = 4;
/** Iterations after which a set that is still not proved bounded may well not be. */
const PATIENCE = 20;
/** Times that a start may be replaced by a better one. */
const MOST_STARTS = 100;

/**
 * λ/(1 − λ) for λ < 1. As F is self-concordant, it then has a minimiser ω, and this bounds ‖x − ω‖ₓ (Nesterov and
 * Nemirovski). F has no minimiser along a ray, nor a definite Hessian along a line, so the set is bounded too.
 */
export function radiusOf(decrement: Rational): Rational | undefined {
  return decrement.compare(Rational.ONE) < 0 ? decrement.div(Rational.ONE.sub(decrement)) : undefined;
}

/** Whether there may be a line, or a direction of the frame along which no slack seems to fall. */
function looksUnbounded(view: LocalView): boolean {
  if (!view.isConditioned) return true;
  const { least, most } = view.dense.columnRanges();
  return least.includes(0) || most.includes(0);
}

/** Iterates one method until its point is proved to have the digits asked for. Undefined if the set is unbounded. */
export function findCenter(polyhedron: Polyhedron, interior: Interior, search: CenterSettings): Run | undefined {
  const { method, digits, maxIterations, isBounded } = search;
  const { dimension, rows } = interior;
  const points = [interior.point];
  if (dimension === 0) {
    const enclosed = { point: points[0], radius: Rational.ZERO };
    return { points, decrement: Rational.ZERO, printed: printedCenter(polyhedron, interior, enclosed, digits) };
  }
  if (rows.length <= dimension) return undefined;
  const goal = Rational.scientific(1n, -digits - SPARE_DIGITS);
  let view = new LocalView(rows, points[0], Frame.axes(rows, dimension), interior.slacks);
  let bounded = false;
  let starts = search.mayChooseStart ? MOST_STARTS : 0;
  // A wide polytope needs a decrement far below the goal, for the sake of its coordinates.
  for (let depth = leadingZeros(goal); ;) {
    search.onProgress(points.length - 1);
    const left = maxIterations + 1 - points.length;
    if (!bounded && (points.length > PATIENCE || looksUnbounded(view))) {
      if (!isBounded()) return undefined;
      bounded = true;
    }
    const better = points.length === 1 && starts-- > 0 ? lessLopsided(view) : undefined;
    if (better) {
      [view, points[0]] = [better, better.point];
      continue;
    }
    let z: Vector<bigint> | undefined;
    for (z of floatSteps(view, method, goal.toNumber(), Math.min(left, PATIENCE))) {
      search.onProgress(points.push(view.pointAt(z, FLOAT_PLACES)) - 1);
    }
    if (z) {
      view = view.moved(z, FLOAT_PLACES);
      points[points.length - 1] = view.point;
      continue;
    }
    const decrement = view.decrementBound(bitsForSquare(depth));
    const radius = radiusOf(decrement);
    bounded ||= radius !== undefined;
    const printed =
      radius && (left === 0 || decrement.compare(goal) <= 0)
        ? printedCenter(polyhedron, interior, { point: view.point, radius, view }, digits)
        : undefined;
    const mayBeRounding = leadingZeros(decrement) > 2 * depth;
    depth = Math.max(depth, leadingZeros(decrement));
    // A bound that shows only its own rounding calls for more bits, not for a step.
    if (mayBeRounding && !printed) continue;
    if (printed || left === 0) return bounded || isBounded() ? { points, decrement, printed } : undefined;
    view = preciseStep(view, method, decrement);
    points.push(view.point);
  }
}
