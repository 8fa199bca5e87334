import { resolve } from "node:path";
import { InputError } from "../../input-error.js";
import { loadClaims } from "../../shell/load-claims.js";
import type { ExitCode } from "../../shell/output.js";
import { displayName } from "../../shell/read-input.js";
import { conclude } from "../verify/conclude.js";
import { mergeStates, type VerifyState } from "../verify/state.js";
import { readState, statePath } from "../verify/state-file.js";
import type { ReportFlags } from "../verify/write-reports.js";

export async function runMerge(folders: readonly string[], flags: ReportFlags): Promise<ExitCode> {
  const shards: { name: string; state: VerifyState }[] = [];
  for (const folder of folders) {
    const name = displayName(folder);
    if (resolve(folder) === resolve(flags.out)) throw new InputError(`${name} is a shard, so it cannot also be --out`);
    const state = await readState(folder);
    if (!state)
      throw new InputError(
        `${displayName(statePath(folder))} does not exist, so ${name} is not the --out folder of a verify run`,
      );
    shards.push({ name, state });
  }
  const whole = mergeStates(shards);
  const known = await loadClaims(flags.claims);
  for (const { id, statement } of whole.claims) {
    if (!known.some((claim) => claim.id === id && claim.statement === statement)) {
      throw new InputError(
        `the shards tested a claim ${id} that is not known here; give the --claims module that they used`,
      );
    }
  }
  return conclude(whole, known, flags, () => Promise.resolve(whole));
}
