import type { Random } from "fast-check";
import type { PreparedPolytope } from "../certify/prepared-polytope.js";
import { isValidCase } from "../certify/validate.js";
import type { Claim } from "../claim/claim.js";
import { pick } from "../generators/draws.js";
import { Climber } from "./climb/climber.js";
import { freshSketch } from "./climb/proposals.js";
import { realize, type Realized } from "./climb/realize.js";
import type { Sketch } from "./climb/sketch.js";
import { spaceFor, type Space } from "./climb/space.js";

/** The evaluations for one polytope, and as many again for others. A hypothesis that nothing meets costs them all. */
const EVALUATIONS = 50;
/** On a large polytope this many operations come first. */
const MOST_WORK = 2e7;
const ROWS = 48;
/** Enough to stay inside a hypothesis that is a millionth wide. */
const DIGITS = 9;

function steerIn(space: Space | undefined, start: (space: Space) => Sketch): Realized | undefined {
  if (!space) return undefined;
  const climber = new Climber(space, (evaluations) => evaluations < EVALUATIONS && space.tape.work < MOST_WORK);
  while (!climber.spent) {
    const inside = climber.enter(start(space));
    const found = inside && realize(space, inside, { digits: DIGITS, contraction: 1 });
    if (found && isValidCase(space.claim.inputs, found.instance, found.prepared)) return found;
  }
  return undefined;
}

/**
 * A case that float64 says meets the hypothesis, for claims whose random cases seldom do. It lies on that polytope if
 * it can. Given a `maxDim`, a hypothesis about the polytope itself may be met on another.
 */
export function steer(random: Random, claim: Claim, prepared: PreparedPolytope, maxDim?: number): Realized | undefined {
  const here = steerIn(spaceFor(claim, ROWS, prepared), (space) =>
    freshSketch(random, space, prepared.interior.length),
  );
  if (here || maxDim === undefined) return here;
  return steerIn(spaceFor(claim, ROWS), (space) => {
    const n = random.nextInt(1, maxDim);
    const mostRows = n + pick(random, [1, 1, 2, n, random.nextInt(1, ROWS), ROWS]);
    return freshSketch(random, { ...space, mostRows }, n);
  });
}
