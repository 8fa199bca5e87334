import type { Vector } from "../../arithmetic/rational/vectors.js";
import type { Polytope } from "../../barrier/polytope.js";
import { Domain } from "../../certify/domain.js";
import { polytopeToJson, vectorToJson, type CaseJson } from "../../formats/cases/case-json.js";
import { parseJson } from "../../formats/json/json.js";
import { polytopeFromJson } from "../../formats/json/polytope-json.js";
import { readVector } from "../../formats/json/values.js";
import { InputError } from "../../input-error.js";
import type { VerifyResult, VerifySettings } from "../../search/result.js";
import { addTallies, type Tally } from "../../search/tally.js";

/** A user's polytope and the point from which its centre is sought. */
export interface StoredDomain {
  readonly polytope: CaseJson["polytope"];
  readonly interior: readonly (number | string)[];
}

/** All that is needed to resume a run, or to merge it with other shards. */
export interface VerifyState {
  readonly formatVersion: 1;
  /** The release that ran. Another may generate other cases from the same seed. */
  readonly release: string;
  readonly settings: VerifySettings;
  readonly claims: readonly { readonly id: string; readonly statement: string }[];
  readonly domain: StoredDomain | null;
  readonly shard: VerifyResult["shard"];
  /** How many of the shard's runs are tallied. They are always its first ones. */
  readonly done: number;
  /** One for each claim. */
  readonly tallies: readonly Tally[];
}

/** How many runs fall to the state's shard. Shard I of N takes runs I − 1, I − 1 + N, and so on. */
export function runsIn({ settings, shard }: VerifyState): number {
  return shard ? Math.max(0, Math.ceil((settings.runs - shard.index + 1) / shard.count)) : settings.runs;
}

/** The runs that are left, in blocks. */
export function* blocksLeft(state: VerifyState, size: number): Generator<number[]> {
  const { index, count } = state.shard ?? { index: 1, count: 1 };
  const total = runsIn(state);
  for (let from = state.done; from < total; from += size) {
    yield Array.from({ length: Math.min(size, total - from) }, (_, k) => index - 1 + (from + k) * count);
  }
}

export function advanced(state: VerifyState, runs: number, tallies: readonly Tally[]): VerifyState {
  return { ...state, done: state.done + runs, tallies: state.tallies.map((tally, k) => addTallies(tally, tallies[k])) };
}

/** What must agree between states of one run, under the names that users know. */
function identity({ release, settings, claims, shard }: VerifyState): Record<string, string | number> {
  return {
    "--seed": settings.seed,
    "--runs": settings.runs,
    "--max-dim": settings.maxDim,
    "--digits": settings.digits,
    "--arithmetic": settings.arithmetics.join(","),
    "--polytope": settings.polytope ? `SHA-256 ${settings.polytope.sha256}` : "none",
    "the list of claims": claims.map(({ id }) => id).join(" "),
    "the wording of the claims": claims.map(({ statement }) => statement).join(" "),
    "the number of shards": shard?.count ?? 1,
    "the release": release,
  };
}

/** How two states that should belong to one run differ; undefined if they do not. */
export function mismatch(a: VerifyState, b: VerifyState): string | undefined {
  const [first, second] = [identity(a), identity(b)];
  const key = Object.keys(first).find((name) => first[name] !== second[name]);
  if (key === undefined) return undefined;
  return String(first[key]).length > 200 ? `${key} differs` : `${key} differs: ${first[key]} against ${second[key]}`;
}

/** The state of the whole run. Throws unless the shards are those of one run, each finished and given once. */
export function mergeStates(shards: readonly { name: string; state: VerifyState }[]): VerifyState {
  const [first, ...others] = shards;
  const count = first.state.shard?.count ?? 1;
  const seen = new Map<number, string>();
  for (const { name, state } of shards) {
    const difference = mismatch(first.state, state);
    if (difference) throw new InputError(`${first.name} and ${name} are not shards of one run; ${difference}`);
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
  return others.reduce<VerifyState>((sum, { state }) => advanced(sum, state.done, state.tallies), {
    ...first.state,
    shard: null,
  });
}

export function storeDomain(polytope: Polytope, interior: Vector): StoredDomain {
  return { polytope: polytopeToJson(polytope), interior: vectorToJson(interior) };
}

export function reviveDomain({ polytope, interior }: StoredDomain): Domain {
  return new Domain(
    polytopeFromJson(parseJson(JSON.stringify(polytope)), "polytope"),
    readVector(parseJson(JSON.stringify(interior)), "interior"),
  );
}
