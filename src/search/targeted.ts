import type { Random } from "fast-check";
import { Domain } from "../certify/domain.js";
import { startOf, type Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { drawOnce, seedFrom } from "../generators/draws.js";
import { CLEARLY_FAILS, Climber, type Peak } from "./climb/climber.js";
import { freshSketch } from "./climb/proposals.js";
import { prove } from "./climb/prove.js";
import type { Sketch } from "./climb/sketch.js";
import { sketchOf } from "./climb/sketch-of.js";
import { centeredRows, type Space } from "./climb/space.js";
import { OrthogonalTape, Tape } from "./climb/tape.js";
import { heightOf, witnessOf, type Witness } from "./witness.js";

export interface TargetedOptions {
  readonly seed: number;
  readonly maxDim: number;
  /** The best random case. */
  readonly start?: Case;
  /** Keep to this polytope: only the inputs move. */
  readonly domain?: Domain;
}

export interface Targeted {
  /** A proved lower bound on the witness's lhs/rhs; 0 for a counterexample whose rhs is not positive. */
  readonly ratio: number;
  /** Certified, but not shrunk. */
  readonly witness: Case;
  readonly fails: boolean;
}

/** The dimensions of the fresh starts, in turn. Much that can go wrong needs three. */
const DIMENSIONS = [3, 1, 2, 5];
const ROWS = 48;
const MOST_EVALUATIONS = 600;
/** An evaluation costs about n²m operations. This many of those take a tenth of a second. */
const WORK = 500_000;
/** Fewer evaluations than this would gain nothing. */
const FEWEST_EVALUATIONS = 10;
/** The share of the evaluations after which no new climb starts. The rest polish the best one. */
const EXPLORING = 0.7;

function affordable({ polytope: { A } }: Pick<Case, "polytope">): number {
  return Math.min(MOST_EVALUATIONS, Math.floor(WORK / (A[0].length ** 2 * A.length)));
}

function spaceFor(claim: Claim, domain: Domain | undefined): Space | undefined {
  const free = { claim, mostRows: ROWS, epsilon: Infinity };
  if (!domain) return { ...free, tape: new Tape() };
  const rows = affordable(domain) < FEWEST_EVALUATIONS ? undefined : centeredRows(domain);
  return rows && { ...free, tape: new OrthogonalTape(), fixed: { domain, rows } };
}

/** Climbs from `first` and from fresh starts. Only the highest peak is certified, to save time. */
function climbAround(random: Random, space: Space, maxDim: number, first: Sketch | undefined): Witness | undefined {
  const { fixed } = space;
  const budget = fixed ? affordable(fixed.domain) : MOST_EVALUATIONS;
  const climber = new Climber(space, (evaluations) => evaluations < budget);
  let best: Peak | undefined = first && climber.explore(first);
  for (let turn = 0; climber.evaluations < EXPLORING * budget && !(best && best.estimate > CLEARLY_FAILS); turn++) {
    const n = fixed?.rows[0].length ?? Math.min(DIMENSIONS[turn % DIMENSIONS.length], maxDim);
    const peak = climber.explore(freshSketch(random, space, n));
    if (peak && (!best || peak.estimate > best.estimate)) best = peak;
  }
  return best && prove(space, climber.polish(best).sketch);
}

/**
 * The short search with which `verify` ends a claim. It is never worse than `start`, which is all that it returns on
 * a polytope too large for its budget. Undefined for an equality, or if no case applied.
 */
export function targetedPhase(claim: Claim, { seed, maxDim, start, domain }: TargetedOptions): Targeted | undefined {
  if (claim.equality) return undefined;
  const space = spaceFor(claim, domain);
  let best: Witness | undefined;
  let first: Sketch | undefined;
  if (start) {
    const home = domain ?? new Domain(start.polytope, startOf(claim.inputs, start));
    best = witnessOf(claim, start, { domain: home, hurried: true, digits: undefined });
    // Away from a fixed polytope, a large start would use up the time that the fresh ones need.
    if (space && best && (domain || affordable(start) === MOST_EVALUATIONS)) first = sketchOf(space, best, home);
  }
  if (space && !best?.fails) {
    const found = drawOnce((random) => climbAround(random, space, maxDim, first), seedFrom(seed, claim.id, "targeted"));
    if (heightOf(found) > heightOf(best)) best = found;
  }
  return best && { ratio: best.ratio ?? 0, witness: best.instance, fails: best.fails };
}
