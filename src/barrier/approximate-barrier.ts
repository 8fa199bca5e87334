import type { Vector } from "../arithmetic/rational/vectors.js";
import { Barrier } from "./barrier.js";
import { descend, roughStart, type Restriction } from "./descend.js";

/** The method in a rounding arithmetic, with no bound on its error. */
export class ApproximateBarrier<T> extends Barrier<T> {
  protected minimize(restriction: Restriction<T>): Vector<T> {
    const { num } = this;
    const { z, decrement } = descend(num, restriction, this.guess(restriction));
    return num.compare(decrement, num.one) === -1 ? z : z.map(() => num.unknown);
  }

  /** Where Newton's method starts. */
  protected guess(restriction: Restriction<T>): Vector<T> | undefined {
    return roughStart(this.num, restriction);
  }
}
