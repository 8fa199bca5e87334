import type { Claim } from "../../claim/claim.js";
import { revivePolytope } from "../../shell/stored-polytope.js";
import type { Job } from "../../shell/thread.js";
import { findClaim } from "../../statements/index.js";
import type { ClaimSummary } from "./result.js";
import type { VerifyState } from "./state.js";
import type { Tally } from "./tally.js";
import { Verifier, type Evidence } from "./verifier.js";

type VerifySetup = Pick<VerifyState, "settings" | "claims" | "domain">;

export function verifierFor({ settings, claims, domain }: VerifySetup, known: readonly Claim[]): Verifier {
  const chosen = claims.map(({ id }) => findClaim(id, known));
  return new Verifier(chosen, settings, domain ? revivePolytope(domain) : undefined);
}

export default function prepare(
  setup: VerifySetup,
  known: readonly Claim[],
): {
  runs: Job<readonly number[], { runs: number; tallies: readonly Tally[] }>;
  conclude: Job<{ position: number; evidence: Evidence }, ClaimSummary>;
} {
  const verifier = verifierFor(setup, known);
  return {
    runs: (runs) => ({ runs: runs.length, tallies: verifier.tallies(runs) }),
    conclude: ({ position, evidence }, tell) => verifier.conclude(position, evidence, tell),
  };
}
