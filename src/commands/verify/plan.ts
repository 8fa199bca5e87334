import { copyFileSync } from "node:fs";
import { basename } from "node:path";
import type { ArithmeticName } from "../../claim/arithmetics.js";
import type { Claim } from "../../claim/claim.js";
import { InputError } from "../../input-error.js";
import type { Sense } from "../../polyhedra/polyhedron.js";
import type { VerifySettings } from "../../search/result.js";
import { emptyTally } from "../../search/tally.js";
import { randomSeed } from "../../shell/flags.js";
import { selectClaims } from "../../shell/load-claims.js";
import { loadPolytope } from "../../shell/load-polytope.js";
import { note, warn } from "../../shell/output.js";
import { displayName } from "../../shell/read-input.js";
import { RELEASE } from "../../shell/release.js";
import { CLAIMS } from "../../statements/index.js";
import { mismatch, runsIn, storeDomain, type StoredDomain, type VerifyState } from "./state.js";
import { readState, sha256, statePath } from "./state-file.js";

export interface PlanFlags {
  readonly runs: number;
  readonly seed?: number;
  readonly maxDim: number;
  readonly digits: number;
  readonly arithmetic: readonly ArithmeticName[];
  readonly polytope?: string;
  readonly sense: Sense;
  readonly shard?: { readonly index: number; readonly count: number };
  readonly resume?: boolean;
  readonly out: string;
}

export type IsGiven = (flag: keyof PlanFlags) => boolean;

/** A case costs about m·n² operations. This many, for each claim, keep a default run to a minute or two. */
const DEFAULT_WORK = 400_000;
const FEWEST_DEFAULT_RUNS = 5;

function affordableRuns({ polytope, interior }: StoredDomain): number {
  return Math.max(FEWEST_DEFAULT_RUNS, Math.floor(DEFAULT_WORK / (polytope.b.length * interior.length ** 2)));
}

async function userPolytope(
  path: string,
  sense: Sense,
): Promise<{ domain: StoredDomain; label: VerifySettings["polytope"] }> {
  const { name, polytope, interior } = await loadPolytope(path, sense);
  const domain = storeDomain(polytope, interior);
  return { domain, label: { name: basename(name), sha256: sha256(JSON.stringify(domain)) } };
}

/** The run that the flags ask for. What they leave out comes from the run being resumed, or else is the default. */
async function requested(
  ids: readonly string[],
  known: readonly Claim[],
  flags: PlanFlags,
  isGiven: IsGiven,
  saved?: VerifyState,
): Promise<VerifyState> {
  const claims = selectClaims(ids.length === 0 && saved ? saved.claims.map(({ id }) => id) : ids, known, CLAIMS);
  if (flags.shard && flags.seed === undefined && !saved)
    throw new InputError("--shard needs --seed, so that all shards belong to one run");
  const own = flags.polytope === undefined ? undefined : await userPolytope(flags.polytope, flags.sense);
  const kept = (flag: keyof PlanFlags): VerifySettings | undefined => (isGiven(flag) ? undefined : saved?.settings);
  const runs = own && !isGiven("runs") ? Math.min(flags.runs, affordableRuns(own.domain)) : flags.runs;
  return {
    formatVersion: 1,
    release: RELEASE,
    settings: {
      seed: flags.seed ?? saved?.settings.seed ?? randomSeed(),
      runs: kept("runs")?.runs ?? runs,
      maxDim: kept("maxDim")?.maxDim ?? flags.maxDim,
      digits: kept("digits")?.digits ?? flags.digits,
      arithmetics: kept("arithmetic")?.arithmetics ?? flags.arithmetic,
      polytope: own?.label ?? saved?.settings.polytope ?? null,
    },
    claims: claims.map(({ id, statement }) => ({ id, statement })),
    domain: own?.domain ?? saved?.domain ?? null,
    shard: flags.shard ?? saved?.shard ?? null,
    done: 0,
    tallies: claims.map(emptyTally),
  };
}

/** Forgetting --resume must not cost the hours that an unfinished run took. */
async function setAsideUnfinished(folder: string): Promise<void> {
  const earlier = await readState(folder).catch(() => undefined);
  if (!earlier || earlier.done === 0 || earlier.done === runsIn(earlier)) return;
  const copy = `${statePath(folder)}.unfinished`;
  copyFileSync(statePath(folder), copy);
  warn(`starting afresh without --resume; the state of the unfinished run is kept as ${displayName(copy)}`);
}

/** The state to go on from. */
export async function plan(
  ids: readonly string[],
  known: readonly Claim[],
  flags: PlanFlags,
  isGiven: IsGiven,
): Promise<VerifyState> {
  const saved = flags.resume ? await readState(flags.out) : undefined;
  const state = await requested(ids, known, flags, isGiven, saved);
  if (!saved) {
    // A queue that always passes --resume must be able to start a run too.
    if (flags.resume)
      note(`There is no run to resume in ${displayName(flags.out)}, so this one starts from the beginning.`);
    await setAsideUnfinished(flags.out);
    return state;
  }
  const difference =
    mismatch(saved, state) ?? (saved.shard?.index === state.shard?.index ? undefined : "--shard differs");
  if (difference)
    throw new InputError(`cannot resume the run in ${displayName(flags.out)} with these arguments; ${difference}`);
  return saved;
}
