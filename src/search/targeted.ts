import type { Random } from "fast-check";
import { PreparedPolytope } from "../certify/prepared-polytope.js";
import { startOf, type Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { drawOnce, seedFrom } from "../generators/draws.js";
import { proofOf } from "../statements/proofs.js";
import { climberWith, type Peak } from "./climb/climber.js";
import { freshSketch } from "./climb/proposals.js";
import { prove, shorten } from "./climb/prove.js";
import type { Sketch } from "./climb/sketch.js";
import { sketchOf } from "./climb/sketch-of.js";
import { costOf, spaceFor, type Space } from "./climb/space.js";
import { heightOf, witnessOf, type Witness } from "./witness.js";

export interface TargetedOptions {
  readonly seed: number;
  readonly maxDim: number;
  /** The best random case. */
  readonly start?: Case;
  /** Keep to this polytope: only the inputs move. */
  readonly prepared?: PreparedPolytope;
}

export interface Targeted {
  /** A proved lower bound on the witness's lhs/rhs; undefined if its rhs is not positive. */
  readonly ratio?: number;
  /** Certified, but not shrunk. */
  readonly witness: Case;
  readonly fails: boolean;
}

/**
 * The dimensions that are searched, in turn, with their rows and their work in operations of the tape. Many bounds are
 * tight only on an interval with very many rows, where climbs are cheap. Much else that can go wrong needs three.
 */
const ROUNDS = [
  { n: 1, rows: 200, work: 2e6 },
  { n: 2, rows: 48, work: 0.7e6 },
  { n: 3, rows: 48, work: 0.7e6 },
  { n: 6, rows: 48, work: 0.5e6 },
];
const POLISHING = 1e6;
/** A climb on a claim that Coq has proved can show only how tight it is, or a fault of ours, so it is short. */
const PROVED_ROUNDS = [{ n: 2, rows: 48, work: 2e5 }];
const PROVED_SHARE = 0.15;
/** A user's polytope gets this much, or that many times its m·n² if that is more, but never more than the last. */
const [FIXED_WORK, FIXED_FACTORISATIONS, MOST_FIXED_WORK] = [1.5e6, 400, 6e7];
/** A random case with a greater m·n² than this would use up the work that the fresh starts need. */
const LARGEST_START = 800;
/** A rough climb that ends this close to failing may get there with more care. */
const CLOSE = 0.99;
/** A failure that no proof bears out is an error of float64. Proofs are slow, so a round ends after this many. */
const MOST_UNPROVED = 4;

/** A failing peak with as few copies as a bisection finds. It is far cheaper to drop them here than by shrinking. */
function thinned(space: Space, peak: Peak): Peak {
  const climber = climberWith(space, POLISHING);
  let best = peak;
  for (let tooFew = 0; best.sketch.copies > 1.2 * tooFew + 1 && !climber.spent;) {
    const copies = Math.ceil(Math.sqrt(tooFew * best.sketch.copies)) || 1;
    const fewer = climber.explore({ ...best.sketch, copies });
    if (fewer?.fails) best = fewer;
    else tooFew = copies;
  }
  return best;
}

/** The counterexample that a peak stands for, in few rows and digits, if there is one. */
function counterexampleAt(space: Space, peak: Peak | undefined): Witness | undefined {
  if (!peak?.fails) return undefined;
  const proved = [thinned(space, peak), peak].map(({ sketch }) => prove(space, sketch)).find((found) => found?.fails);
  return proved && shorten(space, proved);
}

/** Climbs from `first` and from fresh starts, until a counterexample is proved. Failing that, it proves the best peak. */
function climbAround(random: Random, space: Space, rounds: typeof ROUNDS, first?: Sketch): Witness | undefined {
  const peaks: Peak[] = [];
  for (const [round, { n, rows, work }] of rounds.entries()) {
    const climber = climberWith(space, work);
    // `first` was chosen by lhs/rhs, which depends on the spelling. So it waits for the last round, and its second turn.
    const given = round === rounds.length - 1 ? [space.fixed && first, !space.fixed && first] : [];
    for (let turn = 0, unproved = 0; !climber.spent && unproved < MOST_UNPROVED; turn++) {
      const sketch = given.at(turn) || freshSketch(random, { ...space, mostRows: rows }, n);
      const peak = climber.explore({ ...sketch, gauge: turn % 2 === 0 || sketch === first ? "terms" : "margin" });
      const found = counterexampleAt(space, peak);
      if (found) return found;
      if (peak?.fails) unproved++;
      else if (peak) peaks.push(peak);
    }
  }
  const polishing = rounds[0].work / 4;
  const careful = climberWith(space, polishing);
  for (const peak of peaks.filter(({ estimate }) => estimate > CLOSE).sort((a, b) => b.estimate - a.estimate)) {
    const higher = careful.polish(peak);
    const found = counterexampleAt(space, higher);
    if (found) return found;
    if (!higher.fails) peaks.push(higher);
  }
  const height = ({ plainRatio = -Infinity }: Peak): number => plainRatio;
  const best = peaks.reduce<Peak | undefined>(
    (top, peak) => (top && height(top) >= height(peak) ? top : peak),
    undefined,
  );
  if (best?.plainRatio === undefined) return undefined;
  const plain = { ...best, sketch: { ...best.sketch, gauge: undefined }, estimate: best.plainRatio };
  return prove(space, climberWith(space, polishing).polish(plain).sketch);
}

function roundsFor(claim: Claim, maxDim: number, prepared: PreparedPolytope | undefined): typeof ROUNDS {
  const [rounds, share] = proofOf(claim) ? [PROVED_ROUNDS, PROVED_SHARE] : [ROUNDS, 1];
  if (!prepared)
    return rounds
      .filter((_, k) => k === 0 || rounds[k - 1].n < maxDim)
      .map((round) => ({ ...round, n: Math.min(round.n, maxDim) }));
  const work = Math.min(FIXED_FACTORISATIONS * costOf(prepared.polytope), MOST_FIXED_WORK);
  return [{ n: prepared.interior.length, rows: 0, work: Math.max(share * work, FIXED_WORK) }];
}

/**
 * The short climb with which a search ends. It is never worse than `start`, which is all that it returns on a polytope
 * too large for its budget. Undefined for an equality, or if there is neither a counterexample nor a ratio.
 */
export function targetedPhase(claim: Claim, { seed, maxDim, start, prepared }: TargetedOptions): Targeted | undefined {
  if (claim.equality) return undefined;
  const space = spaceFor(claim, ROUNDS[0].rows, prepared);
  let best: Witness | undefined;
  let first: Sketch | undefined;
  if (start) {
    const home = prepared ?? new PreparedPolytope(start.polytope, startOf(claim.inputs, start));
    best = witnessOf(claim, start, { prepared: home, hurried: true, digits: undefined });
    if (space && best && (prepared || costOf(start.polytope) <= LARGEST_START)) first = sketchOf(space, best, home);
  }
  if (space && !best?.fails) {
    // The id takes no part in the seed, so that two spellings of one claim get the same starts.
    const found = drawOnce(
      (random) => climbAround(random, space, roundsFor(claim, maxDim, prepared), first),
      seedFrom(seed, "targeted"),
    );
    if (heightOf(found) > heightOf(best)) best = found;
  }
  return best && { ratio: best.ratio, witness: best.instance, fails: best.fails };
}
