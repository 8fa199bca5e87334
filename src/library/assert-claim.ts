import type { Random } from "fast-check";
import { certify } from "../certify/certify.js";
import type { Case } from "../claim/case.js";
import type { Claim as OwnClaim } from "../claim/claim.js";
import { fieldsOf } from "../claim/guard/border.js";
import type { Claim } from "../claim/guard/claim-types.js";
import { caseToJson } from "../formats/cases/case-json.js";
import { drawOnce, seedFrom } from "../generators/draws.js";
import { drawCase } from "../generators/inputs.js";
import { shrinkCounterexample } from "../generators/shrink/shrink-case.js";
import { checkExactCase } from "./check-case.js";
import { resolveClaim } from "./claims.js";
import { CounterexampleError } from "./counterexample-error.js";
import { checkedSearch, type SearchOptions } from "./data.js";

const DEFAULT_RUNS = 100;
/** A claim is given up when fewer than about one case in this many is decided. */
const DRAWS_PER_RUN = 10;
/** So that a short run does not fail by bad luck. */
const SPARE_DRAWS = 100;

function refutation(claim: OwnClaim, instance: Case, seed: number): CounterexampleError {
  const counterexample = caseToJson(claim, instance);
  const sides = checkExactCase(claim, instance)
    .parts.filter(({ verdict }) => verdict === "fails")
    .map(({ name, lhs, rhs }) => `  ${name}: lhs ≥ ${String(lhs?.[0])}, but rhs ≤ ${String(rhs?.[1])}`);
  const lines = [`${claim.id} is refuted: ${claim.statement}`, `  ${JSON.stringify(counterexample)}`, ...sides];
  return new CounterexampleError(lines.join("\n"), counterexample, seed);
}

/**
 * Proves the claim on `runs` generated cases (default: 100), whatever its `expected` says. Throws a CounterexampleError
 * with a shrunk case if one fails, and an Error if too few cases meet the hypothesis and are decided.
 */
export function assertClaim(
  claim: Claim | string,
  options: SearchOptions = {},
): { seed: number; cases: number; notApplicable: number; undecided: number } {
  fieldsOf(options, "options", ["runs", "seed", "maxDim"]);
  const { runs, seed, maxDim } = checkedSearch(options, DEFAULT_RUNS);
  const resolved = resolveClaim(claim);
  const draw = (random: Random): Case => drawCase(random, resolved.inputs, { maxDim });
  const counts = { holds: 0, "not-applicable": 0, undecided: 0 };
  for (let position = 0; counts.holds < runs && position < DRAWS_PER_RUN * runs + SPARE_DRAWS; position++) {
    const instance = drawOnce(draw, seedFrom(seed, position));
    const { verdict } = certify(resolved, instance, { hurried: true });
    if (verdict === "fails") throw refutation(resolved, shrinkCounterexample(resolved, instance), seed);
    counts[verdict]++;
  }
  const { holds: cases, "not-applicable": notApplicable, undecided } = counts;
  if (cases === runs) return { seed, cases, notApplicable, undecided };
  throw new Error(
    `${resolved.id} was decided on only ${cases} of the ${runs} cases wanted: ` +
      `${notApplicable} missed its hypothesis and ${undecided} were undecided (seed ${seed})`,
  );
}
