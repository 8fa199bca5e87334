import type { Case } from "../../src/claim/case.js";
import type { Claim } from "../../src/claim/claim.js";
import { finished } from "../../src/finished.js";
import { seedFrom } from "../../src/generators/draws.js";
import { simplerCounterexamples } from "../../src/search/counterexample.js";
import { RunPolytope } from "../../src/search/runs.js";
import { provedCases, revived, untilRefuted } from "../../src/search/search.js";

const MAX_DIM = 6;
export const CASES_PER_ROUND = 50;
export const ROUNDS = 10;
/** A constant that is only 10% too small needs dozens of rows, and simplifying all their numbers is slow. */
const [SHRINKING_WORK, WORK_PER_ROW] = [12_000, 300];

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

const polytopes = new Map<string, RunPolytope>();

/** As in `verify`, all claims share the polytope of a run, and so the work on its centre. */
function polytopeOf(seed: number, run: number): RunPolytope {
  const key = `${seed}/${run}`;
  const polytope = polytopes.get(key) ?? RunPolytope.generated(seed, run, MAX_DIM);
  polytopes.set(key, polytope);
  return polytope;
}

/** Short searches, one after another. Undefined if the claim survived them all. */
export function hunt(claim: Claim, firstSeed: number, rounds = ROUNDS): Catch | undefined {
  for (let round = 0, cases = 0; round < rounds; round++) {
    const seed = seedFrom(firstSeed, round);
    const plan = provedCases({
      seed,
      maxDim: MAX_DIM,
      runs: CASES_PER_ROUND,
      polytopeOf: (run) => polytopeOf(seed, run),
    });
    const found = untilRefuted(claim, plan);
    cases += found.cases;
    const instance = revived(claim, found.counterexample ?? undefined, plan);
    if (instance) return { instance, cases, phases: round + Number(found.failures === 0) };
  }
  return undefined;
}

export function shrunk(claim: Claim, instance: Case): Case {
  const work = Math.max(SHRINKING_WORK, WORK_PER_ROW * instance.polytope.A.length);
  const smallest = finished(simplerCounterexamples(claim, instance, { work }));
  // A peak that barely fails may use up that work on slices, and is then worth one step at the usual cost.
  return smallest === instance ? simplerCounterexamples(claim, instance).next().value : smallest;
}
