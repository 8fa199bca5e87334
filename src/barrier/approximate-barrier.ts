import type { Vector } from "../arithmetic/rational/vectors.js";
import { Barrier } from "./barrier.js";
import { descend, modelAt, newtonPointOf, roughStart, type Restriction } from "./descend.js";

/** The method in a rounding arithmetic, with no bound on its error. */
export class ApproximateBarrier<T> extends Barrier<T> {
  protected minimize(restriction: Restriction<T>): Vector<T> {
    const { num } = this;
    const guess = this.guess(restriction);
    const model = descend(num, restriction, guess && modelAt(num, restriction, guess));
    const { z, decrement } = model;
    if (num.compare(decrement, num.one) !== -1) return z.map(() => num.unknown);
    return num.compare(num.add(num.one, num.mul(decrement, decrement)), num.one) === 0 ? newtonPointOf(num, model) : z;
  }

  /** Where Newton's method starts. */
  protected guess(restriction: Restriction<T>): Vector<T> | undefined {
    return roughStart(this.num, restriction);
  }
}
