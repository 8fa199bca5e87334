import type { Claim } from "../../claim/claim.js";
import type { CaseJson } from "../../formats/cases/case-json.js";
import type { ClaimSummary, VerifyResult } from "../../search/result.js";
import { EXIT, type ExitCode } from "../../shell/output.js";
import { openPool, type Pool } from "../../shell/pool.js";
import { prepareFolder } from "../../shell/write-file.js";
import { findClaim } from "../../statements/index.js";
import { replaySaved } from "./saved-cases.js";
import { runsIn, type VerifyState } from "./state.js";
import { doubts, surprises } from "./surprises.js";
import type { VerifyJob, VerifyReply, VerifySetup } from "./task.js";
import type { ReportFlags } from "./write-reports.js";

export type VerifyPool = Pool<VerifyJob, VerifyReply>;

/** With fewer cases than this for each, starting a thread takes longer than the work. */
const CASES_PER_THREAD = 200;

function poolFor(state: VerifyState, flags: ReportFlags): Promise<VerifyPool> {
  const { settings, claims, domain } = state;
  const setup: VerifySetup = { settings, ids: claims.map(({ id }) => id), module: flags.claims, domain };
  const pieces = runsIn(state) - state.done + claims.length;
  const worthwhile = flags.jobs ?? (domain ? pieces : Math.ceil((pieces * claims.length) / CASES_PER_THREAD));
  return openPool(new URL("./task.js", import.meta.url), setup, flags.jobs, Math.min(pieces, worthwhile));
}

async function resultOf(
  state: VerifyState,
  pool: VerifyPool,
  saved: readonly (CaseJson | undefined)[],
): Promise<VerifyResult> {
  const { settings, shard, done } = state;
  const interrupted = done < runsIn(state);
  const jobs = state.tallies.map((tally, position) => ({
    position,
    evidence: { tally, runs: done, complete: !interrupted && !shard, saved: saved[position] },
  }));
  const claims: ClaimSummary[] = [];
  for await (const reply of pool.map(jobs)) if ("summary" in reply) claims.push(reply.summary);
  return { formatVersion: 1, ...settings, completedRuns: done, shard, interrupted, claims };
}

function exitCodeOf(result: VerifyResult): ExitCode {
  if (result.interrupted) return EXIT.interrupted;
  if (surprises(result).length > 0) return EXIT.negative;
  // Whether there were enough cases is a question for the merged result.
  return doubts(result).length > 0 && !result.shard ? EXIT.undecided : EXIT.ok;
}

/** What `verify` and `merge` share: replay, let `search` do any runs that are left, end each claim, and report. */
export async function conclude(
  start: VerifyState,
  known: readonly Claim[],
  flags: ReportFlags,
  search: (pool: VerifyPool) => Promise<VerifyState>,
): Promise<ExitCode> {
  const claims = start.claims.map(({ id }) => findClaim(id, known));
  prepareFolder(flags.out);
  const saved: (CaseJson | undefined)[] = [];
  for (const claim of claims) saved.push(await replaySaved(claim, flags.out, start.domain));
  const pool = await poolFor(start, flags);
  let result: VerifyResult;
  try {
    result = await resultOf(await search(pool), pool, saved);
  } finally {
    await pool.close();
  }
  // The plotting libraries are slow to load, and bad input should not wait for them.
  const { writeReports } = await import("./write-reports.js");
  writeReports(result, claims, flags);
  return exitCodeOf(result);
}
