import type { Random } from "fast-check";
import { rowCount } from "../../barrier/polytope.js";
import type { Claim } from "../../claim/claim.js";
import { chance, drawOnce, seedFrom, uniform } from "../../generators/draws.js";
import { SEARCH_LIMITS } from "../../limits.js";
import type { Climber, Peak } from "../../search/climb/climber.js";
import type { CaseParameters } from "../../search/climb/parameters.js";
import { AS_CLIMBED, NEGLIGIBLE, prove, proveAs, type Climbed } from "../../search/climb/prove.js";
import { spaceOf, wholeCopies, type Space } from "../../search/climb/space.js";
import { freshParameters, liftedParameters, variedParameters } from "../../search/climb/starts.js";
import { heightOf } from "../../search/witness.js";
import type { SharpenedClaim, SharpenSettings } from "./result.js";

/** A start is polished if it comes within this share of the best in its dimension. */
const CLOSE = 0.03;
/** A gain on a ratio below this is judged as if on this one, so that noise around 0 is not certified again and again. */
const SMALL = 0.01;
/** The history records a rise by this share. */
const NOTICEABLE = 1e-4;

/** The best certified case of one dimension. */
export type BestCase = Climbed & Peak;

export interface Findings {
  /** In rising order of dimension. */
  readonly bestCases: readonly BestCase[];
  readonly history: SharpenedClaim["history"];
}

/** An optimum of one dimension less is the best start until it has been matched; then most starts vary the best case. */
function propose(random: Random, space: Space, n: number, bestCases: ReadonlyMap<number, BestCase>): CaseParameters {
  const [here, below] = [bestCases.get(n), bestCases.get(n - 1)];
  const roll = uniform(random);
  if (below && roll < (heightOf(below) > heightOf(here) ? 0.5 : 0.1))
    return liftedParameters(random, space, below.parameters);
  if (here && roll < 0.6) return variedParameters(random, space, here.parameters);
  return freshParameters(random, space, n, chance(random, here ? 0.5 : 0.75));
}

/** The peak, certified, if it is better than the best case so far, or as good with fewer rows. */
function challenge(space: Space, peak: Peak, best: BestCase | undefined): BestCase | undefined {
  const rows = wholeCopies(space, peak.parameters).reduce((sum, count) => sum + count);
  const lead = best && rows < rowCount(best.instance.polytope) ? -NEGLIGIBLE : NEGLIGIBLE;
  if (best && peak.estimate <= best.estimate + lead * Math.max(Math.abs(best.estimate), space.pushed ? 0 : SMALL))
    return undefined;
  const proved = prove(space, peak.parameters);
  return proved && heightOf(proved) >= heightOf(best) * (1 + lead) ? { ...peak, ...proved } : undefined;
}

/**
 * Climbs from one start after another, going round the dimensions, until the budget is spent or a counterexample is
 * certified. No choice depends on how much budget is left, so the number of evaluations repeats a timed run exactly.
 */
export function bestByDimension(
  random: Random,
  space: Space,
  dimensions: readonly number[],
  climber: Climber,
  onGain?: (known: Findings) => void,
): Findings {
  const bestCases = new Map<number, BestCase>();
  const history: { evaluations: number; ratio: number }[] = [];
  const findings = (): Findings => ({
    bestCases: [...bestCases.values()].sort((a, b) => a.parameters.n - b.parameters.n),
    history,
  });
  for (let turn = 0; !climber.spent; turn++) {
    const n = dimensions[turn % dimensions.length];
    const best = bestCases.get(n);
    const peak = climber.explore(propose(random, space, n, bestCases));
    if (!peak || (best && peak.estimate < best.estimate - CLOSE * Math.abs(best.estimate))) continue;
    // Of an unknown only the best value counts, and a lower dimension that has it already is the better witness.
    const isOutdone =
      space.pushed &&
      space.epsilon === Infinity &&
      [...bestCases].some(([k, lower]) => k < n && heightOf(lower) > peak.estimate);
    if (isOutdone && best) continue;
    const asItIs = isOutdone ? proveAs(space, peak.parameters, AS_CLIMBED) : undefined;
    const winner = isOutdone ? asItIs && { ...peak, ...asItIs } : challenge(space, climber.polish(peak), best);
    if (!winner) continue;
    bestCases.set(n, winner);
    const { ratio = 0, fails } = winner;
    if (ratio > (history.at(-1)?.ratio ?? 0) * (1 + NOTICEABLE))
      history.push({ evaluations: climber.evaluations, ratio });
    onGain?.(findings());
    if (fails) break;
  }
  return findings();
}

/** The order in which dimensions get their climbs. A high one costs ten times as much, so it comes less often. */
const DIMENSIONS = [8, 12, SEARCH_LIMITS.dimension].flatMap((high) => [1, 2, 3, 4, 5, 6, high]);
/** The same for an unknown, where no table by dimension has to be filled. */
const PUSHED_DIMENSIONS = [SEARCH_LIMITS.dimension, 5, 8, 12].flatMap((high) => [1, 2, 1, 3, 1, 2, high]);

export function spaceWithin(claim: Claim, { dim, rows, epsilon }: SharpenSettings): Space {
  return { ...spaceOf(claim, rows ?? undefined, dim ?? undefined), epsilon: epsilon ?? Infinity };
}

/** The best cases in every dimension that the settings allow, with the `highest` of those if the search chose it. */
export function climbEverywhere(
  space: Space,
  { seed, dim }: SharpenSettings,
  climber: Climber,
  onGain: (known: Findings) => void,
): Findings & { highest?: number } {
  const dimensions =
    dim === null ? (space.pushed ? PUSHED_DIMENSIONS : DIMENSIONS).filter((n) => n < space.mostRows) : [dim];
  const findings = drawOnce(
    (random) => bestByDimension(random, space, dimensions, climber, onGain),
    seedFrom(seed, space.claim.id, "sharpen"),
  );
  return { ...findings, highest: dim === null ? SEARCH_LIMITS.dimension : undefined };
}

/** Of the cases that are as good as any, the one in the lowest dimension. */
export function bestOf(bestCases: readonly BestCase[]): BestCase | undefined {
  const top = Math.max(...bestCases.map(heightOf));
  return bestCases.find((best) => heightOf(best) >= top * (1 - NEGLIGIBLE));
}
