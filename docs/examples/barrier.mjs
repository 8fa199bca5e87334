// A plain float64 barrier code, with no care taken over rounding. Each export takes { A, b, v } and returns x.

/** @import { Problem } from "centercheck" */

/** @type {(x: number[], y: number[]) => number} */
const dot = (x, y) => x.reduce((sum, entry, j) => sum + entry * y[j], 0);

/** @type {(x: number[], t: number, d: number[]) => number[]} */
const along = (x, t, d) => x.map((entry, j) => entry + t * d[j]);

/** @type {(problem: Problem) => number[]} */
const slacks = ({ A, b, v }) => A.map((row, i) => dot(row, v) - b[i]);

/**
 * −∇F(v), and the given directions, or else the axes, after Gram–Schmidt in the inner product of ∇²F(v), each of unit length in it.
 * @param {Problem} problem
 */
function localModel(problem) {
  const { A, v } = problem;
  const s = slacks(problem);
  /** @type {(x: number[], y: number[]) => number} */
  const inner = (x, y) => A.reduce((sum, row, i) => sum + (dot(row, x) * dot(row, y)) / s[i] ** 2, 0);
  /** @type {number[][]} */
  const directions = [];
  for (const axis of problem.directions ?? v.map((_, j) => v.map((_, k) => Number(j === k)))) {
    const d = directions.reduce((rest, earlier) => along(rest, -inner(rest, earlier), earlier), axis);
    const length = Math.sqrt(inner(d, d));
    directions.push(d.map((entry) => entry / length));
  }
  return { directions, pull: v.map((_, j) => A.reduce((sum, row, i) => sum + row[j] / s[i], 0)) };
}

/** @param {Problem} problem */
export function newtonStep(problem) {
  const { directions, pull } = localModel(problem);
  return directions.reduce((x, d) => along(x, dot(pull, d), d), problem.v);
}

/** @param {Problem} problem */
export function center({ A, b, v }) {
  for (let steps = 0; steps < 200; steps++) {
    const { directions, pull } = localModel({ A, b, v });
    const decrement = Math.hypot(...directions.map((d) => dot(pull, d)));
    if (decrement < 1e-9) break;
    v = directions.reduce((x, d) => along(x, dot(pull, d) / (1 + decrement), d), v);
  }
  return v;
}

/** @param {Problem} problem */
export function cycle({ A, b, v, directions }) {
  for (const d of localModel({ A, b, v, directions }).directions) {
    // Minimising F along a line is finding the centre of a segment.
    const [t] = center({ A: A.map((row) => [dot(row, d)]), b: slacks({ A, b, v }).map((s) => -s), v: [0] });
    v = along(v, t, d);
  }
  return v;
}
