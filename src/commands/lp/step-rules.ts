import type { Method } from "../../polyhedra/center/take-step.js";

export type Step = "short" | "adaptive";

/** The end of Theorem 1.2's hypothesis. */
export const LARGEST_EPSILON = 1 / 6;

/** Shares of λ − cᵀx by which an adaptive step lowers λ. A share of 1 would put x on the boundary. */
const SHARES = [1 / 16, 1 / 4, 1 / 2, 3 / 4, 7 / 8, 15 / 16];
/** An adaptive step grows after fewer iterations than this, and shrinks after more. */
const USUAL_ITERATIONS = 4;

/** Part of a short step that is given up, to leave room for rounding. */
const MARGIN = 0.01;

export interface ShortStep {
  /** No iterate is further than this from ω_λ, even just after λ is lowered. */
  readonly epsilon: number;
  /** One iteration from there ends this close. */
  readonly radius: number;
  /** λ falls by this share of λ − cᵀx. */
  readonly share: number;
}

/** ε, and how close to ω the paper puts the end of one iteration from there. */
function contraction(method: Method, n: number): { epsilon: number; radius: number } {
  if (method === "conjugate-directions") {
    // Theorem 1.2. This ε leaves the most room, ε − 23√n ε², for the next step.
    const epsilon = 1 / (46 * Math.sqrt(n));
    return { epsilon, radius: 23 * Math.sqrt(n) * epsilon ** 2 };
  }
  const epsilon = LARGEST_EPSILON;
  // Corollary 2.5.
  const newton = ((1 + epsilon) * epsilon ** 2) / (1 - epsilon);
  // Preconditioned conjugate gradients end with F no higher than at Newton's point, and Lemma 2.6 prices that at √2.
  return { epsilon, radius: method === "newton" ? newton : Math.SQRT2 * newton };
}

/** The step after which one iteration is enough, for n variables and m rows. docs/lp.md derives it. */
export function shortStep(method: Method, n: number, m: number): ShortStep {
  const { epsilon, radius } = contraction(method, n);
  const decrement = (epsilon - radius) / (1 + 2 * epsilon);
  return { epsilon, radius, share: ((1 - MARGIN) * decrement) / (Math.sqrt(m) + radius) };
}

/** The next adaptive share, from the iterations that the last one cost. */
export function adaptedShare(share: number, iterations: number): number {
  if (iterations < USUAL_ITERATIONS) return SHARES.find((larger) => larger > share) ?? share;
  if (iterations > USUAL_ITERATIONS) return SHARES.findLast((smaller) => smaller < share) ?? share;
  return share;
}
