import { rowCount } from "../../src/barrier/polytope.js";
import { bestByDimension } from "../../src/commands/sharpen/best-cases.js";
import type { GrowthPoint } from "../../src/commands/sharpen/result.js";
import { caseToJson, type CaseJson } from "../../src/formats/cases/case-json.js";
import { drawOnce } from "../../src/generators/draws.js";
import { Climber } from "../../src/search/climb/climber.js";
import { shorten } from "../../src/search/climb/prove.js";
import { spaceOf } from "../../src/search/climb/space.js";
import { conjectureCycle } from "../../src/statements/conjecture-cycle.js";

const DIMENSIONS = Array.from({ length: 15 }, (_, k) => k + 2);
export const GROWTH_EVALUATIONS = 70_000;

/**
 * Theorem 1.2's error/ε² for n = 2 to 16, which is the lhs/rhs of conjecture-cycle. One search covers all dimensions,
 * so that each can start from the best case of the one below.
 */
export function growthOfError(seed: number): { point: GrowthPoint; witness: CaseJson }[] {
  const space = spaceOf(conjectureCycle);
  const climber = new Climber(space, (made) => made < GROWTH_EVALUATIONS);
  const { bestCases } = drawOnce((random) => bestByDimension(random, space, DIMENSIONS, climber), seed);
  return bestCases.map((best) => {
    const { instance, ratio = 0, epsilon = 0 } = shorten(space, best);
    const [n, rows] = [instance.polytope.A[0].length, rowCount(instance.polytope)];
    const point = { n, rows, epsilon, constant: ratio, allowed: 23 * Math.sqrt(n) };
    return { point, witness: caseToJson(conjectureCycle, instance) };
  });
}
