import type { Polytope } from "../../barrier/polytope.js";
import type { PreparedPolytope } from "../../certify/prepared-polytope.js";
import type { Claim } from "../../claim/claim.js";
import { costOf } from "../../search/climb/space.js";
import { groupOf } from "../../statements/index.js";
import type { VerifySettings } from "./result.js";

/** The work that each claim gets by default, where a case costs m·n². */
const WORK = 3_200_000;
/** Up to this cost a case is as cheap as a generated one, and nothing is rationed. */
const SMALL = 1_300;
const [FEWEST_RUNS, FEWEST_COSTLY_RUNS] = [5, 1];

/** Whether a proof on this polytope is quick enough to be made after a signal. */
export function isSmall(polytope: Polytope): boolean {
  return costOf(polytope) <= SMALL;
}

/** Exact arithmetic makes an equality's numbers n times as long. Conjugate gradients need many digits too. */
function priceOf(claim: Claim, n: number): number {
  return claim.equality ? n : groupOf(claim.id) === "conjecture" ? 4 : 1;
}

/** The default runs on a user's polytope, at most `most`. If it is large, each claim gets the cases that it can afford. */
export function defaultRuns(
  claims: readonly Claim[],
  prepared: PreparedPolytope,
  most: number,
): Pick<VerifySettings, "runs" | "shares"> {
  const n = prepared.interior.length;
  const cost = costOf(prepared.polytope);
  if (isSmall(prepared.polytope)) return { runs: most };
  const affordable = (claim: Claim): number => {
    const fewest = priceOf(claim, n) > 1 ? FEWEST_COSTLY_RUNS : FEWEST_RUNS;
    return Math.min(most, Math.max(fewest, Math.floor(WORK / (cost * priceOf(claim, n)))));
  };
  const shares = Object.fromEntries(claims.map((claim) => [claim.id, affordable(claim)]));
  return { runs: Math.max(...Object.values(shares)), shares };
}
