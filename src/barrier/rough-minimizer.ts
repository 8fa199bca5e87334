import type { Matrix, Vector } from "../arithmetic/rational/vectors.js";

// Guesses in plain doubles, for Newton's method to finish and a certificate to judge. They are posed in relative
// changes of the slacks, which have no scale, so they serve every precision.

/** Below this decrement a full Newton step at least halves it, and stays inside P. */
export const FULL_STEP = 0.25;
/** Longer steps, in the Hessian norm, would magnify the rounding of the direction too much. */
const LONGEST_STEP = 1e12;
/** A step from this decrement ends at the noise of doubles. */
const LAST_STEP = 1e-8;
const NOISE = 1e-15;
const MOST_STEPS = 100;

/** The α that minimises −Σ ln(1 + α·tᵢ), by Newton's method kept inside a shrinking bracket. */
export function roughStep(t: Vector<number>): number {
  let [rising, falling] = [0, 0];
  for (const entry of t) {
    rising = Math.max(rising, entry);
    falling = Math.max(falling, -entry);
  }
  const least = Math.max(rising, falling) / LONGEST_STEP;
  let [lo, hi] = [-1 / Math.max(rising, least), 1 / Math.max(falling, least)];
  let alpha = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    let pull = 0;
    let curvature = 0;
    for (const entry of t) {
      const relative = entry / (1 + alpha * entry);
      pull += relative;
      curvature += relative * relative;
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

/** The Newton step (WWᵀ)⁻¹We and its decrement, by Cholesky; NaN if that breaks down. */
function newtonStep(W: Matrix<number>): { step: number[]; decrement: number } {
  const m = W[0].length;
  const L: number[][] = [];
  const step: number[] = [];
  for (let j = 0; j < W.length; j++) {
    const row: number[] = [];
    for (let k = 0; k < j; k++) row.push((dot(W[j], W[k], m) - dot(row, L[k], k)) / L[k][k]);
    row.push(Math.sqrt(dot(W[j], W[j], m) - dot(row, row, j)));
    L.push(row);
    let pull = 0;
    for (const entry of W[j]) pull += entry;
    step.push((pull - dot(row, step, j)) / row[j]);
  }
  const decrement = Math.sqrt(dot(step, step, step.length));
  for (let j = step.length - 1; j >= 0; j--) {
    step[j] /= L[j][j];
    for (let k = 0; k < j; k++) step[k] -= L[j][k] * step[j];
  }
  return { step, decrement };
}

/** The h that minimises −Σ ln(1 + (Uᵀh)ᵢ), or the best that was reached before doubles gave out. */
export function roughMinimizer(U: Matrix<number>): Vector<number> {
  if (U.length === 1) return [roughStep(U[0])];
  const h = U.map(() => 0);
  const W = U.map((row) => row.slice());
  const t = U[0].slice();
  for (let count = 0, previous = Infinity; count < MOST_STEPS; count++) {
    const { step, decrement } = newtonStep(W);
    if (!(decrement > NOISE && decrement < (previous < FULL_STEP ? previous : Infinity))) break;
    t.fill(0);
    for (let j = 0; j < W.length; j++) for (let i = 0; i < t.length; i++) t[i] += step[j] * W[j][i];
    const alpha = decrement < FULL_STEP ? 1 : roughStep(t);
    for (let j = 0; j < h.length; j++) h[j] += alpha * step[j];
    if (decrement < LAST_STEP) break;
    for (const row of W) for (let i = 0; i < t.length; i++) row[i] /= 1 + alpha * t[i];
    previous = decrement;
  }
  return h;
}
