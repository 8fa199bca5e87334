import { rowCount } from "../../barrier/polytope.js";
import type { Case } from "../../claim/case.js";
import type { Claim } from "../../claim/claim.js";
import { isFormula } from "../../claim/formula/formula.js";
import { finished } from "../../finished.js";
import { shrinkCase } from "../../generators/shrink/shrink-case.js";
import { SEARCH_LIMITS } from "../../limits.js";
import { Climber } from "../../search/climb/climber.js";
import { shorten } from "../../search/climb/prove.js";
import type { Space } from "../../search/climb/space.js";
import { withFewerRows } from "../../search/counterexample.js";
import { witnessOf, type Witness } from "../../search/witness.js";
import { bestOf, climbEverywhere, spaceWithin, type Findings } from "./best-cases.js";
import { bestConstant } from "./constant.js";
import { growthOf } from "./growth.js";
import { resultOf, type SharpenedClaim, type SharpenSettings } from "./result.js";

/** About two seconds of certificates. */
const SHRINKING_WORK = 100_000;

/** A counterexample, shrunk within the limits that the user set. */
function shrunk(space: Space, first: Witness, { seed, dim }: SharpenSettings): Witness {
  const { claim, mostRows, epsilon } = space;
  const found = finished(withFewerRows(space, first, seed));
  const qualifies = (candidate: Case): boolean => {
    const { polytope } = candidate;
    if (rowCount(polytope) > mostRows || (dim !== null && polytope.A[0].length !== dim)) return false;
    const witness = witnessOf(claim, candidate, { hurried: true, digits: undefined });
    return witness?.fails === true && witness.largestEpsilon <= epsilon;
  };
  return witnessOf(claim, shrinkCase(claim.inputs, found.instance, qualifies, { work: SHRINKING_WORK })) ?? found;
}

export function defaultEvaluations({ unknown }: Claim): number {
  return unknown ? SEARCH_LIMITS.evaluationsForUnknown : SEARCH_LIMITS.evaluations;
}

/**
 * Maximises an inequality's lhs/rhs over polytopes and inputs, or finds the best value of its unknown. `mayGoOn` is
 * asked before each evaluation, with the number made so far. `onKnown` is told of each gain on the way.
 */
export function sharpen(
  claim: Claim,
  settings: SharpenSettings,
  mayGoOn: (evaluations: number) => boolean,
  onKnown?: (result: SharpenedClaim) => void,
): SharpenedClaim {
  if (claim.unknown && isFormula(claim)) return bestConstant(claim, claim.unknown, settings, mayGoOn, onKnown);
  const space = spaceWithin(claim, settings);
  const climber = new Climber(space, mayGoOn);
  const resultWith = (
    { bestCases, history }: Findings,
    witness: Witness | undefined = bestOf(bestCases),
  ): SharpenedClaim => ({
    ...resultOf(claim, climber.evaluations, witness),
    byDimension: bestCases.flatMap(({ parameters: { n }, ratio }) => (ratio === undefined ? [] : { n, ratio })),
    history: [...history],
  });
  onKnown?.(resultOf(claim, 0));
  const findings = climbEverywhere(space, settings, climber, (known) => onKnown?.(resultWith(known)));
  const best = bestOf(findings.bestCases);
  if (!best) return resultWith(findings);
  const short = shorten(space, best);
  onKnown?.(resultWith(findings, short));
  if (short.fails) return resultWith(findings, shrunk(space, short, settings));
  const limits = { rows: true, dimension: findings.highest };
  const growth = best.ratio ? growthOf(space, best, findings.bestCases, limits, ({ ratio = 0 }) => ratio) : null;
  return { ...resultWith(findings, short), growth };
}
