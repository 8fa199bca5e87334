import { basename } from "node:path";
import type { ArithmeticName } from "../../claim/arithmetics.js";
import type { Claim } from "../../claim/claim.js";
import { InputError, within } from "../../input-error.js";
import { SEARCH_LIMITS } from "../../limits.js";
import { isSameFlatSet } from "../../polyhedra/same-flat-set.js";
import { randomSeed, type RunFlags } from "../../shell/flags.js";
import { selectClaims } from "../../shell/load-claims.js";
import type { LoadedPolytope } from "../../shell/load-polytope.js";
import { note } from "../../shell/output.js";
import { displayName } from "../../shell/read-input.js";
import { RELEASE } from "../../shell/release.js";
import { revivePolytope, storePolytope, type StoredPolytope } from "../../shell/stored-polytope.js";
import { ownPolytope, type PolytopeFlags } from "../../shell/user-input.js";
import { CLAIMS } from "../../statements/index.js";
import type { VerifySettings } from "./result.js";
import { defaultRuns } from "./shares.js";
import { mismatch, releasesOf, type VerifyState } from "./state.js";
import { sha256 } from "./state-file.js";
import { adopted, storedClaims } from "./stored-claims.js";
import { emptyTally } from "../../search/tally.js";

export interface VerifyFlags extends RunFlags, PolytopeFlags {
  readonly runs: number;
  readonly seed?: number;
  readonly maxDim: number;
  readonly digits: number;
  readonly arithmetic: readonly ArithmeticName[];
  readonly shard?: { readonly index: number; readonly count: number };
  readonly resume?: boolean;
}

export type IsGiven = (flag: keyof VerifyFlags) => boolean;

/** The release that began a run may have given a flat set other coordinates. The run then stays in those. */
function polytopeFor({ polytope, interior, hull }: LoadedPolytope, saved?: StoredPolytope | null): StoredPolytope {
  const domain = storePolytope(polytope, interior);
  if (!saved || JSON.stringify(saved.polytope) === JSON.stringify(domain.polytope)) return domain;
  if (!isSameFlatSet(polytope, hull, revivePolytope(saved).polytope)) return domain;
  note("The run began with other variables as the coordinates, and keeps those.");
  return saved;
}

/** The state to go on from. What the flags leave out comes from the run being resumed, or else is the default. */
export async function plan(
  ids: readonly string[],
  known: readonly Claim[],
  flags: VerifyFlags,
  isGiven: IsGiven,
  stored?: VerifyState,
): Promise<VerifyState> {
  if (flags.shard && flags.seed === undefined && !stored)
    throw new InputError("--shard needs --seed, so that all shards belong to one run");
  const refusal = `cannot resume the run in ${displayName(flags.out)}`;
  const today = storedClaims(known, flags);
  const saved = stored && within(refusal, () => adopted(stored, today));
  const claims = selectClaims(ids.length === 0 && saved ? saved.claims.map(({ id }) => id) : ids, known, CLAIMS);
  const own = await ownPolytope(flags);
  const domain = own && polytopeFor(own, saved?.domain);
  const kept = (flag: keyof VerifyFlags): VerifySettings | undefined => (isGiven(flag) ? undefined : saved?.settings);
  const isRationed = domain && !saved && !isGiven("runs");
  const { runs, shares } = isRationed
    ? defaultRuns(claims, revivePolytope(domain), flags.runs)
    : { runs: flags.runs, shares: saved?.settings.shares };
  const requested: VerifyState = {
    formatVersion: 1,
    release: RELEASE,
    settings: {
      seed: flags.seed ?? saved?.settings.seed ?? randomSeed(),
      runs: kept("runs")?.runs ?? runs,
      shares,
      maxDim: kept("maxDim")?.maxDim ?? flags.maxDim,
      climbDim: kept("maxDim") ? saved?.settings.climbDim : isGiven("maxDim") ? flags.maxDim : SEARCH_LIMITS.dimension,
      digits: kept("digits")?.digits ?? flags.digits,
      arithmetics: kept("arithmetic")?.arithmetics ?? flags.arithmetic,
      polytope: own ? { name: basename(own.name), sha256: sha256(JSON.stringify(domain)) } : null,
    },
    claims: claims.flatMap(({ id }) => today.get(id) ?? []),
    domain: domain ?? saved?.domain ?? null,
    shard: flags.shard ?? saved?.shard ?? null,
    done: 0,
    tallies: claims.map(emptyTally),
  };
  if (!saved) return requested;
  const difference =
    mismatch({ ...saved, release: RELEASE, releases: undefined }, requested) ??
    (saved.shard?.index === requested.shard?.index ? undefined : "--shard differs");
  if (difference) throw new InputError(`${refusal} with these arguments; ${difference}`);
  return { ...saved, release: RELEASE, releases: releasesOf(saved, requested) };
}
