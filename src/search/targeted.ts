import type { Random } from "fast-check";
import type { Case } from "../claim/case.js";
import type { Claim, Part } from "../claim/claim.js";
import { chance, drawOnce, pick, seedFrom } from "../generators/draws.js";
import { SEARCH_LIMITS } from "../limits.js";
import { proofOf } from "../statements/proofs.js";
import { climberWith, type Peak } from "./climb/climber.js";
import { tracedParts } from "./climb/measure.js";
import type { CaseParameters, Goal } from "./climb/parameters.js";
import { parametersOf } from "./climb/parameters-of.js";
import { AS_CLIMBED, HIGHEST_EXTREME, prove, proveAs, type Climbed } from "./climb/prove.js";
import { constantsOf, costOf, spaceOf, spaceOn, type Space } from "./climb/space.js";
import { drawChoice, freshParameters } from "./climb/starts.js";
import type { Traced } from "./climb/tape.js";
import type { Scope } from "./scope.js";
import { heightOf, witnessOf, type Witness } from "./witness.js";

// The climbs with which a search ends: from many starts, on each part, in rising dimension.

/** Climbs in some dimensions, for some work in operations of the tape. */
export interface Round {
  readonly from: number;
  readonly to: number;
  readonly work: number;
  /** Whether the work affords few climbs. Each is then short, and begins at the best of several starts. */
  readonly isBrief?: boolean;
}

/** Many bounds are tight only on an interval with very many rows, where climbs are cheap. Much else needs three dimensions. */
const ROUNDS: readonly Round[] = [
  { from: 1, to: 1, work: 1.6e6 },
  { from: 2, to: 2, work: 1e6 },
  { from: 3, to: 3, work: 0.6e6 },
  { from: 4, to: 8, work: 0.8e6 },
  { from: 9, to: SEARCH_LIMITS.dimension, work: 2e6 },
  { from: SEARCH_LIMITS.dimension + 1, to: Infinity, work: 2e7 },
];
/** A climb on a claim that Coq has proved can show only how tight it is, or a fault of ours, so it is short. */
const PROVED_ROUNDS: readonly Round[] = [{ from: 2, to: 2, work: 2e5 }];
const PROVED_SHARE = 0.15;
/** A user's polytope gets this much, or that many times its m·n² if that is more, but never more than the last. */
const [FIXED_WORK, FIXED_FACTORISATIONS, MOST_FIXED_WORK] = [1.5e6, 400, 6e7];
/** A random case with a greater m·n² than this would use up the work that the fresh starts need. */
const LARGEST_START = 800;
/**
 * A round is brief from this dimension, where evaluations are costly, and a climb then has these starts and evaluations.
 * A whole phase that is brief has that share of the work.
 */
const BRIEF = { dimension: 4, starts: 16, evaluations: 30, continued: 2, share: 0.25 };
/** A rough climb that ends this close to failing may get there with more care, for which a round has this share more. */
const [CLOSE, POLISHING] = [0.98, 0.6];
/** A failure that no proof bears out is an error of float64. Proofs are slow, so a round ends after this many. */
const MOST_UNPROVED = 4;
/** How many starts go straight to a proof, beside a facet or exactly at their anchors; and the work to steer them. */
const [EXACT_STARTS, EXACT_WORK] = [16, 2e5];

function roundsIn({ maxDim, climbDim = maxDim, prepared }: Scope, isProved: boolean): Round[] {
  if (prepared) {
    const work = Math.min(FIXED_FACTORISATIONS * costOf(prepared.polytope), MOST_FIXED_WORK);
    const n = prepared.interior.length;
    return [{ from: n, to: n, work: Math.max((isProved ? PROVED_SHARE : 1) * work, FIXED_WORK) }];
  }
  return (isProved ? PROVED_ROUNDS : ROUNDS)
    .filter(({ from }, k) => k === 0 || from <= climbDim)
    .map(({ from, to, work }) => ({ from: Math.min(from, climbDim), to: Math.min(to, climbDim), work }));
}

/** Half of the starts are in the round's highest dimension, where a bound that grows too slowly fails first. */
function dimensionIn(random: Random, { from, to }: Round): number {
  return chance(random, 0.5) ? to : random.nextInt(from, to);
}

