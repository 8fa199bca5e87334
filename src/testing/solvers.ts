import { conform, type ConformSettings } from "../solver/conform.js";
import { DEFAULT_RUNS, DEFAULT_TOLERANCE, type Operation } from "../solver/operations.js";
import type { Problem } from "../solver/problem.js";
import { toReply } from "../solver/solver.js";

// Textbook float64 solvers, naive on purpose and independent of src/, and the faults that are planted in them.

type Solve = (problem: Problem) => number[];

const dot = (x: number[], y: number[]) => x.reduce((sum, entry, j) => sum + entry * y[j], 0);
const along = (x: number[], t: number, d: number[]) => x.map((entry, j) => entry + t * d[j]);
const axes = (v: number[]) => v.map((_, j) => v.map((_, k) => Number(j === k)));
const slacks = ({ A, b }: Problem, x: number[]) => A.map((row, i) => dot(row, x) - b[i]);
const F = (p: Problem, x: number[]) => slacks(p, x).reduce((sum, s) => (s > 0 ? sum - Math.log(s) : Infinity), 0);

function derivatives(p: Problem, x: number[]) {
  const s = slacks(p, x);
  const U = x.map((_, j) => p.A.map((row, i) => row[j] / s[i]));
  return { pull: U.map((row) => row.reduce((a, b) => a + b)), H: U.map((row) => U.map((other) => dot(row, other))) };
}

function eliminate(H: number[][], g: number[]) {
  const rows = H.map((row, j) => [...row, g[j]]);
  for (let k = 0; k < g.length; k++) {
    const pivot = rows.reduce((best, row, j) => (j > k && Math.abs(row[k]) > Math.abs(rows[best][k]) ? j : best), k);
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    for (let j = 0; j < g.length; j++) if (j !== k) rows[j] = along(rows[j], -rows[j][k] / rows[k][k], rows[k]);
  }
  return rows.map((row, j) => row[g.length] / row[j]);
}

/** The least stable way in common use. */
const invert = (H: number[][], g: number[]) => axes(g).map((axis) => dot(eliminate(H, axis), g));

function newton(p: Problem, x: number[], solve = eliminate) {
  const { pull, H } = derivatives(p, x);
  const step = solve(H, pull);
  return { step, decrement: Math.sqrt(Math.abs(dot(step, pull))) };
}

function center({ stopAt = 1e-9, steps = 60, backtrack = false }): Solve {
  return (p) => {
    let x = p.v;
    for (let count = 0; count < steps; count++) {
      const { step, decrement } = newton(p, x);
      if (decrement < stopAt) break;
      let t = backtrack ? 1 : 1 / (1 + decrement);
      while (backtrack && F(p, along(x, t, step)) > F(p, x) - (t * decrement ** 2) / 4) t /= 2;
      x = along(x, t, step);
    }
    return x;
  };
}

function segment(p: Problem, y: number[], d: number[]) {
  const ends = slacks(p, y).map((s, i) => -s / dot(p.A[i], d));
  return [Math.max(...ends.filter((t) => t < 0)), Math.min(...ends.filter((t) => t > 0))];
}

function bisection(p: Problem, y: number[], d: number[]) {
  let [lo, hi] = segment(p, y, d);
  const [s, change] = [slacks(p, y), p.A.map((row) => dot(row, d))];
  for (let count = 0; count < 60; count++) {
    const t = (lo + hi) / 2;
    [lo, hi] = change.reduce((sum, c, i) => sum + c / (s[i] + t * c), 0) > 0 ? [t, hi] : [lo, t];
  }
  return lo;
}

function goldenSection(p: Problem, y: number[], d: number[]) {
  let [lo, hi] = segment(p, y, d);
  for (let count = 0; count < 60; count++) {
    const [left, right] = [0.382, 0.618].map((share) => lo + share * (hi - lo));
    [lo, hi] = F(p, along(y, left, d)) < F(p, along(y, right, d)) ? [lo, right] : [left, hi];
  }
  return lo;
}

