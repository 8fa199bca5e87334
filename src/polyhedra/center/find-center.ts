import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import { homogeneous, integerRows, type Point } from "../diagnosis/integer-system.js";
import type { Reduced } from "../diagnosis/relative-interior.js";
import type { Polyhedron } from "../polyhedron.js";
import { Frame } from "./frame.js";
import { LocalView } from "./local-view.js";
import { printedCenter, type PrintedCenter } from "./printed-center.js";
import { bitsForSquare, leadingZeros, takeStep, type Method } from "./take-step.js";

export interface Search {
  readonly method: Method;
  readonly digits: number;
  readonly maxIterations: number;
  /** An interior point, in the hull's coordinates. */
  readonly start: Vector;
}

export interface Iterate {
  readonly point: Point;
  /** A proved upper bound on the Newton decrement there. */
  readonly decrement: Rational;
}

export interface Run {
  /** The start, then the end of each iteration. */
  readonly iterates: readonly Iterate[];
  /** Undefined if the iterations ran out first. */
  readonly printed: PrintedCenter | undefined;
}

/** The search goes this far beyond the digits asked for, so that the few extra ones printed are mostly right too. */
const SPARE_DIGITS = 4;

/** λ/(1 − λ), which bounds ‖x − ω‖ₓ for λ < 1 because F is self-concordant (Nesterov and Nemirovski). */
export function radiusOf(decrement: Rational): Rational | undefined {
  return decrement.compare(Rational.ONE) < 0 ? decrement.div(Rational.ONE.sub(decrement)) : undefined;
}

/** Iterates one method on a bounded set until its point is proved to have the digits asked for. */
export function findCenter(polyhedron: Polyhedron, reduced: Reduced, search: Search): Run {
  const { method, digits, maxIterations } = search;
  const start = homogeneous(search.start);
  if (reduced.dimension === 0) {
    const printed = printedCenter(polyhedron, reduced, { point: start, radius: Rational.ZERO, widths: [] }, digits);
    return { iterates: [{ point: start, decrement: Rational.ZERO }], printed };
  }
  const rows = integerRows(reduced.polytope.A, reduced.polytope.b);
  const goal = Rational.scientific(1n, -digits - SPARE_DIGITS);
  const iterates: Iterate[] = [];
  let view = new LocalView(rows, start, Frame.axes(rows, reduced.dimension));
  // A wide polytope needs a decrement far below the goal, for the sake of its coordinates.
  for (let depth = leadingZeros(goal); ;) {
    const { point } = view;
    const decrement = view.decrementBound(bitsForSquare(depth));
    const isLast = iterates.length === maxIterations;
    const radius = isLast || decrement.compare(goal) <= 0 ? radiusOf(decrement) : undefined;
    const printed = radius && printedCenter(polyhedron, reduced, { point, radius, widths: view.widths() }, digits);
    const mayBeRounding = leadingZeros(decrement) > 2 * depth;
    depth = Math.max(depth, leadingZeros(decrement));
    // A bound that shows only its own rounding calls for more bits, not for a step.
    if (mayBeRounding && !printed) continue;
    iterates.push({ point, decrement });
    if (printed || isLast) return { iterates, printed };
    view = takeStep(view, method, decrement);
  }
}
