import type { Case } from "../../src/claim/case.js";
import type { Claim } from "../../src/claim/claim.js";
import { seedFrom } from "../../src/generators/draws.js";
import { search, shrinkCounterexample } from "../../src/search/search.js";
import { Stage } from "../../src/search/stage.js";

const MAX_DIM = 6;
export const CASES_PER_ROUND = 50;
export const ROUNDS = 10;
/** A constant that is only 10% too small needs dozens of rows, and simplifying all their numbers is slow. */
const SHRINKING_WORK = 12_000;

/** A claim with one deliberate fault. */
export interface Mutant {
  readonly original: Claim;
  readonly fault: string;
  readonly claim: Claim;
}

/** A certified counterexample, with the random cases and the targeted phases that it took. */
export interface Catch {
  readonly instance: Case;
  readonly cases: number;
  readonly phases: number;
}

const stages = new Map<string, Stage>();

/** As in `verify`, all claims share the polytope of a run, and so the work on its centre. */
function stageOf(seed: number, run: number): Stage {
  const key = `${seed}/${run}`;
  const stage = stages.get(key) ?? Stage.generated(seed, run, MAX_DIM);
  stages.set(key, stage);
  return stage;
}

/** Short searches, one after another. Undefined if the claim survived them all. */
export function hunt(claim: Claim, firstSeed: number, rounds = ROUNDS): Catch | undefined {
  for (let round = 0, cases = 0; round < rounds; round++) {
    const seed = seedFrom(firstSeed, round);
    const plan = { seed, maxDim: MAX_DIM, runs: CASES_PER_ROUND, stageOf: (run: number) => stageOf(seed, run) };
    const { counts, counterexample, targeted } = search(claim, plan);
    cases += counts.holds + counts.fails;
    if (counterexample) return { instance: counterexample, cases, phases: round + Number(targeted) };
  }
  return undefined;
}

export function shrunk(claim: Claim, instance: Case): Case {
  return shrinkCounterexample(claim, instance, { work: SHRINKING_WORK });
}