function oneNewtonStep(p: Problem, y: number[], d: number[]) {
  const relative = slacks(p, y).map((s, i) => dot(p.A[i], d) / s);
  return relative.reduce((a, b) => a + b) / dot(relative, relative);
}

function cycle({ lineSearch = bisection, share = 1, conjugate = true, skipped = 0, reversed = false }): Solve {
  return (p) => {
    const { H } = derivatives(p, p.v);
    const inner = (x: number[], y: number[]) => H.reduce((sum, row, j) => sum + x[j] * dot(row, y), 0);
    const directions: number[][] = [];
    for (const axis of reversed ? axes(p.v).reverse() : (p.directions ?? axes(p.v))) {
      // Classical Gram–Schmidt, in one pass.
      directions.push(conjugate ? directions.reduce((d, e) => along(d, -inner(axis, e) / inner(e, e), e), axis) : axis);
    }
    return directions.slice(0, p.v.length - skipped).reduce((y, d) => along(y, share * lineSearch(p, y, d), d), p.v);
  };
}

function withoutDuplicates(solve: Solve): Solve {
  return ({ A, b, v }) => {
    const keys = A.map((row, i) => String([row, b[i]]));
    const isFirst = (_: unknown, i: number) => keys.indexOf(keys[i]) === i;
    return solve({ A: A.filter(isFirst), b: b.filter(isFirst), v });
  };
}

const newtonStep: Solve = (p) => along(p.v, 1, newton(p, p.v).step);

export const CORRECT: [Operation, string, Solve][] = [
  ["center", "damped Newton", center({})],
  ["center", "backtracking", center({ backtrack: true })],
  ["newton-step", "elimination", newtonStep],
  ["newton-step", "an explicit inverse", (p) => along(p.v, 1, newton(p, p.v, invert).step)],
  ["cycle", "bisection", cycle({})],
  ["cycle", "golden section on reversed axes", cycle({ lineSearch: goldenSection, reversed: true })],
  ["cycle-point", "bisection", cycle({})],
  ["cycle-point", "golden section", cycle({ lineSearch: goldenSection })],
];

export const FAULTY: [Operation, string, Solve][] = [
  ["center", "stopping after 5 steps", center({ steps: 5 })],
  ["center", "stopping at a decrement of 1e-4", center({ stopAt: 1e-4 })],
  ["center", "an offset of 1e-4", (p) => center({})(p).map((entry) => entry + 1e-4)],
  ["center", "dropped duplicate rows", withoutDuplicates(center({}))],
  ["newton-step", "a step 1% short", (p) => along(p.v, 0.99, newton(p, p.v).step)],
  ["newton-step", "a step 0.001% short", (p) => along(p.v, 0.99999, newton(p, p.v).step)],
  ["newton-step", "the centre in its place", center({})],
  ["newton-step", "dropped duplicate rows", withoutDuplicates(newtonStep)],
  ["cycle", "steps 1% short", cycle({ share: 0.99 })],
  ["cycle", "directions that are not conjugate", cycle({ conjugate: false })],
  ["cycle", "stopping a direction early", cycle({ skipped: 1 })],
  ["cycle", "dropped duplicate rows", withoutDuplicates(cycle({}))],
  ["cycle-point", "one Newton step for each line search", cycle({ lineSearch: oneNewtonStep })],
  ["cycle-point", "steps 0.1% short", cycle({ share: 0.999 })],
  ["cycle-point", "the axes in place of the directions", (p) => cycle({})({ ...p, directions: undefined })],
];

export function solverOf(solve: Solve) {
  return { ask: async (problem: Problem) => toReply(solve(problem), problem.v.length) };
}

/** A run with the command's default settings, but for these. */
export function conformWith(operation: Operation, solve: Solve, settings: Partial<ConformSettings> = {}) {
  const defaults = { seed: 1, runs: DEFAULT_RUNS, maxDim: 6, hard: false, tolerance: DEFAULT_TOLERANCE[operation] };
  return conform(solverOf(solve), { operation, ...defaults, ...settings });
}
