import { float64 } from "../arithmetic/float64.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import { ApproximateBarrier } from "./approximate-barrier.js";
import type { Restriction } from "./descend.js";
import { gramSchmidt } from "./gram-schmidt.js";
import type { Polytope } from "./polytope.js";

/** The method in float64, with the choices that the audit finds most accurate. */
export class Float64Barrier extends ApproximateBarrier<number> {
  constructor(polytope: Polytope, start: Vector, num = float64) {
    super(num, polytope, () => start);
  }

  /** Only a line search takes the shortcut, so that every linear system goes through the arithmetic's factorisation. */
  protected override guess(restriction: Restriction<number>): Vector<number> | undefined {
    return restriction.changes.length === 1 ? super.guess(restriction) : undefined;
  }

  /** A sum of log1p terms, which keeps the digits that F(x) − F(ω) cancels. */
  override f(x: Vector<number>): number {
    const { num } = this;
    const omega = this.center();
    const relative = num.quotients(this.changes(num.difference(x, omega)), this.slacks(omega));
    return -num.sum(relative.map(Math.log1p));
  }

  override conjugateDirections(v: Vector<number>, basis?: Matrix<number>): Matrix<number> {
    return gramSchmidt(this, v, basis, 2);
  }
}
