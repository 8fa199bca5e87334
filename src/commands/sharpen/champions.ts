import type { Random } from "fast-check";
import { uniform } from "../../generators/draws.js";
import type { Climber, Peak } from "../../search/climb/climber.js";
import { freshSketch, variedSketch } from "../../search/climb/proposals.js";
import { NEGLIGIBLE, prove, type Proved } from "../../search/climb/prove.js";
import { rowCount, type Sketch } from "../../search/climb/sketch.js";
import type { Space } from "../../search/climb/space.js";
import { heightOf } from "../../search/witness.js";
import { liftedSketch } from "./lift.js";
import type { SharpenedClaim } from "./result.js";

/** A start is polished if it comes within this share of the best in its dimension. */
const CLOSE = 0.03;
/** A gain on a ratio below this is judged as if on this one, so that noise around 0 is not certified again and again. */
const SMALL = 0.01;
/** The history records a rise by this share. */
const NOTICEABLE = 1e-4;

/** The best certified case of one dimension. */
export type Champion = Proved & Peak;

export interface Findings {
  /** In rising order of dimension. */
  readonly champions: readonly Champion[];
  readonly history: SharpenedClaim["history"];
}

/** An optimum of one dimension less is the best start until it has been matched; then most starts vary the champion. */
function propose(random: Random, space: Space, n: number, champions: ReadonlyMap<number, Champion>): Sketch {
  const [here, below] = [champions.get(n), champions.get(n - 1)];
  const roll = uniform(random);
  if (below && roll < (heightOf(below) > heightOf(here) ? 0.5 : 0.1)) return liftedSketch(random, space, below.sketch);
  return here && roll < 0.65 ? variedSketch(random, space, here.sketch) : freshSketch(random, space, n);
}

/** The peak, certified, if it is better than the champion, or as good with fewer rows. */
function challenge(space: Space, peak: Peak, champion: Champion | undefined): Champion | undefined {
  const lead = champion && rowCount(peak.sketch) < rowCount(champion.sketch) ? -NEGLIGIBLE : NEGLIGIBLE;
  if (champion && peak.estimate <= champion.estimate + lead * Math.max(Math.abs(champion.estimate), SMALL))
    return undefined;
  const proved = prove(space, peak.sketch);
  return proved && heightOf(proved) >= heightOf(champion) * (1 + lead) ? { ...peak, ...proved } : undefined;
}

/**
 * Climbs from one start after another, going round the dimensions, until the budget is spent or a counterexample is
 * certified. No choice depends on how much budget is left, so the number of evaluations repeats a timed run exactly.
 */
export function search(
  random: Random,
  space: Space,
  dimensions: readonly number[],
  climber: Climber,
  onGain: (known: Findings) => void,
): Findings {
  const champions = new Map<number, Champion>();
  const history: { evaluations: number; ratio: number }[] = [];
  const findings = (): Findings => ({
    champions: [...champions.values()].sort((a, b) => a.sketch.n - b.sketch.n),
    history,
  });
  for (let turn = 0; !climber.spent; turn++) {
    const n = dimensions[turn % dimensions.length];
    const champion = champions.get(n);
    const peak = climber.explore(propose(random, space, n, champions));
    if (!peak || (champion && peak.estimate < champion.estimate - CLOSE * Math.abs(champion.estimate))) continue;
    const winner = challenge(space, climber.polish(peak), champion);
    if (!winner) continue;
    champions.set(n, winner);
    const { ratio = 0, fails } = winner;
    if (ratio > (history.at(-1)?.ratio ?? 0) * (1 + NOTICEABLE))
      history.push({ evaluations: climber.evaluations, ratio });
    onGain(findings());
    if (fails) break;
  }
  return findings();
}
