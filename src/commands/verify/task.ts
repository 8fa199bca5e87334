import { isValidCase } from "../../certify/validate.js";
import type { Claim } from "../../claim/claim.js";
import { finished } from "../../finished.js";
import { refutes } from "../../search/counterexample.js";
import { polytopesIn } from "../../search/runs.js";
import { revived, search, tallyRuns, type EarlierRuns, type SearchPlan } from "../../search/search.js";
import { summarize, type ClaimSummary } from "../../search/summary.js";
import type { Tally } from "../../search/tally.js";
import { revivePolytope } from "../../shell/stored-polytope.js";
import type { Job } from "../../shell/thread.js";
import { findClaim } from "../../statements/index.js";
import { isSmall } from "./shares.js";
import type { VerifyState } from "./state.js";

type VerifySetup = Pick<VerifyState, "settings" | "claims" | "domain">;

export function planOf({ settings, domain }: VerifySetup): SearchPlan {
  const plan = { ...settings, prepared: domain ? revivePolytope(domain) : undefined };
  return { ...plan, polytopeOf: polytopesIn(plan) };
}

/**
 * What is known of a claim at once, after a signal. A failure from an earlier process is proved again if that is quick;
 * if not, it waits in the state for the run to be resumed.
 */
export function summaryAtOnce(
  claim: Claim,
  plan: SearchPlan,
  earlier: EarlierRuns,
  failedBefore: boolean,
): ClaimSummary {
  const failing = revived(claim, earlier.tally.failing.at(0)?.value, plan);
  const stands =
    failing &&
    (failedBefore
      ? isSmall(failing.polytope) && refutes(claim, failing, plan.prepared)
      : isValidCase(claim.inputs, failing, plan.prepared));
  return summarize(claim, plan, { ...earlier, counterexample: stands ? failing : revived(claim, earlier.saved, plan) });
}

/** The search in pieces that any thread may do: blocks of runs, and then the rest of it for each claim. */
export default function prepare(
  setup: VerifySetup,
  known: readonly Claim[],
): {
  runs: Job<readonly number[], { runs: number; tallies: readonly Tally[] }>;
  conclude: Job<{ position: number; earlier: EarlierRuns }, ClaimSummary>;
} {
  const claims = setup.claims.map(({ id }) => findClaim(id, known));
  const plan = planOf(setup);
  return {
    runs: (runs) => ({ runs: runs.length, tallies: tallyRuns(claims, plan, runs) }),
    conclude: ({ position, earlier }, tell) =>
      finished(search(claims[position], plan, earlier), ({ summary }) => {
        tell(summary());
      }),
  };
}
