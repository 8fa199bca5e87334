import { rowProducts, type IntegerRow } from "../../arithmetic/dense/integer-rows.js";
import { toSignificant } from "../../arithmetic/rational/format-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { FULL_STEP } from "../../barrier/rough-minimizer.js";
import { radiusOf, type Run } from "../../polyhedra/center/find-center.js";
import { Frame } from "../../polyhedra/center/frame.js";
import type { Interior } from "../../polyhedra/center/interior.js";
import { LocalView } from "../../polyhedra/center/local-view.js";
import { distanceBound } from "../../polyhedra/center/printed-center.js";
import { bitsForSquare, FLOAT_PLACES, leadingZeros, type Method } from "../../polyhedra/center/take-step.js";

export interface TraceStep {
  /** 0 is the start. */
  readonly iteration: number;
  /** A proved upper bound on the Newton decrement. */
  readonly decrement: string;
  /** ‖x − ω‖_ω. It is null in a run that did not converge, since ω is then unknown. */
  readonly epsilon: string | null;
  /** The paper's bound on `epsilon`, given the one before; null where the paper promises nothing. */
  readonly promised: string | null;
}

const SHOWN_DIGITS = 4;
const { ONE } = Rational;

/** Corollary 2.5 speaks of full Newton steps and Theorem 1.2 of cycles. Nothing covers conjugate gradients. */
function promise(method: Method, n: number, decrement: Rational, epsilon: Rational): Rational | undefined {
  const square = epsilon.mul(epsilon);
  if (method === "newton" && decrement.toNumber() < FULL_STEP && epsilon.compare(ONE) < 0) {
    return ONE.add(epsilon).mul(square).div(ONE.sub(epsilon));
  }
  if (method === "conjugate-directions" && epsilon.compare(Rational.of(1, 6)) <= 0) {
    return Rational.fromDouble(23 * Math.sqrt(n)).mul(square);
  }
  return undefined;
}

/** A proved bound on the decrement at each point. The search itself needed only the last. */
function decrements(rows: readonly IntegerRow[], { points, decrement: last }: Run): Rational[] {
  let frame = Frame.axes(rows, points[0].length - 1);
  let bits = FLOAT_PLACES;
  const earlier = points.slice(0, -1).map((point) => {
    const view = new LocalView(rows, point, frame);
    frame = view.frame;
    for (;;) {
      const decrement = view.decrementBound(bits);
      // A bound that may show only its own rounding calls for more bits. None is far below the last.
      const needed = bitsForSquare(Math.min(leadingZeros(decrement), leadingZeros(last)));
      if (needed <= bits) return decrement;
      bits = needed;
    }
  });
  return [...earlier, last];
}

/** The last point stands in for ω, being far closer to it than the others. Its own ε comes from its decrement. */
function distances(
  rows: readonly IntegerRow[],
  { points }: Run,
  bounds: readonly Rational[],
): (Rational | undefined)[] {
  const last = points[points.length - 1];
  const slacks = rowProducts(rows, last);
  return points.map((point, k) => {
    if (point !== last) return distanceBound(rows, slacks, point, last, bitsForSquare(leadingZeros(bounds[k])));
    // With ‖x − ω‖ₓ ≤ r, each slack at ω is at least 1 − r times that at x, so ‖x − ω‖_ω ≤ r/(1 − r).
    const radius = radiusOf(bounds[k]);
    return radius && radiusOf(radius);
  });
}

/** ε at each iterate, beside what the paper promises for it. */
export function traceOf({ rows, dimension }: Interior, method: Method, run: Run): TraceStep[] {
  const bounds = decrements(rows, run);
  const epsilons = run.printed ? distances(rows, run, bounds) : [];
  const show = (x: Rational | undefined, rounding?: "up"): string | null =>
    x ? toSignificant(x, SHOWN_DIGITS, rounding) : null;
  return bounds.map((decrement, k) => {
    const before = k > 0 ? epsilons.at(k - 1) : undefined;
    return {
      iteration: k,
      decrement: toSignificant(decrement, SHOWN_DIGITS, "up"),
      epsilon: show(epsilons.at(k), k === bounds.length - 1 ? "up" : undefined),
      promised: show(before && promise(method, dimension, bounds[k - 1], before)),
    };
  });
}
