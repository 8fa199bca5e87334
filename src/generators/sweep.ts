import type { Random } from "fast-check";
import { Rational } from "../arithmetic/rational/rational.js";
import { along, axes, dot, type Vector } from "../arithmetic/rational/vectors.js";
import { polytopeOf } from "../barrier/polytope.js";
import { PreparedPolytope } from "../certify/prepared-polytope.js";
import type { Fields, Inputs } from "../claim/fields.js";
import { chance, logUniform, pick, shuffled, smallIntegers } from "./draws.js";
import { drawInputs, drawNearby } from "./inputs.js";

/** What a polytope is built to have. It comes within a factor of about 30, so measure the result. */
export interface SweepTarget {
  readonly dimension: number;
  /** log₁₀ of the condition number of ∇²F(ω): an even number, and 0 in one dimension. */
  readonly conditioning: number;
  /** log₁₀ ‖ω‖_ω. */
  readonly distance: number;
}

function tenths(random: Random, least: number, most: number): Rational {
  return Rational.of(random.nextInt(least, most), 10);
}

/** Normals of length about 1: those of a box, which is bounded, and a few cuts that spoil its symmetry. */
function roundNormals(random: Random, n: number): Vector[] {
  const box = axes(n).flatMap((axis) => [axis, axis.map((entry) => entry.neg())]);
  const cuts = Array.from({ length: random.nextInt(1, Math.min(n, 4)) }, () => {
    const normal = smallIntegers(random, n);
    const length = Rational.of(Math.ceil(Math.sqrt(dot(normal, normal).toNumber())));
    return normal.map((entry) => entry.div(length));
  });
  return shuffled(random, [...box, ...cuts]);
}

/** A reflection that mixes all the axes. It is rational, orthogonal and its own inverse. */
function drawReflection(random: Random, n: number): (x: Vector) => Vector {
  // Entries of equal size could merely swap two axes.
  const sizes = Array.from({ length: n }, (_, j) => j + 2);
  const u = shuffled(random, sizes).map((size) => Rational.of(pick(random, [-size, size])));
  const scale = Rational.of(-2).div(dot(u, u));
  return (x) => along(x, scale.mul(dot(u, x)), u);
}

/** Factors from 1 to 10^most, with both ends among them. */
function drawSqueeze(random: Random, n: number, most: number): Vector {
  const between = Array.from({ length: n }, () => random.nextInt(0, most));
  return [0, most, ...between].slice(0, n).map((exponent) => Rational.scientific(1n, exponent));
}

/**
 * A round polytope, moved from the origin, squeezed along the axes and then reflected. Without the reflection the
 * condition number would be mere scaling, to which floating point is blind.
 */
export function drawSweptPolytope(
  random: Random,
  { dimension: n, conditioning, distance }: SweepTarget,
): PreparedPolytope {
  const normals = roundNormals(random, n);
  const reach = Rational.scientific(1n, distance);
  const middle = Array.from({ length: n }, () => tenths(random, 3, 9).mul(reach));
  const squeeze = drawSqueeze(random, n, conditioning / 2);
  const reflect = drawReflection(random, n);
  const A = normals.map((normal) => reflect(normal.map((entry, j) => entry.mul(squeeze[j]))));
  const b = normals.map((normal) => dot(normal, middle).sub(tenths(random, 7, 20)));
  return new PreparedPolytope(polytopeOf({ A, b }), reflect(middle.map((entry, j) => entry.div(squeeze[j]))));
}

/**
 * Inputs whose placed points lie at the distance ε < 1 from their anchors. So do most free points, from ω or an
 * earlier point. The others keep clear of the boundary, unless `nearFacet`.
 */
export function drawInputsAt(
  random: Random,
  fields: Fields,
  prepared: PreparedPolytope,
  epsilon: number,
  nearFacet = false,
): Inputs {
  return drawInputs(random, fields, prepared, (hint, earlier) => {
    const from = hint ?? (!nearFacet && chance(random, 0.65) ? drawNearby(random, earlier) : undefined);
    // A step shorter than 1 in the Hessian norm stays inside P.
    if (from) return { from, distance: () => Math.min(epsilon, from.upTo) };
    const step = random.nextInt(10, 90) / 100;
    const slackLeft = logUniform(random, 1e-7, 1e-3);
    return { distance: (t) => (nearFacet ? (slackLeft - 1) / t.reduce((a, b) => Math.min(a, b)) : step) };
  });
}
