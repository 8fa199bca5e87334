import { statSync } from "node:fs";
import { resolve } from "node:path";
import { InputError, within } from "../../input-error.js";
import type { RunFlags } from "../../shell/flags.js";
import { warn, type ExitCode } from "../../shell/output.js";
import { displayName } from "../../shell/read-input.js";
import { knownClaims } from "../../shell/user-input.js";
import { conclude, takeVerifyFolder } from "../verify/conclude.js";
import type { VerifyState } from "../verify/state.js";
import { readState, statePath } from "../verify/state-file.js";
import { adopted, storedClaims, withStoredFormulas } from "../verify/stored-claims.js";
import { mergeStates } from "./merge-states.js";

/** A shard is given by its folder, or by a state file that was set aside. */
async function readShard(given: string, out: string): Promise<{ name: string; state: VerifyState }> {
  const name = displayName(given);
  if (resolve(given) === resolve(out)) throw new InputError(`${name} is a shard, so it cannot also be --out`);
  const path = statSync(given, { throwIfNoEntry: false })?.isFile() ? given : statePath(given);
  const state = await readState(path);
  if (state) return { name, state };
  throw new InputError(`${displayName(path)} does not exist, so ${name} is not the --out folder of a verify run`);
}

export async function runMerge(paths: readonly string[], given: RunFlags): Promise<ExitCode> {
  const shards = [];
  for (const path of paths) shards.push(await readShard(path, given.out));
  const flags = withStoredFormulas(given, shards[0].state);
  const known = await knownClaims(flags);
  const today = storedClaims(known, flags);
  const whole = mergeStates(
    shards.map(({ name, state }) => ({ name, state: within(name, () => adopted(state, today)) })),
  );
  const partial = whole.claims.filter(({ skipped }) => skipped).map(({ id }) => id);
  if (partial.length > 0)
    warn(`only some of the shards tested ${partial.join(", ")}, which therefore have fewer cases`);
  await takeVerifyFolder(flags.out);
  return conclude(whole, known, flags, () => Promise.resolve(whole));
}
