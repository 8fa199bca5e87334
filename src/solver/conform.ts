import { candidates, NO_PROGRESS, type Progress } from "../generators/shrink/candidates.js";
import { isSmaller, sizeOf } from "../generators/shrink/size.js";
import { admitted, drawTrial, type ClassName, type TrialOptions } from "./draw-trial.js";
import { examine, failed, type Judgement } from "./judge.js";
import { DEFAULT_TOLERANCE, type Operation, type Standard } from "./operations.js";
import { caseOf, problemFields, toDoubles } from "./problem.js";
import { ConformTally, type ConformResult } from "./result.js";
import type { SavedCase } from "./saved-case.js";
import { isFatal, yieldIfDue, type Solver } from "./solver.js";
import type { Trial } from "./trial.js";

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
  const flaky = violation && (await isFlaky(solver, violation, settings, stop));
  const again = saved && !violation && !isStopped() ? await examine(solver, saved, settings) : undefined;
  if (isStopped()) return tally.result({ ...settings, interrupted: true }, violation);
  if (again?.verdict === "violates" && (again.trial.resolvable || settings.hard)) violation = again;
  const last = await concluded(solver, trial, violation);
  return tally.result({ ...settings, savedCase: again?.verdict, flaky: flaky && last === violation }, last);
}

/**
 * Tests a solver on each of one or more saved cases, and reports the first violation as it stands. `tolerance`
 * overrides those that were saved.
 */
export async function replay(
  solver: Solver,
  cases: readonly SavedCase[],
  { operation, tolerance }: { readonly operation: Operation; readonly tolerance?: number },
  { stop, onStatus }: Circumstances = {},
): Promise<ConformResult> {
  const tally = new ConformTally();
  let violation: Judgement | undefined;
  // That of the violation, or else the largest.
  let reported = 0;
  for (const [k, saved] of cases.entries()) {
    onStatus?.(`Case ${k + 1} of ${cases.length}`);
    const standard = { operation, tolerance: tolerance ?? saved.tolerance ?? DEFAULT_TOLERANCE[operation] };
    if (!violation) reported = Math.max(reported, standard.tolerance);
    const judgement = stop?.aborted ? undefined : await examine(solver, saved.trial, standard);
    if (!judgement || stop?.aborted) break;
    tally.add(judgement);
    tally.replayed.push({ source: saved.source, verdict: judgement.verdict });
    if (!violation && judgement.verdict === "violates") [violation, reported] = [judgement, standard.tolerance];
  }
  const facts = { operation, tolerance: reported, seed: null, hard: cases.some(({ trial }) => !trial.resolvable) };
  if (stop?.aborted) return tally.result({ ...facts, interrupted: true }, violation);
  return tally.result(facts, await concluded(solver, cases[cases.length - 1].trial, violation));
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

/** Three more tries expose seven in eight of the solvers that are wrong half of the time. */
const RETRIES = 3;

/** Whether the solver passes the same case when it is asked again. Of the fatal failures, only a crash is retried. */
async function isFlaky(
  solver: Solver,
  { trial, failure }: Judgement,
  standard: Standard,
  stop?: AbortSignal,
): Promise<boolean> {
  const tries = failure?.kind === "crash" ? 1 : isFatal(failure) ? 0 : RETRIES;
  for (let k = 0; k < tries && !stop?.aborted; k++) {
    if ((await examine(solver, trial, standard)).verdict === "conforms") return true;
  }
  return false;
}

/** Shrinking ends after this many questions. A restart counts as many of them, and a whole timeout as more still. */
const QUESTIONS = { most: 600, restart: 15, timeout: 200 };

function questionsSpentOn({ failure }: Judgement): number {
  return failure?.kind === "timeout" ? QUESTIONS.timeout : isFatal(failure) ? QUESTIONS.restart : 1;
}

/** Smaller problems, with a trial if they are fit to send. From a resolvable one, only resolvable ones are. */
function* smallerTrials(
  { problem, resolvable }: Trial,
  from: Progress,
  settings: ConformSettings,
  seen: Set<string>,
): Generator<{ trial?: Trial; progress: Progress }> {
  const { operation, own } = settings;
  const fields = problemFields(operation);
  const current = { ...caseOf(problem), ...(own && { polytope: own.polytope }) };
  const size = sizeOf(fields, current);
  for (const { instance, progress } of candidates(fields, current, from, { prepared: own })) {
    const rounded = toDoubles(operation, instance, own);
    const key = JSON.stringify(own ? [rounded?.v, rounded?.directions] : rounded);
    // Rounding to doubles may have undone the gain.
    if (!rounded || seen.has(key) || !isSmaller(sizeOf(fields, caseOf(rounded)), size)) continue;
    seen.add(key);
    yield { trial: admitted(rounded, { ...settings, hard: !resolvable }), progress };
  }
}

/** The smallest problem found on which the solver goes wrong in the same way, by the time of `stop`. */
async function shrinkViolation(
  solver: Solver,
  violation: Judgement,
  settings: ConformSettings,
  stop?: AbortSignal,
): Promise<Judgement> {
  if (isFatal(violation.failure)) return violation;
  const seen = new Set<string>();
  let smallest = violation;
  let queue = smallerTrials(smallest.trial, NO_PROGRESS, settings, seen);
  for (let spent = 0; spent < QUESTIONS.most && !stop?.aborted;) {
    const next = queue.next();
    if (next.done) break;
    if (!next.value.trial) {
      await yieldIfDue();
      continue;
    }
    const judgement = await examine(solver, next.value.trial, settings);
    if (stop?.aborted) break;
    // Answers that are out of step explain the violation, and cannot be trusted to prove it.
    if (judgement.failure?.kind === "extra-output") return judgement;
    spent += questionsSpentOn(judgement);
    if (judgement.verdict !== "violates" || judgement.failure?.kind !== violation.failure?.kind) continue;
    smallest = judgement;
    queue = smallerTrials(smallest.trial, next.value.progress, settings, seen);
  }
  return smallest;
}
