import type { Claim } from "../../claim/claim.js";
import type { CaseJson } from "../../formats/cases/case-json.js";
import { isInDoubt } from "../../search/summary.js";
import type { RunFlags } from "../../shell/flags.js";
import { takeFolder } from "../../shell/out-folder.js";
import { EXIT, type ExitCode } from "../../shell/output.js";
import { withPool, type Pool } from "../../shell/pool.js";
import { doing } from "../../shell/progress.js";
import { taskOf } from "../../shell/release.js";
import { findClaim } from "../../statements/index.js";
import { proofOf } from "../../statements/proofs.js";
import { surprises, type VerifyResult } from "./result.js";
import { SAVED_CASES, SavedCases, STANDALONE } from "./saved-cases.js";
import { releasesOf, runsIn, type VerifyState } from "./state.js";
import type prepare from "./task.js";

export type VerifyPool = Pool<typeof prepare>;

export function takeVerifyFolder(folder: string): Promise<void> {
  return takeFolder(folder, SAVED_CASES, STANDALONE, "plots");
}

/** Ends each claim with its targeted phase and shrinking, as far as a signal allows. */
async function resultOf(
  start: VerifyState,
  state: VerifyState,
  known: readonly Claim[],
  pool: VerifyPool,
  saved: readonly (CaseJson | undefined)[],
): Promise<VerifyResult> {
  const { settings, shard, done } = state;
  const complete = done === runsIn(state) && !shard;
  const jobs = state.claims.map(({ skipped = 0 }, position) => ({
    position,
    earlier: { tally: state.tallies[position], runs: done - skipped, complete, saved: saved[position] },
  }));
  const summaries = await pool.settle("conclude", jobs, "Searching near the tightest cases, and shrinking");
  const interrupted = pool.stop.aborted;
  const claims = [];
  for (const { position, earlier } of jobs) {
    const claim = findClaim(state.claims[position].id, known);
    let summary = summaries[position];
    if (!summary) {
      const { planOf, summaryAtOnce } = await import("./task.js");
      summary = summaryAtOnce(claim, planOf(state), earlier, start.tallies[position].failing.length > 0);
    }
    claims.push({ ...summary, proof: proofOf(claim) });
  }
  return {
    formatVersion: 1,
    ...settings,
    releases: releasesOf(state),
    completedRuns: done,
    shard,
    interrupted,
    claims,
  };
}

function exitCodeOf(result: VerifyResult): ExitCode {
  if (result.interrupted) return EXIT.interrupted;
  if (surprises(result).length > 0) return EXIT.negative;
  // Whether there were enough cases is a question for the merged result.
  return result.claims.some(isInDoubt) && !result.shard ? EXIT.undecided : EXIT.ok;
}

/** What `verify` and `merge` share: replay, let `search` do any runs that are left, end each claim, and report. */
export async function conclude(
  start: VerifyState,
  known: readonly Claim[],
  flags: RunFlags,
  search: (pool: VerifyPool) => Promise<VerifyState>,
): Promise<ExitCode> {
  const claims = start.claims.map(({ id }) => findClaim(id, known));
  const saved = new SavedCases(flags.out);
  const failing: (CaseJson | undefined)[] = [];
  for (const claim of claims) failing.push(await saved.replay(claim, start.domain));
  const task = taskOf("verify");
  const [result, { writeReports }] = await withPool(task, start, flags, (pool: VerifyPool) => {
    // The plotting libraries are slow to load, so they load while the threads work.
    return Promise.all([
      search(pool).then((state) => resultOf(start, state, known, pool, failing)),
      import("./write-reports.js"),
    ]);
  });
  doing("Writing the reports");
  writeReports(result, claims, saved, flags);
  return exitCodeOf(result);
}
