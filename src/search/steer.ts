import type { Random } from "fast-check";
import type { PreparedPolytope } from "../certify/prepared-polytope.js";
import { isValidCase } from "../certify/validate.js";
import type { Claim } from "../claim/claim.js";
import { chance, pick } from "../generators/draws.js";
import { Climber } from "./climb/climber.js";
import { hasMovingCopies, type CaseParameters } from "./climb/parameters.js";
import { AS_CLIMBED } from "./climb/prove.js";
import { realize, type Realized } from "./climb/realize.js";
import { spaceOf, spaceOn, withWholeCopies, type Space } from "./climb/space.js";
import { freshParameters } from "./climb/starts.js";
import type { Scope } from "./scope.js";

/** The evaluations on the run's polytope, and on others. A hypothesis that nothing meets costs them all. */
const EVALUATIONS = { here: 50, elsewhere: 80 };
/** On a large polytope this many operations come first. */
const MOST_WORK = 2e7;
/** Large cases are slow to prove, so this many starts, and every other one after them, keep to the generated sizes. */
const SMALL_STARTS = 4;
const FEW_ROWS = 48;
/** If this many starts cannot take a second step, the inputs have no say in the hypothesis. */
const STUCK_STARTS = 5;

function steerIn(
  space: Space | undefined,
  start: (space: Space, turn: number) => CaseParameters,
): Realized | undefined {
  if (!space) return undefined;
  const most = space.fixed ? EVALUATIONS.here : EVALUATIONS.elsewhere;
  const climber = new Climber(space, (evaluations) => evaluations < most && space.tape.work < MOST_WORK);
  for (let turn = 0; !climber.spent; turn++) {
    let inside = climber.enter(start(space, turn));
    if (space.fixed && !inside && turn + 1 === STUCK_STARTS && climber.evaluations === STUCK_STARTS) break;
    if (inside && hasMovingCopies(inside)) inside = climber.enter(withWholeCopies(space, inside));
    const found = inside && realize(space, inside, AS_CLIMBED);
    if (found && isValidCase(space.claim.inputs, found.instance, found.prepared)) return found;
  }
  return undefined;
}

/**
 * A case that float64 says meets the hypothesis of that part, or of any, for claims whose random cases seldom do. It
 * lies on that polytope if it can. A hypothesis about the polytope itself may be met on another, if the scope has others.
 */
export function steer(
  random: Random,
  claim: Claim,
  scope: Scope,
  on: PreparedPolytope,
  part?: number,
): Realized | undefined {
  const { maxDim, climbDim = maxDim } = scope;
  const start = (space: Space, n: number): CaseParameters => {
    const parameters = freshParameters(random, space, n);
    return part === undefined ? parameters : { ...parameters, goal: { part } };
  };
  const here = steerIn(spaceOn(claim, on), (space) => start(space, on.interior.length));
  if (here || scope.prepared) return here;
  return steerIn(spaceOf(claim), (space, turn) => {
    const isLarge = turn >= SMALL_STARTS && turn % 2 === 0;
    const n = random.nextInt(1, isLarge ? climbDim : maxDim);
    if (isLarge && chance(random, 0.5)) return start(space, n);
    const mostRows = n + pick(random, [1, 1, 2, n, random.nextInt(1, FEW_ROWS), FEW_ROWS]);
    // With whole copies, a hypothesis on n and m alone is judged at the first evaluation.
    return withWholeCopies({ ...space, mostRows }, start({ ...space, mostRows }, n));
  });
}
