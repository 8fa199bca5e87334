import type { Claim as OwnClaim } from "../claim/claim.js";
import { fieldsOf } from "../claim/guard/value-guard.js";
import type { Claim } from "../claim/guard/claim-types.js";
import { finished } from "../finished.js";
import { reviveCase, type CaseJson } from "../formats/cases/case-json.js";
import { SEARCH_LIMITS } from "../limits.js";
import { caseLines, workOut } from "../render/worked.js";
import { provedCases, search } from "../search/search.js";
import { shortfallOf } from "../search/summary.js";
import { resolveClaim } from "./claims.js";
import { CounterexampleError } from "./counterexample-error.js";
import { checkedSearch, type SearchOptions } from "./data.js";

const DEFAULT_RUNS = 100;

function refutation(claim: OwnClaim, counterexample: CaseJson, seed: number): CounterexampleError {
  const { instance } = reviveCase(counterexample, [claim]);
  const lines = [...caseLines(workOut(claim, instance)), `As a case file: ${JSON.stringify(counterexample)}`];
  const message = [`${claim.id} is refuted: ${claim.statement}`, ...lines.map((line) => `  ${line}`)].join("\n");
  return new CounterexampleError(message, counterexample, seed);
}

/**
 * Searches as `verify` does, with `runs` generated cases (default: 100), whatever the claim's `expected` says. Throws a
 * CounterexampleError with a shrunk case if one fails, and an Error if the search is inconclusive.
 */
export function assertClaim(
  claim: Claim | string,
  options: SearchOptions = {},
): { seed: number; cases: number; notApplicable: number; undecided: number } {
  fieldsOf(options, "options", ["runs", "seed", "maxDim"]);
  const { runs, seed, maxDim } = checkedSearch(options, DEFAULT_RUNS);
  const climbDim = options.maxDim ?? SEARCH_LIMITS.dimension;
  const resolved = resolveClaim(claim);
  const summary = finished(search(resolved, provedCases({ seed, maxDim, climbDim, runs })));
  const { counterexample, cases, notApplicable, undecided } = summary;
  if (counterexample) throw refutation(resolved, counterexample, seed);
  const shortfall = shortfallOf(summary, runs);
  if (shortfall) throw new Error(`${shortfall} (seed ${seed})`);
  return { seed, cases, notApplicable, undecided };
}
