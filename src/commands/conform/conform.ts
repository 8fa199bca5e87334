import { validateCase } from "../../certify/validate.js";
import { InputError } from "../../input-error.js";
import { drawTrial, type TrialOptions } from "./draw-trial.js";
import { examine, failed, type Finding, type Standard } from "./examine.js";
import type { HardshipName } from "./hardships.js";
import type { ConformResult } from "./result.js";
import { shrinkViolation } from "./shrink-violation.js";
import { caseOf, PROBLEM_FIELDS, isFatal, type Problem, type Solver } from "./solver.js";
import { Tally } from "./tally.js";
import { FURTHEST, trialOf, type Trial } from "./trial.js";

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
async function concluded(solver: Solver, last: Trial, violation?: Finding): Promise<Finding | undefined> {
  const failure = await solver.finish?.();
  return failure ? failed(violation?.trial ?? last, failure) : violation;
}

/** Of two violations on hard problems, the better one to show: one that can be shrunk, or else the smaller. */
function clearer(earlier: Finding | undefined, later: Finding): Finding {
  const bulk = ({ failure, trial }: Finding): number => (isFatal(failure) ? trial.problem.A.flat().length : 0);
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
  const tally = new Tally();
  const hangsFrom = new Map<HardshipName, number>();
  const isStopped = (): boolean => stop?.aborted === true;
  let violation: Finding | undefined;
  let trial = drawTrial(0, settings);
  for (let position = 0; position < settings.runs && !isStopped(); position++) {
    if (position > 0) trial = drawTrial(position, settings);
    onStatus?.(`Case ${position + 1} of ${settings.runs}, seed ${settings.seed}`);
    // Waiting for the same hang again would tell nothing new.
    if (trial.level >= (hangsFrom.get(trial.hardship) ?? Infinity)) continue;
    const finding = await examine(solver, trial, settings);
    // A signal kills the solver, which is no fault of the solver's.
    if (isStopped()) break;
    tally.add(finding, trial);
    if (finding.verdict !== "violates") continue;
    if (finding.failure?.kind === "timeout") hangsFrom.set(trial.hardship, trial.level);
    violation = trial.resolvable ? finding : clearer(violation, finding);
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
  const finding = await examine(solver, trial, standard);
  const tally = new Tally();
  const settings = { ...standard, seed: null, hard: !trial.resolvable };
  if (stop?.aborted) return tally.result({ ...settings, interrupted: true });
  tally.add(finding);
  const violation = await concluded(solver, trial, finding.verdict === "violates" ? finding : undefined);
  return tally.result(settings, violation);
}
