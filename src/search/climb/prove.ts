import { QUICK_RUNGS } from "../../certify/prepared-polytope.js";
import { isValidCase } from "../../certify/validate.js";
import { heightOf, witnessOf, type Witness } from "../witness.js";
import { realize, rungsFor, type Realization } from "./realize.js";
import type { Sketch } from "./sketch.js";
import { SHORTEST_STEP, type Space } from "./space.js";

/** Ratios that differ by a smaller share than this count as equal. */
export const NEGLIGIBLE = 1e-6;

const FULL_DIGITS = 9;
const SHORT_DIGITS = [1, 2, 3, 4, 6];
/** One contraction towards ε = 0. */
const CLOSER = 1e-3;
const MOST_CONTRACTIONS = 4;

/** A witness, and the way to make it again. */
export interface Proved extends Witness {
  readonly sketch: Sketch;
  readonly realization: Realization;
  readonly distance: number;
}

function attempt(space: Space, sketch: Sketch, realization: Realization): Proved | undefined {
  const realized = realize(space, sketch, realization);
  if (!realized) return undefined;
  const { instance, prepared, distance } = realized;
  // Placing the points enclosed ω, which proves that the polytope is bounded.
  if (!isValidCase(space.claim.inputs, instance, prepared)) return undefined;
  const witness = witnessOf(space.claim, instance, {
    prepared,
    hurried: rungsFor(realization.contraction) === QUICK_RUNGS,
  });
  return witness && { ...witness, sketch, realization, distance };
}

/** The sketch as a certified case, with its points drawn in until ε is within the limit. */
function withinLimit(space: Space, sketch: Sketch, { digits, contraction }: Realization): Proved | undefined {
  for (let count = 0; count < MOST_CONTRACTIONS; count++) {
    const proved = attempt(space, sketch, { digits, contraction });
    if (!proved || proved.largestEpsilon <= space.epsilon) return proved;
    // This is exact if ε is proportional to the distance. Each miss aims lower, in case it is not.
    contraction *= (space.epsilon / proved.largestEpsilon) ** (1 + count) * (1 - NEGLIGIBLE);
  }
  return undefined;
}

/** Certifies a sketch. If it pressed against the shortest step of float64, it goes on towards ε = 0 while that pays. */
export function prove(space: Space, sketch: Sketch): Proved | undefined {
  let best = withinLimit(space, sketch, { digits: FULL_DIGITS, contraction: 1 });
  for (let count = 0; best && !best.fails && best.distance < 2 * SHORTEST_STEP && count < MOST_CONTRACTIONS; count++) {
    const closer = withinLimit(space, sketch, {
      digits: FULL_DIGITS,
      contraction: CLOSER * best.realization.contraction,
    });
    if (heightOf(closer) <= heightOf(best) * (1 + 10 * NEGLIGIBLE)) break;
    best = closer;
  }
  return best;
}

/** The same witness in as few digits as keep its ratio. */
export function shorten(space: Space, proved: Proved): Proved {
  for (const digits of SHORT_DIGITS) {
    const shorter = attempt(space, proved.sketch, { ...proved.realization, digits });
    if (!shorter || shorter.largestEpsilon > space.epsilon) continue;
    if (heightOf(shorter) >= heightOf(proved) * (1 - NEGLIGIBLE)) return shorter;
  }
  return proved;
}