function drawGoal(random: Random, part: number): Goal {
  return {
    part,
    gauge: pick(random, ["terms", "terms", "margin", undefined] as const),
    comparison: chance(random, 0.7) ? drawChoice(random) : undefined,
    branch: chance(random, 0.25) ? drawChoice(random) : undefined,
  };
}

/** The highest first, and those with no height last. */
function ranked(peaks: readonly Peak[], height: (peak: Peak) => number | undefined): Peak[] {
  return peaks.toSorted((a, b) => (height(b) ?? -Number.MAX_VALUE) - (height(a) ?? -Number.MAX_VALUE));
}

/** How tight a peak is. The gauge of the margin is near 1 wherever both sides are small, so it does not count. */
function tightness({ plainRatio, estimate, parameters }: Peak): number | undefined {
  const ratio = plainRatio || (parameters.goal.gauge === "margin" ? undefined : estimate);
  // A peak that does not fail is above 1 by rounding alone, which says how little its ratio can be trusted.
  return ratio !== undefined && ratio > 1 ? 1 / ratio : ratio;
}

/** Proofs of what float64 cannot see: a factor of log ε, the last digits beside a facet, and an equality in a hypothesis. */
function* pastFloat64(
  random: Random,
  space: Space,
  part: number,
  n: number,
  peaks: readonly Peak[],
): Generator<Climbed | undefined> {
  const top = ranked(peaks, tightness).at(0);
  if (top) yield prove(space, top.parameters, true);
  if (top && (n > 1 || (tightness(top) ?? 0) < CLOSE)) return;
  const simplest = { ...space, mostRows: Math.min(space.mostRows, n + 1) };
  const climber = climberWith(simplest, EXACT_WORK);
  for (let count = 0; count < EXACT_STARTS; count++) {
    const start = { ...freshParameters(random, top ? simplest : space, n), goal: { part } };
    // Close enough to a facet, one logarithm is all that is left of the barrier, and most bounds are then exact.
    const inside = top && climber.enter(start);
    if (inside) yield proveAs(simplest, inside, { ...AS_CLIMBED, approach: 1e-20 });
    if (!top) yield proveAs(space, start, { ...AS_CLIMBED, digits: 1, contraction: 0 });
  }
}

/** Climbs on one part, from `first` and from fresh starts, until a counterexample is proved or the work is done. */
export function climbRound(
  random: Random,
  space: Space,
  part: number,
  round: Round,
  first?: CaseParameters,
): { counterexample?: Climbed; peaks: Peak[] } {
  const peaks: Peak[] = [];
  const [climber, careful] = [climberWith(space, round.work), climberWith(space, POLISHING * round.work)];
  const isBrief = round.isBrief ?? (round.from >= BRIEF.dimension && !space.fixed);
  const fresh = (): CaseParameters => {
    const goal = drawGoal(random, part);
    const draw = (): CaseParameters => ({ ...freshParameters(random, space, dimensionIn(random, round)), goal });
    return climber.highestOf(Array.from({ length: isBrief ? BRIEF.starts : 1 }, draw));
  };
  let unproved = 0;
  const counterexampleAt = (peak: Peak | undefined): Climbed | undefined => {
    const proved = peak?.fails ? prove(space, peak.parameters) : undefined;
    if (proved?.fails) return proved;
    if (peak?.fails) unproved++;
    if (peak && (proved || !peak.fails)) peaks.push(proved ? { ...peak, plainRatio: proved.ratio } : peak);
    return undefined;
  };
  for (let turn = 0; !climber.spent && unproved < MOST_UNPROVED; turn++) {
    const peak = climber.explore(turn === 0 && first ? first : fresh(), isBrief ? BRIEF.evaluations : undefined);
    const isClose = peak && !peak.fails && peak.estimate > CLOSE && (tightness(peak) ?? 0) > 0.5;
    const counterexample = counterexampleAt(isClose ? careful.polish(peak) : peak);
    if (counterexample) return { counterexample, peaks };
  }
  // Short climbs end before their tops, so the most promising go on.
  for (const peak of isBrief ? ranked(peaks, tightness).slice(0, BRIEF.continued) : []) {
    const counterexample = counterexampleAt(careful.explore(peak.parameters));
    if (counterexample) return { counterexample, peaks };
  }
  if (round.to > HIGHEST_EXTREME) return { peaks };
  for (const found of pastFloat64(random, space, part, round.to, peaks))
    if (found?.fails) return { counterexample: found, peaks };
  return { peaks };
}

