import { certify, tightestPart } from "../certify/certify.js";
import type { PreparedPolytope } from "../certify/prepared-polytope.js";
import { isValidCase } from "../certify/validate.js";
import type { Case } from "../claim/case.js";
import type { Claim } from "../claim/claim.js";
import type { Verdict } from "../claim/evaluate.js";
import { drawOnce, seedFrom } from "../generators/draws.js";
import { aimVeryClose, drawInputs } from "../generators/inputs.js";
import { shrinkCase, type ShrinkOptions } from "../generators/shrink/shrink-case.js";
import { isSmaller, sizeOf } from "../generators/shrink/size.js";
import { Stage } from "./stage.js";
import { steer } from "./steer.js";
import { targetedPhase } from "./targeted.js";

// The search has three steps: random runs, a targeted phase if they found nothing, and shrinking. `search` does them
// in one go. `verify` calls the same pieces, since it spreads the runs over threads and machines.

export interface Scope {
  readonly seed: number;
  readonly maxDim: number;
  /** Keep to this polytope: only the inputs are generated, moved and shrunk. */
  readonly prepared?: PreparedPolytope;
}

/** How many random cases a run draws before it steers one into the hypothesis. */
const ATTEMPTS = 4;

/** The cases of one run. The caller stops at the first that meets the hypothesis. */
export function* attempts(claim: Claim, scope: Scope, stage: Stage, run: number): Generator<[Case, Stage]> {
  const { seed, maxDim, prepared } = scope;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) yield [stage.caseFor(claim, seed, run, attempt), stage];
  const steered = drawOnce(
    (random) => steer(random, claim, stage.prepared, prepared ? undefined : maxDim),
    seedFrom(seed, run, claim.id, "steered"),
  );
  if (steered)
    yield [steered.instance, steered.prepared === stage.prepared ? stage : new Stage(steered.prepared, "steered")];
  // A hypothesis may ask for a distance that neither random cases nor float64 reach.
  const inputs = drawOnce(
    (random) => drawInputs(random, claim.inputs, stage.prepared, aimVeryClose(random)),
    seedFrom(seed, run, claim.id, "close"),
  );
  yield [{ polytope: stage.prepared.polytope, inputs }, stage];
}

/** Whether a case is a counterexample, whatever made it: it meets the standing assumptions, and provably fails. */
export function refutes(claim: Claim, instance: Case, prepared?: PreparedPolytope): boolean {
  return isValidCase(claim.inputs, instance) && certify(claim, instance, { prepared }).verdict === "fails";
}

/** Shrinks a counterexample. Every step is a certified failure. */
export function shrinkCounterexample(claim: Claim, instance: Case, options: ShrinkOptions = {}): Case {
  const { prepared } = options;
  const fails = (candidate: Case): boolean =>
    certify(claim, candidate, { prepared, hurried: true }).verdict === "fails";
  return shrinkCase(claim.inputs, instance, fails, options);
}

/**
 * Drops what it can, and then climbs afresh: in lower dimensions, since a narrow failure may have no slice that fails,
 * or on the same polytope if that is fixed, since a peak needs few digits. Only then is it worth simplifying numbers.
 */
export function smallestCounterexample(claim: Claim, instance: Case, options: Scope & ShrinkOptions): Case {
  const { seed, prepared, onStep } = options;
  let shrunk = shrinkCounterexample(claim, instance, { ...options, without: "numbers" });
  const maxDim = shrunk.polytope.A[0].length - 1;
  const other = prepared || maxDim > 0 ? targetedPhase(claim, { seed, maxDim, prepared }) : undefined;
  if (other?.fails && isSmaller(sizeOf(claim.inputs, other.witness), sizeOf(claim.inputs, shrunk))) {
    shrunk = other.witness;
    onStep?.(shrunk);
    if (!prepared) return smallestCounterexample(claim, shrunk, options);
  }
  return shrinkCounterexample(claim, shrunk, { ...options, without: "draws" });
}

export interface SearchPlan extends Omit<Scope, "prepared"> {
  /** How many cases must be proved to hold. */
  readonly runs: number;
  /** A way to share each run's polytope, and so the work on its centre, between searches. */
  readonly stageOf?: (run: number) => Stage;
}

export interface Searched {
  /** How many random cases had each verdict. */
  readonly counts: Readonly<Record<Verdict, number>>;
  /** Valid and certified, but not yet shrunk. */
  readonly counterexample?: Case;
  /** Whether the targeted phase ran. */
  readonly targeted: boolean;
}

/** The runs are given up when fewer than one in this many gives a decided case. */
const PATIENCE = 4;
/** So that a short search does not end early by bad luck. */
const SPARE_RUNS = 30;

/** Random runs and then the targeted phase, until the first counterexample. */
export function search(claim: Claim, plan: SearchPlan): Searched {
  const { seed, maxDim, runs, stageOf = (run: number) => Stage.generated(seed, run, maxDim) } = plan;
  const counts = { holds: 0, fails: 0, "not-applicable": 0, undecided: 0 };
  let tightest: { ratio: number; instance: Case } | undefined;
  for (let run = 0; counts.holds < runs && run < PATIENCE * counts.holds + runs + SPARE_RUNS; run++) {
    for (const [instance, { prepared }] of attempts(claim, plan, stageOf(run), run)) {
      const certificate = certify(claim, instance, { prepared });
      counts[certificate.verdict]++;
      if (certificate.verdict === "not-applicable") continue;
      if (certificate.verdict === "fails" && refutes(claim, instance)) {
        return { counts, counterexample: instance, targeted: false };
      }
      const ratio = tightestPart(certificate)?.ratio;
      if (ratio !== undefined && ratio > (tightest?.ratio ?? -1)) tightest = { ratio, instance };
      break;
    }
  }
  const found = targetedPhase(claim, { seed, maxDim, start: tightest?.instance });
  return {
    counts,
    counterexample: found?.fails && refutes(claim, found.witness) ? found.witness : undefined,
    targeted: true,
  };
}
