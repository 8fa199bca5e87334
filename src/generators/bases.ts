import type { Random } from "fast-check";
import { Rational } from "../arithmetic/rational/rational.js";
import { along, axes, type Matrix } from "../arithmetic/rational/vectors.js";
import { chance, pick, powerOfTen, shuffled } from "./draws.js";

/** An integer basis of determinant ±1: the axes, shuffled and sheared. A shear cannot make vectors dependent. */
export function shearedAxes(random: Random, n: number): Matrix {
  const vectors = shuffled(random, axes(n));
  for (let shears = n > 1 ? random.nextInt(1, 2 * n) : 0; shears > 0; shears--) {
    const target = random.nextInt(0, n - 1);
    const source = (target + random.nextInt(1, n - 1)) % n;
    vectors[target] = along(vectors[target], Rational.of(pick(random, [-2, -1, -1, 1, 1, 2])), vectors[source]);
  }
  return vectors;
}

/** A basis whose vectors differ in length and sign, and now and then are nearly parallel. */
export function drawBasis(random: Random, n: number): Matrix {
  const vectors: Matrix = shearedAxes(random, n).map((d) => {
    const length = Rational.of(pick(random, [-3, -1, 1, 1, 2]));
    return d.map((entry) => entry.mul(length));
  });
  return n > 1 && chance(random, 0.1)
    ? vectors.with(1, along(vectors[0], powerOfTen(random, -6, -2), vectors[1]))
    : vectors;
}
