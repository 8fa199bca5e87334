import type { ClaimSummary, VerifySettings } from "../../search/result.js";
import type { Tally } from "../../search/tally.js";
import { Verifier, type Evidence } from "../../search/verifier.js";
import { loadClaims } from "../../shell/load-claims.js";
import { findClaim } from "../../statements/index.js";
import { reviveDomain, type StoredDomain } from "./state.js";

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
