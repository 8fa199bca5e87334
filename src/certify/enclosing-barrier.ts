import type { Factor } from "../arithmetic/arithmetic.js";
import type { Intervals } from "../arithmetic/intervals/intervals.js";
import type { Vector } from "../arithmetic/rational/vectors.js";
import { Barrier } from "../barrier/barrier.js";
import { descend, roughStart, type Restriction } from "../barrier/descend.js";
import type { Polytope } from "../barrier/polytope.js";

/**
 * A box around all points within r = λ/(1 − λ) of z in the norm of a factored H; unknown unless λ < 1.
 * By Cauchy–Schwarz, coordinate j of such a point is within r·√((H⁻¹)ⱼⱼ) of zⱼ.
 */
function boxAround<T>(num: Intervals<T>, z: Vector<T>, factor: Factor<T>, lambda: T): Vector<T> {
  if (num.compare(lambda, num.one) !== -1) return z.map(() => num.unknown);
  const radius = num.div(lambda, num.sub(num.one, lambda));
  return z.map((entry, j) => {
    const axis = z.map((_, k) => (k === j ? num.one : num.zero));
    return num.widen(entry, num.mul(radius, factor.dualNorm(axis)));
  });
}

/**
 * A box around the minimiser of every φ that the restriction's intervals contain; unknown if none was proved.
 *
 * φ is self-concordant. So if its Hessian at z is positive definite and its Newton decrement λ there is below 1, it
 * has a minimiser, within λ/(1 − λ) of z in that Hessian's norm. This rests on no statement under test.
 */
export function encloseMinimizer<T>(num: Intervals<T>, restriction: Restriction<T>): Vector<T> {
  const { z, factor, decrement } = descend(num, restriction, roughStart(num, restriction));
  return boxAround(num, z, factor, decrement);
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

  /**
   * By self-concordance, F(x) − F(y) ≥ −λr + r − ln(1 + r) ≥ −λr + r²/(2(1 + r)) at r = ‖x − y‖_y.
   * That is positive once r exceeds 2λ/(1 − 2λ).
   */
  override anyPointBelow(y: Vector<T>): Vector<T> {
    const lambda = this.newtonDecrement(y);
    return boxAround(this.num, y, this.hessianFactor(y), this.num.add(lambda, lambda));
  }

  /** Whether ω is enclosed, which also proves that P is bounded. */
  hasCenter(): boolean {
    return this.center().every((entry) => this.num.enclosure(entry) !== undefined);
  }
}
