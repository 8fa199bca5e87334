import type { Intervals } from "../arithmetic/intervals.js";
import type { Vector } from "../arithmetic/rational-vectors.js";
import { Barrier } from "../barrier/barrier.js";
import { descend, roughStart, type Restriction } from "../barrier/descend.js";
import type { Polytope } from "../barrier/polytope.js";

/**
 * A box around the minimiser of every φ that the restriction's intervals contain; unknown if none was proved.
 *
 * φ is self-concordant. So if its Hessian H at z is positive definite and its Newton decrement λ there is below 1, it
 * has a minimiser, within r = λ/(1 − λ) of z in H's norm (Nesterov and Nemirovskii). By Cauchy–Schwarz, coordinate j
 * is then within r·√((H⁻¹)ⱼⱼ). None of this rests on a statement under test.
 */
export function encloseMinimizer<T>(num: Intervals<T>, restriction: Restriction<T>): Vector<T> {
  const { z, factor, decrement } = descend(num, restriction, roughStart(num, restriction));
  if (num.compare(decrement, num.one) !== -1) return z.map(() => num.unknown);
  const radius = num.div(decrement, num.sub(num.one, decrement));
  return z.map((entry, j) => {
    const axis = z.map((_, k) => (k === j ? num.one : num.zero));
    return num.widen(entry, num.mul(radius, factor.dualNorm(axis)));
  });
}

/** The method in intervals: every result contains the true value. */
export class EnclosingBarrier<T> extends Barrier<T> {
  constructor(
    override readonly num: Intervals<T>,
    polytope: Polytope,
    start: () => Vector,
  ) {
    super(num, polytope, start);
  }

  protected minimize(restriction: Restriction<T>): Vector<T> {
    return encloseMinimizer(this.num, restriction);
  }

  /** Whether ω is enclosed, which also proves that P is bounded. */
  hasCenter(): boolean {
    return this.center().every((entry) => this.num.enclosure(entry) !== undefined);
  }
}
