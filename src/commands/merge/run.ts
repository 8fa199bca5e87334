import { statSync } from "node:fs";
import { resolve } from "node:path";
import { InputError, within } from "../../input-error.js";
import { addTallies, type Tally } from "../../search/tally.js";
import type { RunFlags } from "../../shell/flags.js";
import { warn, type ExitCode } from "../../shell/output.js";
import { displayName } from "../../shell/read-input.js";
import { knownClaims } from "../../shell/user-input.js";
import { conclude, takeVerifyFolder } from "../verify/conclude.js";
import { readState, statePath } from "../verify/state-file.js";
import { mismatch, releasesOf, runsIn, type StoredClaim, type VerifyState } from "../verify/state.js";
import { adopted, storedClaims, withStoredFormulas } from "../verify/stored-claims.js";

/** Claims are matched by id, since a later release may have more of ours. */
function sumOf(states: readonly VerifyState[]): VerifyState {
  const done = states.reduce((sum, state) => sum + state.done, 0);
  const sums = new Map<string, { claim: StoredClaim; tally: Tally; runs: number }>();
  for (const state of states.toSorted((a, b) => b.claims.length - a.claims.length)) {
    for (const [k, claim] of state.claims.entries()) {
      const sum = sums.get(claim.id);
      const tally = sum ? addTallies(sum.tally, state.tallies[k]) : state.tallies[k];
      sums.set(claim.id, { claim, tally, runs: (sum?.runs ?? 0) + state.done });
    }
  }
  const claims = [...sums.values()].map(({ claim, runs }) => ({ ...claim, skipped: done - runs }));
  const tallies = [...sums.values()].map(({ tally }) => tally);
  return { ...states[0], releases: releasesOf(...states), shard: null, done, claims, tallies };
}

/** The state of the whole run. Throws unless the shards are those of one run, each finished and given once. */
export function mergeStates(shards: readonly { name: string; state: VerifyState }[]): VerifyState {
  const [first] = shards;
  const count = first.state.shard?.count ?? 1;
  const seen = new Map<number, string>();
  for (const { name, state } of shards) {
    const peer = shards.find((other) => releasesOf(other.state, state).length === 1) ?? first;
    for (const other of [first, peer]) {
      const difference = mismatch(other.state, state);
      if (difference) throw new InputError(`${other.name} and ${name} are not shards of one run; ${difference}`);
    }
    const index = state.shard?.index ?? 1;
    const earlier = seen.get(index);
    if (earlier !== undefined)
      throw new InputError(`shard ${index}/${count} is repeated: in ${earlier} and in ${name}`);
    seen.set(index, name);
    if (state.done < runsIn(state)) {
      throw new InputError(
        `${name}: the shard has done only ${state.done} of ${runsIn(state)} runs; finish it with verify --resume`,
      );
    }
  }
  if (seen.size < count) {
    const missing = Array.from({ length: count }, (_, k) => k + 1).filter((index) => !seen.has(index));
    const listed = missing.slice(0, 20).map((index) => `${index}/${count}`);
    throw new InputError(`missing shards: ${listed.join(", ")}${missing.length > listed.length ? " and more" : ""}`);
  }
  return sumOf(shards.map(({ state }) => state));
}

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
