import { toSignificant } from "../../arithmetic/rational/format-rational.js";
import { Rational } from "../../arithmetic/rational/rational.js";
import { radiusOf, type Iterate, type Run } from "../../polyhedra/center/find-center.js";
import { distanceBound } from "../../polyhedra/center/printed-center.js";
import { bitsForSquare, isDamped, leadingZeros, type Method } from "../../polyhedra/center/take-step.js";
import { integerRows } from "../../polyhedra/diagnosis/integer-system.js";
import type { Reduced } from "../../polyhedra/diagnosis/relative-interior.js";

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
function promise(method: Method, n: number, from: Iterate, epsilon: Rational): Rational | undefined {
  const square = epsilon.mul(epsilon);
  if (method === "newton" && !isDamped(from.decrement) && epsilon.compare(ONE) < 0) {
    return ONE.add(epsilon).mul(square).div(ONE.sub(epsilon));
  }
  if (method === "conjugate-directions" && epsilon.compare(Rational.of(1, 6)) <= 0) {
    return Rational.fromDouble(23 * Math.sqrt(n)).mul(square);
  }
  return undefined;
}

/** The last iterate stands in for ω, being far closer to it than the others. Its own ε comes from its decrement. */
function distances({ polytope }: Reduced, iterates: readonly Iterate[]): (Rational | undefined)[] {
  const rows = integerRows(polytope.A, polytope.b);
  const last = iterates[iterates.length - 1];
  return iterates.map(({ point, decrement }) =>
    point === last.point
      ? radiusOf(decrement)
      : distanceBound(rows, point, last.point, bitsForSquare(leadingZeros(decrement))),
  );
}

/** ε at each iterate, beside what the paper promises for it. */
export function traceOf(reduced: Reduced, method: Method, { iterates, printed }: Run): TraceStep[] {
  const epsilons = printed ? distances(reduced, iterates) : [];
  const show = (x: Rational | undefined): string | null => (x ? toSignificant(x, SHOWN_DIGITS) : null);
  return iterates.map(({ decrement }, k) => {
    const before = k > 0 ? epsilons.at(k - 1) : undefined;
    return {
      iteration: k,
      decrement: toSignificant(decrement, SHOWN_DIGITS, "up"),
      epsilon: show(epsilons.at(k)),
      promised: show(before && promise(method, reduced.dimension, iterates[k - 1], before)),
    };
  });
}
