import { validateCase } from "../certify/validate.js";
import { candidates, NO_PROGRESS, type Progress } from "../generators/shrink/candidates.js";
import { isSmaller, sizeOf } from "../generators/shrink/size.js";
import { InputError } from "../input-error.js";
import { drawTrial, type ClassName, type TrialOptions } from "./draw-trial.js";
import { examine, failed, type Judgement } from "./judge.js";
import type { Standard } from "./operations.js";
import { caseOf, PROBLEM_FIELDS, toDoubles, type Problem } from "./problem.js";
import { ConformTally, type ConformResult } from "./result.js";
import { isFatal, type Solver } from "./solver.js";
import { FURTHEST, trialOf, type Trial } from "./trial.js";

/** Lets timers and signals be heard. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}

/** Shrinking ends after this many questions. A restart counts as many of them, and a whole timeout as more still. */
const BUDGET = 600;

function budgetSpentOn({ failure }: Judgement): number {
  return failure?.kind === "timeout" ? 200 : isFatal(failure) ? 15 : 1;
}

/** Smaller problems, with a trial if they are fit to send. From a resolvable one, only resolvable ones are. */
function* smallerTrials(
  { problem, resolvable }: Trial,
  from: Progress,
  { operation }: Standard,
  seen: Set<string>,
): Generator<{ trial?: Trial; progress: Progress }> {
  const current = caseOf(problem);
  const size = sizeOf(PROBLEM_FIELDS, current);
  for (const { instance, progress } of candidates(PROBLEM_FIELDS, current, from)) {
    const rounded = toDoubles(instance);
    const key = JSON.stringify(rounded);
    // Rounding to doubles may have undone the gain.
    if (!rounded || seen.has(key) || !isSmaller(sizeOf(PROBLEM_FIELDS, caseOf(rounded)), size)) continue;
    seen.add(key);
    const trial = trialOf(operation, rounded);
    yield { trial: trial?.resolvable || !resolvable ? trial : undefined, progress };
  }
}

/** The smallest problem found on which the solver goes wrong in the same way, by the time of `stop`. */
async function shrinkViolation(
  solver: Solver,
  violation: Judgement,
  standard: Standard,
  stop?: AbortSignal,
): Promise<Judgement> {
  if (isFatal(violation.failure)) return violation;
  const seen = new Set<string>();
  let smallest = violation;
  let queue = smallerTrials(smallest.trial, NO_PROGRESS, standard, seen);
  for (let spent = 0; spent < BUDGET && !stop?.aborted;) {
    const next = queue.next();
    if (next.done) break;
    if (!next.value.trial) {
      // A signal is heard only between turns of the event loop.
      if (stop) await nextTurn();
      continue;
    }
    const judgement = await examine(solver, next.value.trial, standard);
    if (stop?.aborted) break;
    // Answers that are out of step explain the violation, and cannot be trusted to prove it.
    if (judgement.failure?.kind === "extra-output") return judgement;
    spent += budgetSpentOn(judgement);
    if (judgement.verdict !== "violates" || judgement.failure?.kind !== violation.failure?.kind) continue;
    smallest = judgement;
    queue = smallerTrials(smallest.trial, next.value.progress, standard, seen);
  }
  return smallest;
}

export interface ConformSettings extends TrialOptions, Standard {
  readonly runs: number;
}

interface Circumstances {
  /** Ends the run with what is known. */
  readonly stop?: AbortSignal;
  readonly onStatus?: (status: string) => void;
  /** The case of an earlier violation. It is sent again if all the rest pass. */
  readonly saved?: Trial;
}

/** The violation to report once the solver has had its last word. */
async function concluded(solver: Solver, last: Trial, violation?: Judgement): Promise<Judgement | undefined> {
  const failure = await solver.finish?.();
  return failure ? failed(violation?.trial ?? last, failure) : violation;
}

/** Of two violations on hard problems, the better one to show: one that can be shrunk, or else the smaller. */
function clearer(earlier: Judgement | undefined, later: Judgement): Judgement {
  const bulk = ({ failure, trial }: Judgement): number => (isFatal(failure) ? trial.problem.A.flat().length : 0);
  return !earlier || bulk(later) < bulk(earlier) ? later : earlier;
}

/**
 * Tests a solver on generated problems. The first violation on a resolvable one ends the run and is shrunk. Misses on
 * harder ones are tallied, to show where accuracy ends.
 */
export async function conform(
  solver: Solver,
  settings: ConformSettings,
  { stop, onStatus, saved }: Circumstances = {},
): Promise<ConformResult> {
  const tally = new ConformTally();
  const hangsFrom = new Map<ClassName, number>();
  const isStopped = (): boolean => stop?.aborted === true;
  let violation: Judgement | undefined;
  let trial = drawTrial(0, settings);
  for (let position = 0; position < settings.runs && !isStopped(); position++) {
    if (position > 0) trial = drawTrial(position, settings);
    onStatus?.(`Case ${position + 1} of ${settings.runs}, seed ${settings.seed}`);
    // Waiting for the same hang again would tell nothing new.
    if (trial.level >= (hangsFrom.get(trial.className) ?? Infinity)) continue;
    const judgement = await examine(solver, trial, settings);
    // A signal kills the solver, which is no fault of the solver's.
    if (isStopped()) break;
    tally.add(judgement, trial);
    if (judgement.verdict !== "violates") continue;
    if (judgement.failure?.kind === "timeout") hangsFrom.set(trial.className, trial.level);
    violation = trial.resolvable ? judgement : clearer(violation, judgement);
    if (trial.resolvable) break;
  }
  if (violation) onStatus?.("Shrinking a violation");
  violation &&= await shrinkViolation(solver, violation, settings, stop);
  const again = saved && !violation && !isStopped() ? await examine(solver, saved, settings) : undefined;
  if (isStopped()) return tally.result({ ...settings, interrupted: true }, violation);
  if (again?.verdict === "violates" && (again.trial.resolvable || settings.hard)) violation = again;
  return tally.result({ ...settings, savedCase: again?.verdict }, await concluded(solver, trial, violation));
}

/** Checks a saved problem before any solver is started. */
export function savedTrial(problem: Problem, { operation }: Standard): Trial {
  validateCase(PROBLEM_FIELDS, caseOf(problem));
  const trial = trialOf(operation, problem);
  if (trial) return trial;
  const far = operation === "center" ? "" : `v is more than ${FURTHEST[operation]} from ω in the Hessian norm, or `;
  throw new InputError(`${operation} cannot be judged here: ${far}doubles are too coarse to hold an answer`);
}

/** Tests a solver on one problem, and leaves it as it is. */
export async function replay(
  solver: Solver,
  trial: Trial,
  standard: Standard,
  stop?: AbortSignal,
): Promise<ConformResult> {
  const judgement = await examine(solver, trial, standard);
  const tally = new ConformTally();
  const settings = { ...standard, seed: null, hard: !trial.resolvable };
  if (stop?.aborted) return tally.result({ ...settings, interrupted: true });
  tally.add(judgement);
  const violation = await concluded(solver, trial, judgement.verdict === "violates" ? judgement : undefined);
  return tally.result(settings, violation);
}
