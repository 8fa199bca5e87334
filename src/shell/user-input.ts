import type { Claim } from "../claim/claim.js";
import { loadClaims } from "./load-claims.js";
import type { LoadedPolytope } from "./load-polytope.js";
import { print } from "./output.js";
import { doing } from "./progress.js";
import type { ClaimSources, ReaderFlags } from "./flags.js";

// What a command loads before it starts its threads. Either step can take long, so each shows progress.

/** Our claims and the user's. A module that never finishes loading is named. */
export function knownClaims(sources: ClaimSources): Promise<readonly Claim[]> {
  if (sources.claims) doing(`Loading the claims of ${sources.claims.join(" and ")}`);
  return loadClaims(sources);
}

export interface PolytopeFlags extends ReaderFlags {
  readonly polytope?: string;
  readonly json?: boolean;
}

/** The `--polytope`, if there is one. Readable output begins with what was read. */
export async function ownPolytope(flags: PolytopeFlags): Promise<LoadedPolytope | undefined> {
  if (flags.polytope === undefined) return undefined;
  doing(`Reading ${flags.polytope}, and proving that it has a centre`);
  const loaded = await (await import("./load-polytope.js")).loadPolytope(flags.polytope, flags);
  if (!flags.json) print(`${loaded.read}\n`);
  return loaded;
}
