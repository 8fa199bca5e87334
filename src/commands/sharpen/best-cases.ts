import type { Random } from "fast-check";
import { rowCount } from "../../barrier/polytope.js";
import { chance, uniform } from "../../generators/draws.js";
import type { Climber, Peak } from "../../search/climb/climber.js";
import type { CaseParameters } from "../../search/climb/parameters.js";
import { NEGLIGIBLE, prove, type Climbed } from "../../search/climb/prove.js";
import { wholeCopies, type Space } from "../../search/climb/space.js";
import { freshParameters, liftedParameters, variedParameters } from "../../search/climb/starts.js";
import { heightOf } from "../../search/witness.js";
import type { SharpenedClaim } from "./result.js";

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
  if (best && peak.estimate <= best.estimate + lead * Math.max(Math.abs(best.estimate), SMALL)) return undefined;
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
    const winner = challenge(space, climber.polish(peak), best);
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
