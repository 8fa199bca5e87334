import { loadClaims } from "../../shell/load-claims.js";
import { note, type ExitCode } from "../../shell/output.js";
import { startProgress } from "../../shell/progress-bar.js";
import { conclude, type VerifyPool } from "./conclude.js";
import { plan, type IsGiven, type PlanFlags } from "./plan.js";
import { advanced, blocksLeft, runsIn, type VerifyState } from "./state.js";
import { writeState } from "./state-file.js";
import type { ReportFlags } from "./write-reports.js";

export type VerifyFlags = PlanFlags & ReportFlags;

/** A kill loses at most about this much work. */
const CHECKPOINT_MS = 1000;
const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Blocks of about a tenth of a second: long enough to hide their messages, short enough to answer Ctrl-C. */
function blockSize({ settings, claims, domain }: VerifyState): number {
  if (domain || settings.maxDim > 8) return 1;
  return Math.ceil((settings.arithmetics.includes("decimal") ? 30 : 300) / claims.length);
}

/** Does the runs that are left, saving the state as it goes. A first signal stops it early; a second one kills. */
async function search(start: VerifyState, pool: VerifyPool, folder: string): Promise<VerifyState> {
  const stop = new AbortController();
  const onSignal = (): void => {
    note("\nStopping, and writing what is known.");
    for (const signal of SIGNALS) process.off(signal, onSignal);
    stop.abort();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  function* jobs(): Generator<{ runs: number[] }> {
    for (const runs of blocksLeft(start, blockSize(start))) yield { runs };
  }

  let state = start;
  let savedAt = performance.now();
  writeState(folder, state);
  const progress = startProgress("Runs", runsIn(state), state.done);
  try {
    for await (const reply of pool.map(jobs())) {
      if (!("tallies" in reply)) continue;
      state = advanced(state, reply.runs, reply.tallies);
      progress.advance(reply.runs);
      if (stop.signal.aborted) break;
      if (performance.now() - savedAt < CHECKPOINT_MS) continue;
      writeState(folder, state);
      savedAt = performance.now();
    }
  } finally {
    progress.stop();
    writeState(folder, state);
  }
  return state;
}

export async function runVerify(ids: readonly string[], flags: VerifyFlags, isGiven: IsGiven): Promise<ExitCode> {
  const known = await loadClaims(flags.claims);
  const state = await plan(ids, known, flags, isGiven);
  note(`Seed ${state.settings.seed}.`);
  return conclude(state, known, flags, (pool) => search(state, pool, flags.out));
}
