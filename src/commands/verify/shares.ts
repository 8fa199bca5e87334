import type { Domain } from "../../certify/domain.js";
import type { Claim } from "../../claim/claim.js";
import type { VerifySettings } from "./result.js";

/** The work that each claim gets by default, where a case costs m·n². */
const WORK = 3_200_000;
/** Up to this cost a case is as cheap as a generated one, and nothing is rationed. */
const SMALL = 1_300;
const FEWEST_RUNS = 3;

/** The default runs on a user's polytope, at most `most`. If it is large, each claim gets the cases that it can afford. */
export function defaultRuns(
  claims: readonly Claim[],
  domain: Domain,
  most: number,
): Pick<VerifySettings, "runs" | "shares"> {
  const n = domain.interior.length;
  const cost = domain.polytope.b.length * n ** 2;
  if (cost <= SMALL) return { runs: most };
  const affordable = (claim: Claim): number =>
    Math.min(most, Math.max(FEWEST_RUNS, Math.floor(WORK / (cost * (claim.equality ? n : 1)))));
  const shares = Object.fromEntries(claims.map((claim) => [claim.id, affordable(claim)]));
  return { runs: Math.max(...Object.values(shares)), shares };
}

/** The number of first runs in which a claim takes part. */
export function shareOf({ runs, shares = {} }: VerifySettings, { id }: Claim): number {
  return Object.hasOwn(shares, id) ? shares[id] : runs;
}
