import type { ClaimSummary, VerifySettings } from "../../campaigns/verify/result.js";
import type { StoredDomain } from "../../campaigns/verify/state.js";
import { reviveDomain } from "../../campaigns/verify/stored-domain.js";
import type { Tally } from "../../campaigns/verify/tally.js";
import { Verifier, type Evidence } from "../../campaigns/verify/verifier.js";
import { findClaim } from "../../claims/index.js";
import { loadClaims } from "../load-claims.js";

export interface VerifySetup {
  readonly settings: VerifySettings;
  readonly ids: readonly string[];
  readonly module?: string;
  readonly domain: StoredDomain | null;
}

/** Both kinds of work share one pool, so that its threads stay warm. */
export type VerifyJob =
  { readonly runs: readonly number[] } | { readonly position: number; readonly evidence: Evidence };
export type VerifyReply =
  { readonly runs: number; readonly tallies: readonly Tally[] } | { readonly summary: ClaimSummary };

export default async function prepare({
  settings,
  ids,
  module,
  domain,
}: VerifySetup): Promise<(job: VerifyJob) => VerifyReply> {
  const known = await loadClaims(module);
  const verifier = new Verifier(
    ids.map((id) => findClaim(id, known)),
    settings,
    domain ? reviveDomain(domain) : undefined,
  );
  return (job) =>
    "runs" in job
      ? { runs: job.runs.length, tallies: verifier.tallies(job.runs) }
      : { summary: verifier.conclude(job.position, job.evidence) };
}
