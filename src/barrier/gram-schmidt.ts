import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";
import type { Barrier } from "./barrier.js";

/** Modified Gram–Schmidt in the inner product of ∇²F(v), sweeping each vector `passes` times. Not normalised. */
export function gramSchmidt<T>(
  barrier: Barrier<T>,
  v: Vector<T>,
  basis: Matrix<T> | undefined,
  passes: number,
): Matrix<T> {
  const { num } = barrier;
  const slacks = barrier.slacks(v);
  const imageOf = (d: Vector<T>): Vector<T> => num.quotients(barrier.changes(d), slacks);
  const done: { d: Vector<T>; image: Vector<T>; square: T }[] = [];
  for (let d of basis ?? v.map((_, j) => v.map((_, k) => (j === k ? num.one : num.zero)))) {
    let image = imageOf(d);
    for (let pass = 0; pass < passes && done.length > 0; pass++) {
      for (const earlier of done) {
        const weight = num.neg(num.div(num.dot(image, earlier.image), earlier.square));
        d = num.along(d, weight, earlier.d);
        image = num.along(image, weight, earlier.image);
      }
      // Taken afresh, so that the next pass sees the error that rounding left in d.
      image = imageOf(d);
    }
    done.push({ d, image, square: num.dot(image, image) });
  }
  return done.map(({ d }) => d);
}
