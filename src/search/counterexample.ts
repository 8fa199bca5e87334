import { certify } from "../certify/certify.js";
import type { PreparedPolytope } from "../certify/prepared-polytope.js";
import { isValidCase } from "../certify/validate.js";
import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import { shrinkSteps, type Limits } from "../generators/shrink/candidates.js";
import { isSmaller, sizeOf } from "../generators/shrink/size.js";
import type { Scope } from "./runs.js";
import { targetedPhase } from "./targeted.js";

/** Whether a case is a counterexample, whatever made it: it meets the standing assumptions, and provably fails. */
export function refutes(claim: Claim, instance: Case, prepared?: PreparedPolytope): boolean {
  return isValidCase(claim.inputs, instance) && certify(claim, instance, { prepared }).verdict === "fails";
}

/** Ever smaller counterexamples, each a certified failure. */
export function simplerCounterexamples(claim: Claim, instance: Case, limits: Limits = {}): Generator<Case, Case> {
  const { prepared } = limits;
  const fails = (candidate: Case): boolean =>
    certify(claim, candidate, { prepared, hurried: true }).verdict === "fails";
  return shrinkSteps(claim.inputs, instance, fails, limits);
}

/**
 * Drops what it can, and then climbs afresh: in lower dimensions, since a narrow failure may have no slice that fails,
 * or on the same polytope if that is fixed, since a peak needs few digits. Only then is it worth simplifying numbers.
 */
export function* smallerCounterexamples(claim: Claim, instance: Case, scope: Scope): Generator<Case, Case> {
  const { seed, prepared } = scope;
  let shrunk = yield* simplerCounterexamples(claim, instance, { prepared, without: "numbers" });
  const maxDim = shrunk.polytope.A[0].length - 1;
  const other = prepared || maxDim > 0 ? targetedPhase(claim, { seed, maxDim, prepared }) : undefined;
  if (other?.fails && isSmaller(sizeOf(claim.inputs, other.witness), sizeOf(claim.inputs, shrunk))) {
    yield (shrunk = other.witness);
    if (!prepared) return yield* smallerCounterexamples(claim, shrunk, scope);
  }
  return yield* simplerCounterexamples(claim, shrunk, { prepared, without: "draws" });
}