/** A claim's parts on some case of the space, to tell their names and their shape. */
export function somePartsIn(space: Space, n: number): readonly Part<Traced>[] {
  const start = drawOnce((random) => freshParameters(random, space, space.fixed?.barrier.n ?? n), 0);
  return tracedParts(space, constantsOf(space, start)).parts;
}

/** A claim in JavaScript may have a part for each row or dimension. Past this many, parts share their climbs. */
const MOST_PARTS = 12;

/** The first counterexample of those rounds. Failing that, it proves the best peak. */
function climbAround(
  random: Random,
  space: Space,
  rounds: readonly Round[],
  first?: CaseParameters,
): Witness | undefined {
  const peaks: Peak[] = [];
  const parts = somePartsIn(space, rounds[0].to).length;
  const turns = Math.min(Math.max(parts, 1), MOST_PARTS);
  for (const round of rounds) {
    const work = round.work * Math.max(1 / Math.sqrt(turns), 0.5);
    for (let turn = 0; turn < turns; turn++) {
      const part = turn + turns * drawChoice(random);
      // `first` was chosen by lhs/rhs, which depends on the spelling, so it waits for the round of its own dimension.
      const isItsTurn = first && first.goal.part % turns === turn && round.from <= first.n && first.n <= round.to;
      const found = climbRound(random, space, part, { ...round, work }, isItsTurn ? first : undefined);
      if (found.counterexample) return found.counterexample;
      peaks.push(...found.peaks);
    }
  }
  // Climbing the margin makes both sides small, so that their ratio may be noise.
  const best = ranked(peaks, (peak) =>
    peak.parameters.goal.gauge === "margin" ? peak.plainRatio && -1 : peak.plainRatio && tightness(peak),
  ).at(0);
  if (best?.plainRatio === undefined) return undefined;
  const { part, comparison } = best.parameters.goal;
  const plain = { ...best, parameters: { ...best.parameters, goal: { part, comparison } }, estimate: best.plainRatio };
  return prove(space, climberWith(space, rounds[0].work / 4).polish(plain).parameters);
}

export interface Targeted {
  /** The counterexample, or else the case with the largest lhs/rhs, if there is one. Certified, but not shrunk. */
  readonly witness?: Witness;
  /** Where it climbed, if it did. */
  readonly space?: Space;
}

export function spaceIn(claim: Claim, { prepared }: Scope): Space | undefined {
  return prepared ? spaceOn(claim, prepared) : spaceOf(claim);
}

/**
 * Climbs on every part, with a fraction of the usual work if it `isBrief`. The witness is never worse than `start`, the
 * best random case, which is all that it gives on a polytope too large for its budget.
 */
export function targetedPhase(claim: Claim, scope: Scope, start?: Case, isBrief = false): Targeted {
  const { seed, prepared } = scope;
  const isProved = proofOf(claim) !== null;
  // An equality has no ratio, so once it is proved a climb has nothing to show.
  const space = isProved && claim.equality ? undefined : spaceIn(claim, scope);
  const given = start && witnessOf(claim, start, { prepared, hurried: true, digits: undefined });
  if (!space || given?.fails) return { witness: given };
  const first =
    given && (prepared || costOf(given.instance.polytope) <= LARGEST_START) ? parametersOf(space, given) : undefined;
  const rounds = roundsIn(scope, isProved).map((round) =>
    isBrief ? { ...round, work: BRIEF.share * round.work, isBrief } : round,
  );
  // The id takes no part in the seed, so that two spellings of one claim get the same starts.
  const found = drawOnce(
    (random) => climbAround(random, space, rounds, first && { ...first, goal: { ...first.goal, gauge: "terms" } }),
    seedFrom(seed, "targeted"),
  );
  return { witness: heightOf(found) > heightOf(given) ? found : given, space };
}
