import { Rational } from "../../arithmetic/rational/rational.js";
import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Barrier } from "../../barrier/barrier.js";
import type { Polytope } from "../../barrier/polytope.js";

// The curves of a two-dimensional polytope, as polygons. They are for drawing only, and prove nothing.

type Polygon = readonly Vector<number>[];

const RAYS = 96;
const BISECTIONS = 24;

/** Two directions that are orthonormal in ‖·‖ₓ. */
function frameAt(barrier: Barrier<number>, x: Vector<number>): Vector<number>[] {
  return barrier.conjugateDirections(x).map((d) => d.map((entry) => entry / barrier.norm(d, x)));
}

function evenAngles(count: number): number[] {
  return Array.from({ length: count }, (_, k) => Math.PI * ((2 * k) / count - 1));
}

/** The points at that distance from x in ‖·‖ₓ. */
export function ellipse(barrier: Barrier<number>, x: Vector<number>, radius: number, corners = RAYS): Polygon {
  const frame = frameAt(barrier, x);
  return evenAngles(corners).map((angle) =>
    barrier.combine(x, [radius * Math.cos(angle), radius * Math.sin(angle)], frame),
  );
}

/** The vertices of P in order: a diamond around P, cut by one row after another. */
export function outline(barrier: Barrier<number>): Polygon {
  const { num, A, b, m } = barrier;
  // P lies within m of ω in ‖·‖_ω, and this diamond holds that ellipse.
  let polygon = ellipse(barrier, barrier.center(), 2 * m, 4);
  A.forEach((row, i) => {
    const slacks = polygon.map((corner) => num.dot(row, corner) - b[i]);
    polygon = polygon.flatMap((corner, k, all) => {
      const next = (k + 1) % all.length;
      const kept = slacks[k] >= 0 ? [corner] : [];
      if (slacks[k] >= 0 === slacks[next] >= 0) return kept;
      return [...kept, num.along(corner, slacks[k] / (slacks[k] - slacks[next]), num.difference(all[next], corner))];
    });
  });
  return polygon;
}

/** The t at which ω + t·d meets the boundary of P. */
export function reach(barrier: Barrier<number>, d: Vector<number>): number {
  return -1 / Math.min(...barrier.num.quotients(barrier.changes(d), barrier.slacks(barrier.center())));
}

/** The curve f = level, by bisection along rays from ω, on each of which f rises. */
export function levelSet(barrier: Barrier<number>, level: number): Polygon {
  const { num } = barrier;
  const omega = barrier.center();
  const frame = frameAt(barrier, omega);
  return evenAngles(RAYS).map((angle) => {
    const d = barrier.combine([0, 0], [Math.cos(angle), Math.sin(angle)], frame);
    const shares = num.quotients(barrier.changes(d), barrier.slacks(omega));
    let [inside, outside] = [0, reach(barrier, d)];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (inside + outside) / 2;
      const f = -barrier.weights.sum(shares.map((share) => Math.log1p(middle * share)));
      if (f <= level) inside = middle;
      else outside = middle;
    }
    return num.along(omega, inside, d);
  });
}

function exactly(...entries: readonly number[]): Vector {
  return entries.map((entry) => Rational.fromDouble(entry));
}

/** A lopsided polygon, on which f is far from quadratic, and a point near one of its corners. */
export const PENTAGON: Polytope = {
  A: [exactly(0, 1), exactly(3, -1), exactly(1, -3), exactly(-2, -1), exactly(-1, 2)],
  b: exactly(0, 0, -12, -25, -7),
  copies: [1, 1, 1, 1, 1],
};
export const CORNER = exactly(0.75, 1.125);
