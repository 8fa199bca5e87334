import type { Case } from "../../cases/case.js";
import type { Claim } from "../../cases/claim.js";
import { certify } from "../../certify/certify.js";
import type { Domain } from "../../certify/domain.js";
import { tightestPart } from "../../certify/ratio.js";
import { drawCase } from "../../generators/draw-case.js";
import { drawOnce, seedFrom } from "../../generators/draws.js";

export interface TargetedOptions {
  readonly seed: number;
  readonly maxDim: number;
  /** The best random case. */
  readonly start?: Case;
  /** Keep to this polytope: only the inputs move. */
  readonly domain?: Domain;
}

export interface Targeted {
  /** A proved lower bound on the witness's lhs/rhs. */
  readonly ratio: number;
  /** Certified, but not shrunk. */
  readonly witness: Case;
  readonly fails: boolean;
}

/** The short search with which `verify` ends a claim. Undefined for an equality, or if no case applied. */
export function targetedPhase(claim: Claim, { seed, maxDim, start, domain }: TargetedOptions): Targeted | undefined {
  if (claim.equality) return undefined;
  const witness =
    start ??
    drawOnce(
      (random) => drawCase(random, claim.inputs, { maxDim, domain, families: ["lopsided"] }),
      seedFrom(seed, claim.id),
    );
  const certificate = certify(claim, witness, { domain, hurried: true });
  const tightest = tightestPart(certificate);
  return tightest && { ratio: tightest.ratio, witness, fails: certificate.verdict === "fails" };
}
