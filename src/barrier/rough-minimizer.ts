import type { Vector } from "../arithmetic/rational/vectors.js";

/** Below this decrement a full Newton step at least halves it, and stays inside P. */
export const FULL_STEP = 0.25;
/** A step from this decrement ends at the noise of doubles. */
const LAST_STEP = 1e-8;
const MOST_STEPS = 100;

/**
 * The line search in doubles: the α that minimises slope·α − Σ ln(1 + α·tᵢ), by Newton's method kept inside a shrinking
 * bracket. No |α·tᵢ| exceeds `longest`, since a longer step would magnify the rounding of its direction too much.
 */
export function roughStep(t: Vector<number>, slope = 0, longest = 1e12): number {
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
