import { setImmediate as nextTurn } from "node:timers/promises";
import { candidates, NO_PROGRESS, type Progress } from "../../generators/shrink/candidates.js";
import { isSmaller, sizeOf } from "../../generators/shrink/size.js";
import { examine, type Finding, type Standard } from "./examine.js";
import { caseOf, PROBLEM_FIELDS, isFatal, type Solver } from "./solver.js";
import { toDoubles } from "./to-doubles.js";
import { trialOf, type Trial } from "./trial.js";

/** Shrinking ends after this many questions. A restart counts as many of them, and a whole timeout as more still. */
const BUDGET = 600;

function costOf({ failure }: Finding): number {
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
export async function shrinkViolation(
  solver: Solver,
  violation: Finding,
  standard: Standard,
  stop?: AbortSignal,
): Promise<Finding> {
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
    const finding = await examine(solver, next.value.trial, standard);
    if (stop?.aborted) break;
    // Answers that are out of step explain the violation, and cannot be trusted to prove it.
    if (finding.failure?.kind === "extra-output") return finding;
    spent += costOf(finding);
    if (finding.verdict !== "violates" || finding.failure?.kind !== violation.failure?.kind) continue;
    smallest = finding;
    queue = smallerTrials(smallest.trial, next.value.progress, standard, seen);
  }
  return smallest;
}
