import type { Factor } from "../arithmetic/arithmetic.js";
import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";

// The parts of Newton's method that are written out in plain doubles, for speed.

/** The function φ that Newton's method minimises, to second order at z. */
export interface Model<T> {
  readonly z: Vector<T>;
  /** The changes, relative to the slacks at z. φ's Hessian is UWUᵀ, for the weights W. */
  readonly U: Matrix<T>;
  /** −∇φ. */
  readonly pull: Vector<T>;
  readonly factor: Pick<Factor<T>, "solve" | "dualNorm">;
  readonly decrement: T;
}

/** Below this decrement a full Newton step at least halves it, and stays inside P. */
export const FULL_STEP = 0.25;
/** A step from this decrement ends at the noise of doubles. */
export const LAST_STEP = 1e-8;
const MOST_STEPS = 100;

/**
 * The line search in doubles: the α that minimises slope·α − Σ wᵢ ln(1 + α·tᵢ), by Newton's method kept inside a shrinking
 * bracket. No |α·tᵢ| exceeds `longest`, since a longer step would magnify the rounding of its direction too much.
 */
export function roughStep(t: Vector<number>, weights?: Vector<number>, slope = 0, longest = 1e12): number {
  let rising = 0;
  let falling = 0;
  for (const entry of t) {
    rising = Math.max(rising, entry);
    falling = Math.max(falling, -entry);
  }
  const least = Math.max(rising, falling) / longest;
  let lo = -1 / Math.max(rising, least);
  let hi = 1 / Math.max(falling, least);
  let alpha = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    let pull = -slope;
    let curvature = 0;
    for (let i = 0; i < t.length; i++) {
      const relative = t[i] / (1 + alpha * t[i]);
      const weighted = weights ? weights[i] * relative : relative;
      pull += weighted;
      curvature += weighted * relative;
    }
    const next = alpha + pull / curvature;
    if (!(Math.abs(pull) > LAST_STEP * Math.sqrt(curvature))) return Number.isFinite(next) ? next : alpha;
    if (pull > 0) lo = alpha;
    else hi = alpha;
    alpha = next > lo && next < hi ? next : (lo + hi) / 2;
  }
  return alpha;
}

function dot(a: Vector<number>, b: Vector<number>, length: number): number {
  let total = 0;
  for (let j = 0; j < length; j++) total += a[j] * b[j];
  return total;
}

/**
 * The model of −Σ wᵢ ln(1 + Σⱼ zⱼ·changes[j])ᵢ in doubles, for few dimensions. Every case starts with several, so it has
 * its own Cholesky factorisation: the general one boxes each double, and the dense kernel's arrays are slow to allocate.
 */
export function roughModel(
  changes: Matrix<number>,
  weights: Vector<number> | undefined,
  z: Vector<number>,
): Model<number> {
  const n = z.length;
  const m = changes[0].length;
  const U = changes.map((change) => change.slice());
  for (let i = 0; i < m; i++) {
    let slack = 1;
    for (let j = 0; j < n; j++) slack += z[j] * changes[j][i];
    for (let j = 0; j < n; j++) U[j][i] /= slack > 0 ? slack : NaN;
  }
  const L: number[][] = [];
  const pull: number[] = [];
  for (let j = 0; j < n; j++) {
    const row: number[] = [];
    const weighted = weights ? U[j].map((entry, i) => entry * weights[i]) : U[j];
    for (let k = 0; k < j; k++) row.push((dot(weighted, U[k], m) - dot(row, L[k], k)) / L[k][k]);
    const pivot = dot(weighted, U[j], m) - dot(row, row, j);
    row.push(pivot > 0 ? Math.sqrt(pivot) : NaN);
    L.push(row);
    pull.push(weighted.reduce((total, entry) => total + entry));
  }
  const forward = (g: Vector<number>): number[] => {
    const y: number[] = [];
    for (let j = 0; j < n; j++) y.push((g[j] - dot(L[j], y, j)) / L[j][j]);
    return y;
  };
  const dualNorm = (g: Vector<number>): number => {
    const y = forward(g);
    return Math.sqrt(dot(y, y, n));
  };
  const solve = (g: Vector<number>): number[] => {
    const x = forward(g);
    for (let j = n - 1; j >= 0; j--) {
      x[j] /= L[j][j];
      for (let k = 0; k < j; k++) x[k] -= L[j][k] * x[j];
    }
    return x;
  };
  return { z, U, pull, factor: { solve, dualNorm }, decrement: dualNorm(pull) };
}
