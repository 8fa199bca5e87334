import { search } from "../../src/commands/sharpen/champions.js";
import type { GrowthPoint } from "../../src/commands/sharpen/result.js";
import { caseToJson, type CaseJson } from "../../src/formats/cases/case-json.js";
import { drawOnce } from "../../src/generators/draws.js";
import { Climber } from "../../src/search/climb/climber.js";
import { shorten } from "../../src/search/climb/prove.js";
import { defaultRows } from "../../src/search/climb/rows.js";
import { Tape } from "../../src/search/climb/tape.js";
import { conjectureCycle } from "../../src/statements/conjecture-cycle.js";

const DIMENSIONS = Array.from({ length: 15 }, (_, k) => k + 2);
export const GROWTH_EVALUATIONS = 70_000;

/**
 * Theorem 1.2's error/ε² for n = 2 to 16, which is the lhs/rhs of conjecture-cycle. One search covers all dimensions,
 * so that each can start from the best case of the one below.
 */
export function growthOfError(seed: number): { point: GrowthPoint; witness: CaseJson }[] {
  const space = { claim: conjectureCycle, tape: new Tape(), mostRows: defaultRows(null), epsilon: Infinity };
  const climber = new Climber(space, (made) => made < GROWTH_EVALUATIONS);
  const { champions } = drawOnce((random) => search(random, space, DIMENSIONS, climber, () => undefined), seed);
  return champions.map((champion) => {
    const { instance, ratio = 0, epsilon = 0 } = shorten(space, champion);
    const [n, rows] = [instance.polytope.A[0].length, instance.polytope.A.length];
    const point = { n, rows, epsilon, constant: ratio, allowed: 23 * Math.sqrt(n) };
    return { point, witness: caseToJson(conjectureCycle, instance) };
  });
}
