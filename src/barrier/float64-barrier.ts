import { float64 } from "../arithmetic/float64.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import { ApproximateBarrier } from "./approximate-barrier.js";
import type { Barrier } from "./barrier.js";
import type { Restriction } from "./descend.js";
import type { Polytope } from "./polytope.js";

/** Modified Gram–Schmidt in the inner product of ∇²F(v), sweeping each vector `passes` times. Not normalised. */
export function gramSchmidt<T>(
  barrier: Barrier<T>,
  v: Vector<T>,
  basis: Matrix<T> | undefined,
  passes: number,
): Matrix<T> {
  const { num, weights } = barrier;
  const slacks = barrier.slacks(v);
  const imageOf = (d: Vector<T>): Vector<T> => num.quotients(barrier.changes(d), slacks);
  const done: { d: Vector<T>; image: Vector<T>; square: T }[] = [];
  for (let d of basis ?? v.map((_, j) => v.map((_, k) => (j === k ? num.one : num.zero)))) {
    let image = imageOf(d);
    for (let pass = 0; pass < passes && done.length > 0; pass++) {
      for (const earlier of done) {
        const share = num.neg(num.div(weights.dot(image, earlier.image), earlier.square));
        d = num.along(d, share, earlier.d);
        image = num.along(image, share, earlier.image);
      }
      // Taken afresh, so that the next pass sees the error that rounding left in d.
      image = imageOf(d);
    }
    done.push({ d, image, square: weights.dot(image, image) });
  }
  return done.map(({ d }) => d);
}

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
    return -this.weights.sum(relative.map(Math.log1p));
  }

  override conjugateDirections(v: Vector<number>, basis?: Matrix<number>): Matrix<number> {
    return gramSchmidt(this, v, basis, 2);
  }
}
