import { certify, tightestPart } from "../../dist/certify/certify.js";
import { seedFrom } from "../../dist/generators/draws.js";
import { shrinkWithin } from "../../dist/search/shrink-within.js";
import { Stage } from "../../dist/search/stage.js";
import { targetedPhase } from "../../dist/search/targeted.js";

const MAX_DIM = 6;
export const CASES_PER_ROUND = 50;
export const ROUNDS = 10;
/** A constant that is only 10% too small needs dozens of rows, and simplifying all their numbers is slow. */
const SHRINKING_WORK = 20_000;

const stages = new Map();

/** As in `verify`, all claims share the polytope of a run, and so the work on its centre. */
function stageOf(seed, run) {
  const key = `${seed}/${run}`;
  if (!stages.has(key)) stages.set(key, Stage.generated(seed, run, MAX_DIM));
  return stages.get(key);
}

/**
 * Looks for a certified counterexample as `verify` does: random cases, then the targeted phase from the tightest.
 * It returns the number of each that it took, or undefined if the claim survived all rounds.
 */
export function hunt(claim, seed, rounds = ROUNDS) {
  let tightest;
  for (let cases = 0, phases = 0; phases < rounds;) {
    const stage = stageOf(seed, cases);
    const instance = stage.caseFor(claim, seed, cases++, 0);
    const certificate = certify(claim, instance, { domain: stage.domain, hurried: true });
    if (certificate.verdict === "fails") return { instance, cases, phases };
    const ratio = tightestPart(certificate)?.ratio;
    if (ratio > (tightest?.ratio ?? 0)) tightest = { ratio, instance };
    if (cases % CASES_PER_ROUND > 0) continue;
    const found = targetedPhase(claim, { seed: seedFrom(seed, phases++), maxDim: MAX_DIM, start: tightest?.instance });
    if (found?.fails) return { instance: found.witness, cases, phases };
  }
  return undefined;
}

export function shrunk(claim, instance) {
  return shrinkWithin(claim, instance, { dim: null, rows: Infinity, epsilon: Infinity, work: SHRINKING_WORK });
}
