import { EXIT, note, type ExitCode } from "../../shell/output.js";
import { displayName } from "../../shell/read-input.js";
import { knownClaims } from "../../shell/user-input.js";
import { conclude, takeVerifyFolder, type VerifyPool } from "./conclude.js";
import { plan, type IsGiven, type VerifyFlags } from "./plan.js";
import { advanced, blocksLeft, runsIn, type VerifyState } from "./state.js";
import { readState, setStateAside, statePath, writeState } from "./state-file.js";
import { withStoredFormulas } from "./stored-claims.js";

/** A kill loses at most about this much work. */
const CHECKPOINT_MS = 1000;

/** Blocks of about a tenth of a second: long enough to hide their messages, short enough to lose little to Ctrl-C. */
function blockSize({ settings, claims, domain }: VerifyState): number {
  if (domain || settings.maxDim > 8) return 1;
  return Math.ceil((settings.arithmetics.includes("decimal") ? 30 : 300) / claims.length);
}

/** Does the runs that are left, or those that come before a signal, and saves the state as it goes. */
async function search(start: VerifyState, pool: VerifyPool, folder: string): Promise<VerifyState> {
  let state = start;
  // The first block is saved at once, so that the file soon shows that the run is under way.
  let savedAt = -Infinity;
  const save = (): void => {
    writeState(folder, { ...state, isOpen: true });
  };
  const show = (): string => (pool.status = `Runs done: ${state.done} of ${runsIn(state)}`);
  save();
  note(`Seed ${state.settings.seed}. ${show()}.`);
  try {
    for await (const { runs, tallies } of pool.stream("runs", blocksLeft(start, blockSize(start)))) {
      state = advanced(state, runs, tallies);
      show();
      if (performance.now() - savedAt < CHECKPOINT_MS) continue;
      save();
      savedAt = performance.now();
    }
  } finally {
    save();
  }
  return state;
}

export async function runVerify(ids: readonly string[], given: VerifyFlags, isGiven: IsGiven): Promise<ExitCode> {
  const { out, resume } = given;
  // A run that starts afresh makes its folder only once its arguments have proved good.
  if (resume) await takeVerifyFolder(out);
  const saved = resume ? await readState(statePath(out)) : undefined;
  const flags = withStoredFormulas(given, saved);
  const known = await knownClaims(flags);
  let state = await plan(ids, known, flags, isGiven, saved);
  if (!resume) await takeVerifyFolder(out).then(() => setStateAside(out));
  // A queue that always passes --resume must be able to start a run too.
  else if (!saved) note(`There is no run to resume in ${displayName(out)}, so this one starts from the beginning.`);
  const code = await conclude(state, known, flags, async (pool) => (state = await search(state, pool, out)));
  if (code !== EXIT.interrupted) writeState(out, { ...state, isOpen: undefined });
  return code;
}
