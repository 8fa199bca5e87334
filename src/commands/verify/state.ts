import type { StoredPolytope } from "../../shell/stored-polytope.js";
import type { VerifyResult, VerifySettings } from "./result.js";
import { addTallies, type Tally } from "../../search/tally.js";

/** A claim as a state remembers it. One of the user's also has `formula` or `modules`, which tell if it has changed. */
export interface StoredClaim {
  readonly id: string;
  readonly statement: string;
  readonly formula?: string;
  /** A digest of each JavaScript module that was loaded. */
  readonly modules?: readonly string[];
  /** In a merged state, the runs of shards whose release did not have this claim. */
  readonly skipped?: number;
}

/** All that is needed to resume a run, or to merge it with other shards. */
export interface VerifyState {
  readonly formatVersion: 1;
  /** The release that wrote it. */
  readonly release: string;
  /** Every release that has a share in the tallies, if that is not just `release`. */
  readonly releases?: readonly string[];
  readonly settings: VerifySettings;
  readonly claims: readonly StoredClaim[];
  readonly domain: StoredPolytope | null;
  readonly shard: VerifyResult["shard"];
  /** How many of the shard's runs are tallied. They are always its first ones. */
  readonly done: number;
  /** One for each claim. */
  readonly tallies: readonly Tally[];
  /** Set until the run has ended and its result is written. */
  readonly isOpen?: true;
}

export function releasesOf(...states: readonly VerifyState[]): string[] {
  const all = new Set(states.flatMap(({ release, releases = [release] }) => releases));
  return [...all].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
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
function identity(
  { settings, claims, domain, shard }: VerifyState,
  withOurs: boolean,
): Record<string, string | number> {
  const compared = claims.filter((claim) => withOurs || isUsers(claim));
  return {
    "--seed": settings.seed,
    "--runs": settings.runs,
    "--max-dim": settings.maxDim,
    // Without the flag, climbs go further than the runs. Earlier releases had no such setting.
    "the largest dimension of a climb": withOurs ? (settings.climbDim ?? settings.maxDim) : 0,
    "--digits": settings.digits,
    "--arithmetic": settings.arithmetics.join(","),
    // Not the digest in the settings: that covers the interior point too, and releases find different ones.
    "--polytope": domain ? JSON.stringify(domain.polytope) : "none",
    "the list of claims": compared.map(({ id }) => id).join(" "),
    "the number of cases for each claim": JSON.stringify(settings.shares ?? null),
    "the number of shards": shard?.count ?? 1,
  };
}

export function isUsers({ formula, modules }: StoredClaim): boolean {
  return formula !== undefined || modules !== undefined;
}

/** How two states that should belong to one run differ; undefined if they do not. Releases differ in our claims. */
export function mismatch(a: VerifyState, b: VerifyState): string | undefined {
  const withOurs = a.release === b.release && releasesOf(a, b).length === 1;
  const [first, second] = [identity(a, withOurs), identity(b, withOurs)];
  const key = Object.keys(first).find((name) => first[name] !== second[name]);
  if (key === undefined) return undefined;
  const values = `${first[key]} against ${second[key]}`;
  return values.length > 200 ? `${key} differs` : `${key} differs: ${values}`;
}
