import { parseRational } from "../arithmetic/rational/parse-rational.js";
import type { Claim as OwnClaim } from "../claim/claim.js";
import { fieldsOf } from "../claim/guard/value-guard.js";
import type { Claim } from "../claim/guard/claim-types.js";
import { finished } from "../finished.js";
import { reviveCase, type CaseJson } from "../formats/cases/case-json.js";
import { SEARCH_LIMITS } from "../limits.js";
import { provedCases, search } from "../search/search.js";
import { shortfallOf } from "../search/summary.js";
import { checkExactCase } from "./check-case.js";
import { resolveClaim } from "./claims.js";
import { CounterexampleError } from "./counterexample-error.js";
import { checkedSearch, type SearchOptions } from "./data.js";

const DEFAULT_RUNS = 100;

function refutation(claim: OwnClaim, counterexample: CaseJson, seed: number): CounterexampleError {
  const { instance } = reviveCase(counterexample, [claim]);
  const sides = checkExactCase(claim, instance)
    .parts.filter(({ verdict }) => verdict === "fails")
    .map(({ name, lhs, rhs }) =>
      // An equality may fail either way.
      lhs && rhs && parseRational(lhs[1]).compare(parseRational(rhs[0])) <= 0
        ? `  ${name}: lhs ≤ ${lhs[1]}, but rhs ≥ ${rhs[0]}`
        : `  ${name}: lhs ≥ ${String(lhs?.[0])}, but rhs ≤ ${String(rhs?.[1])}`,
    );
  const lines = [`${claim.id} is refuted: ${claim.statement}`, `  ${JSON.stringify(counterexample)}`, ...sides];
  return new CounterexampleError(lines.join("\n"), counterexample, seed);
}

/**
 * Searches as `verify` does, with `runs` generated cases (default: 100), whatever the claim's `expected` says. Throws a
 * CounterexampleError with a shrunk case if one fails, and an Error if too few meet the hypothesis and are decided.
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
